# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyIntervalSets(PythonPackage):
    """Sets of numeric intervals"""

    homepage = "https://example.org/interval-sets"
    url = "https://index.example/packages/source/i/interval-sets/interval_sets-2.0rc1.tar.gz"

    maintainers("recipegen-packager")

    license("BSD-3-Clause")

    version(
        "2.0rc1",
        sha256="f49c6b0b3cfd106de61a82142cf218fe3fb4d4c7b649dca15a4f7fdf86a974f5",
        url="https://index.example/packages/source/i/interval-sets/interval_sets-2.0rc1.tar.gz",
    )

    variant("tests", default=False, description="Run upstream's tests after installing")

    depends_on("python@3.9:", type=("build", "run"))

    depends_on("py-setuptools@77:", type="build")

    depends_on("py-attrs@22.1:", type=("build", "run"))

    @run_after("install", when="+tests")
    def run_upstream_tests(self):
        python("-m", "unittest", "discover", "-s", "tests")
