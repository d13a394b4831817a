# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyFastLength(PythonPackage):
    """Measure text in bytes, in C++"""

    homepage = "https://example.org/fast-length"
    url = "https://index.example/packages/source/f/fast-length/fast_length-0.4.0.tar.gz"

    maintainers("recipegen-packager")

    license("BSD-3-Clause")

    version("0.4.0", sha256="4dccf9013db6f09e285c5dea3016359b7f350680e323c2a527d7ba183a3d27e9")

    depends_on("c", type="build")
    depends_on("cxx", type="build")
    depends_on("python@3.9:", type=("build", "link", "run"))

    depends_on("py-scikit-build-core@0.10:", type="build")
    depends_on("cmake", type="build")
    depends_on("ninja", type="build")
