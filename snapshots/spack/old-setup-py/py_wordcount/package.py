# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyWordcount(PythonPackage):
    """A counter of the words in text files."""

    homepage = "https://example.org/wordcount"
    url = "https://index.example/packages/source/w/wordcount/wordcount-0.6.tar.gz"

    maintainers("recipegen-packager")

    license("ISC")

    version("0.6", sha256="a30c6faeb799721d7196d6b276ee253a332e899cb36f1b7e74f51a517319a601")

    depends_on("py-setuptools", type="build")

    depends_on("py-six@1.10:", type=("build", "run"))
    depends_on("py-colorama", when="platform=windows", type=("build", "run"))
