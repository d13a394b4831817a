# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyBigFactorial(PythonPackage):
    """Count the digits of large factorials with GMP"""

    homepage = "https://example.org/big-factorial"
    url = "https://index.example/packages/source/b/big-factorial/big_factorial-5.0.tar.gz"

    maintainers("recipegen-packager")

    license("MIT")

    version("5.0", sha256="e6959af29743c19ae21780b68d220787c3cb27cd2bd98a3c3e3fc77a8b7b78d2")

    variant("plot", default=False, description="Enable the plot extra")

    depends_on("c", type="build")
    depends_on("python@3.9:", type=("build", "link", "run"))

    depends_on("py-setuptools@61:", type="build")
    depends_on("pkgconfig", type="build")

    depends_on("gmp@6.1:", type=("build", "link"))
    depends_on("iconv", when="platform=darwin", type=("build", "link"))
    depends_on("git", type="run")

    depends_on("py-graphviz@0.20:", when="+plot", type=("build", "run"))
    depends_on("graphviz", when="+plot", type="run")
