# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyRomanNumbers(PythonPackage):
    """Write integers as Roman numerals."""

    homepage = "https://gitlab.com/example/roman-numbers"
    url = "https://index.example/packages/source/r/roman-numbers/roman_numbers-1.0.0.tar.gz"
    git = "https://gitlab.com/example/roman-numbers.git"

    maintainers("recipegen-packager")

    license("BSD-3-Clause")

    version("1.0.0", sha256="824e99bfd7ced1553ebab10b7b8efcae9d3f409b67c10a6b2d404202629fdfa6")

    depends_on("python@3.10:", type=("build", "run"))

    depends_on("py-flit-core@3.2:3", type="build")
