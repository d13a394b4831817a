# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyWhichAll(PythonPackage):
    """Find every copy of a program on the PATH"""

    homepage = "https://example.org/which-all"
    url = "https://index.example/packages/source/w/which-all/which_all-0.6.3.tar.gz"

    maintainers("recipegen-packager")

    license("MIT")

    version("0.6.3", sha256="dfc89e57351a70e23e66821d708e4b38a44c31095f2597a65302a1197d05d81a")

    depends_on("python@3.9:", type=("build", "run"))

    depends_on("py-pdm-backend", type="build")

    depends_on("py-packaging@20:", type=("build", "run"))
