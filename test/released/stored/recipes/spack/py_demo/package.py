# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyDemo(PythonPackage):
    """Show how a recipe is made"""

    homepage = "https://demo.example"
    url = "https://index.example/packages/source/d/demo/demo-1.1.tar.gz"

    maintainers("recipegen-packager")

    license("MIT")

    version("1.1", sha256="47ba324cb33460d5665dbf9b23b489f29aaa97fcdb4d7f89f3e6bd0cb7f9bec8")
    version("1.0", sha256="6ab14fbc4bdaa5f04b1ca610f2f8a01e33295e1eed7b6a57656e70cff547dffe")

    variant("fast", default=True, description="Enable the fast extra")

    depends_on("py-setuptools@77:", type="build")

    depends_on("py-attrs@20:98", type=("build", "run"))
    depends_on("py-click@7:", type=("build", "run"))
    depends_on("py-idna", type=("build", "run"))

    depends_on("py-markupsafe", when="+fast", type=("build", "run"))
