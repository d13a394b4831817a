"""Has pyproject-external read our [external] tables and map them with our documents.

usage: read_back.py PEP804_FOLDER TABLE.toml...
"""

import logging
import sys
import tomllib
from pathlib import Path

from pyproject_external import External, Mapping, Registry

documents = Path(sys.argv[1])
# Left alone, the tool would download its data.
Registry.default_source = str(documents / "registry.json")
Mapping.from_name = classmethod(lambda cls, name: cls.from_path(documents / f"{name}.mapping.json"))
logging.disable(logging.WARNING)

read = 0
for path in map(Path, sys.argv[2:]):
    pyproject = tomllib.loads(path.read_text())
    if not pyproject["external"]:
        continue
    table = External.from_pyproject_data(pyproject)
    # An id with a clue is from the second tier, which no registry lists.
    if "?" not in path.read_text():
        table.validate(raises=True)
        packages = table.map_dependencies("debian", package_manager="apt-get")
        print(f"{path.stem}: {' '.join(packages)}")
    read += 1
assert read > 0, "no table was read"
print(f"pyproject-external read {read} tables")
