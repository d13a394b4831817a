# Copyright Spack Project Developers. See COPYRIGHT file for details.
#
# SPDX-License-Identifier: (Apache-2.0 OR MIT)

from spack_repo.builtin.build_systems.python import PythonPackage

from spack.package import *


class PyByteSizes(PythonPackage):
    """Format numbers of bytes for people"""

    # REVIEW: Spack does not order 0.1.0.dev3 as Python does. Prefer a final release, or mark
    # one preferred=True.

    homepage = "https://example.org/byte-sizes"
    url = "https://index.example/packages/source/b/byte-sizes/byte_sizes-0.1.0.dev3.tar.gz"

    maintainers("recipegen-packager")

    license("ISC")

    version(
        "0.1.0.dev3",
        sha256="e1af27b4cf70a2ab8a6a93511013abd9e98af78b69ddfa308b00361718e6b589",
        url="https://index.example/packages/source/b/byte-sizes/byte_sizes-0.1.0.dev3.tar.gz",
    )

    depends_on("python@3.9:", type=("build", "run"))

    depends_on("py-uv-build@0.8:0", type="build")
