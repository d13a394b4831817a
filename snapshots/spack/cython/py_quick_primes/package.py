# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyQuickPrimes(PythonPackage):
    """Test integers for primality, in Cython"""

    homepage = "https://example.org/quick-primes"
    url = "https://index.example/packages/source/q/quick-primes/quick_primes-1.1.0.tar.gz"

    maintainers("recipegen-packager")

    license("MIT")

    version("1.1.0", sha256="9efebe1dc2edf9732fc2e8e16d9b900338b9bf87de9d00291636d9cf09e0e67a")

    variant("tests", default=False, description="Run upstream's tests after installing")

    depends_on("c", type="build")
    depends_on("python@3.9:", type=("build", "link", "run"))

    depends_on("py-setuptools@61:", type="build")
    depends_on("py-cython@3:", type="build")

    depends_on("py-pytest", when="+tests", type="build")

    @run_after("install", when="+tests")
    def run_upstream_tests(self):
        remove_linked_tree("quick_primes")
        python("-m", "pytest", "tests")
