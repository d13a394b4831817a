# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyTypesSlugs(PythonPackage):
    """Typing stubs for slugs"""

    homepage = "https://example.org/types-slugs"
    url = "https://index.example/packages/source/t/types-slugs/types_slugs-0.3.0.20250101.tar.gz"

    maintainers("recipegen-packager")

    license("MIT")

    version(
        "0.3.0.20250101",
        sha256="e6004934f530336ba2cfd94b1728cc16b07b6d68b1559c9ba5c47567b08bf165",
    )

    depends_on("python@3.9:", type=("build", "run"))

    depends_on("py-setuptools", type="build")
