# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyDatePhrases(PythonPackage):
    """Say dates in plain words"""

    homepage = "https://example.org/date-phrases"
    url = "https://index.example/packages/source/d/date-phrases/date_phrases-0.13.2.tar.gz"

    maintainers("recipegen-packager")

    license("MIT")

    version("0.13.2", sha256="66f90484de8a66e5c400679bd51b91483b597766f22697d28323ab3b79450604")

    variant("locales", default=False, description="Enable the locales extra")
    variant("tests", default=False, description="Run upstream's tests after installing")

    depends_on("python@3.9:", type=("build", "run"))

    depends_on("py-poetry-core@1:", type="build")

    depends_on("py-python-dateutil@2.8.2:2", type=("build", "run"))
    depends_on("py-typing-extensions@4:", when="^python@:3.10", type=("build", "run"))

    depends_on("py-babel@2.10:2", when="+locales", type=("build", "run"))
    depends_on("py-pytest@7.2:", when="+tests", type="build")

    @run_after("install", when="+tests")
    def run_upstream_tests(self):
        python("-m", "pytest", "tests")
