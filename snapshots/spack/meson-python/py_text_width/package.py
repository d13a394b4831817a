# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyTextWidth(PythonPackage):
    """Measure text in bytes, in C"""

    homepage = "https://example.org/text-width"
    url = "https://index.example/packages/source/t/text-width/text_width-1.2.0.tar.gz"

    maintainers("recipegen-packager")

    license("MIT")

    version("1.2.0", sha256="b8574aebc5aba7f4ed56b164e6269801ac70fe65d1cf6517c8bd00882c54e384")

    depends_on("c", type="build")
    depends_on("python@3.9:", type=("build", "link", "run"))

    depends_on("py-meson-python@0.15:", type="build")
    depends_on("ninja", type="build")
