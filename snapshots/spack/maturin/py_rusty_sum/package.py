# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyRustySum(PythonPackage):
    """Add integers in Rust"""

    homepage = "https://example.org/rusty-sum"
    url = "https://index.example/packages/source/r/rusty-sum/rusty_sum-0.21.0.tar.gz"

    maintainers("recipegen-packager")

    license("MIT")

    version("0.21.0", sha256="49c43d224ecd9d6238a00292987438937d693f302236c6ed9aa8e1baac172196")

    depends_on("c", type="build")
    depends_on("rust@1.70:", type="build")
    depends_on("python@3.9:", type=("build", "link", "run"))

    depends_on("py-maturin@1.2:1", type="build")
