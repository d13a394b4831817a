# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyYamlTidy(PythonPackage):
    """Sort the keys of YAML files"""

    homepage = "https://example.org/yaml-tidy"
    url = "https://index.example/packages/source/y/yaml-tidy/yaml_tidy-0.9.2.tar.gz"

    maintainers("recipegen-packager")

    license("BSD-2-Clause")

    version("0.9.2", sha256="fcd66a8cff2b1d33e744b58bca645c002143b5184e9bb62868250e0973ccad55")

    variant("tests", default=False, description="Run upstream's tests after installing")

    depends_on("python@3.8:", type=("build", "run"))

    depends_on("py-setuptools", type="build")

    depends_on("py-pyyaml@5.1:", type=("build", "run"))

    depends_on("py-pytest@7:", when="+tests", type="build")

    @run_after("install", when="+tests")
    def run_upstream_tests(self):
        python("-m", "pytest", "tests", "-o", "addopts=")
