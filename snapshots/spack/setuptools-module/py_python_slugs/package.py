# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyPythonSlugs(PythonPackage):
    """Turn titles into URL slugs"""

    homepage = "https://example.org/python-slugs"
    url = "https://index.example/packages/source/p/python-slugs/python_slugs-0.3.post1.tar.gz"

    maintainers("recipegen-packager")

    license("MIT")

    version(
        "0.3.post1",
        sha256="79620b4e5d42388d6803806e69ffaf6c32c5096aa478034b065690f7138150e2",
        url="https://index.example/packages/source/p/python-slugs/python_slugs-0.3.post1.tar.gz",
    )

    depends_on("python@3.9:", type=("build", "run"))

    depends_on("py-setuptools@64:", type="build")
    depends_on("py-setuptools-scm@7:", type="build")

    def setup_build_environment(self, env: EnvironmentModifications) -> None:
        env.set("SETUPTOOLS_SCM_PRETEND_VERSION", "0.3.post1")
