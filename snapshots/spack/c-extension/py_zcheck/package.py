# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyZcheck(PythonPackage):
    """CRC-32 checksums of text, from zlib"""

    homepage = "https://example.org/zcheck"
    url = "https://index.example/packages/source/z/zcheck/zcheck-2.3.1.tar.gz"

    maintainers("recipegen-packager")

    license("MIT")

    version("2.3.1", sha256="18f110bc06f0ca6bb8b0ccd84d3310118a2fc189115ef6006f021c2fd3c05ac0")

    variant("tests", default=False, description="Run upstream's tests after installing")

    depends_on("c", type="build")
    depends_on("python@3.9:", type=("build", "link", "run"))

    depends_on("py-setuptools@61:", type="build")

    depends_on("zlib-api", type=("build", "link"))

    depends_on("py-pytest", when="+tests", type="build")

    @run_after("install", when="+tests")
    def run_upstream_tests(self):
        remove_linked_tree("zcheck")
        python("-m", "pytest", "tests")
