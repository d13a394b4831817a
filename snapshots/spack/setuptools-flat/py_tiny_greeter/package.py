# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyTinyGreeter(PythonPackage):
    """Greet people from the command line"""

    homepage = "https://example.org/tiny.greeter"
    url = "https://index.example/packages/source/t/tiny-greeter/tiny_greeter-1.4.0.tar.gz"
    git = "https://github.com/example/tiny-greeter.git"

    maintainers("recipegen-packager")

    license("MIT")

    version("1.4.0", sha256="d4e1bfc6f24a8515f6e1297e0ae0ea4a0d2bda8e2a33d55a345bb85d7c53c2e4")

    variant("tests", default=False, description="Run upstream's tests after installing")

    depends_on("python@3.9:", type=("build", "run"))

    depends_on("py-setuptools@61:", type="build")

    depends_on("py-click@8", type=("build", "run"))

    depends_on("py-pytest", when="+tests", type="build")

    @run_after("install", when="+tests")
    def run_upstream_tests(self):
        python("-m", "pytest", "tests")
