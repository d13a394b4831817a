# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyFetchKit(PythonPackage):
    """Helpers for building and checking URLs"""

    homepage = "https://example.org/fetch-kit"
    url = "https://index.example/packages/source/f/fetch-kit/fetch_kit-0.28.1.tar.gz"
    git = "https://github.com/example/fetch-kit.git"

    maintainers("recipegen-packager")

    license("MIT")

    version("0.28.1", sha256="d4bc1a25f5edf1dafe8f30a0a0282df8769e74232f17211baaffe63c8bec2dfb")

    variant("fancy-out", default=False, description="Enable the fancy-out extra")
    variant("socks", default=False, description="Enable the socks extra")
    variant("tests", default=False, description="Run upstream's tests after installing")

    depends_on("python@3.9:", type=("build", "run"))

    depends_on("py-hatchling@1.27:", type="build")

    depends_on("py-idna@2.8:2,3.0.1:3", type=("build", "run"))
    depends_on("py-packaging@23:", type=("build", "run"))
    depends_on("py-tomli@1.1:", when="^python@:3.10", type=("build", "run"))
    depends_on("py-colorama", when="platform=windows", type=("build", "run"))

    depends_on("py-rich@13:", when="+fancy-out", type=("build", "run"))
    depends_on("py-pysocks@1.7:1", when="+socks", type=("build", "run"))
    depends_on("py-pytest@7:", when="+tests", type="build")
    depends_on("py-pytest-mock", when="+tests", type="build")

    @run_after("install", when="+tests")
    def run_upstream_tests(self):
        python("-m", "pytest", "tests")
