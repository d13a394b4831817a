# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyAcmeUnits(PythonPackage):
    """Units of length for the acme namespace"""

    homepage = "https://example.org/acme.units"
    url = "https://index.example/packages/source/a/acme-units/acme_units-3.1.tar.gz"

    maintainers("recipegen-packager")

    license("MIT")

    version("3.1", sha256="60e293f71967cfd4f429f265c8df84385ce22be0089c8ccc56e2d2df29d7edd9")

    depends_on("python@3.9:", type=("build", "run"))

    depends_on("py-setuptools@61:", type="build")
