"""`mirror.py STATE LOCK_FILE` adds the PyPI releases of a solved environment to the mirror. Started by bin/spack."""

import hashlib
import json
import re
import subprocess
import sys
from pathlib import Path

state, lock = map(Path, sys.argv[1:])
releases = []
for node in json.loads(lock.read_text())["concrete_specs"].values():
    if node["namespace"] != "builtin" or "external" in node:
        continue
    recipe = (state / "builtin/packages" / node["name"].replace("-", "_") / "package.py").read_text()
    # pip and a few others are installed from a wheel's address.
    if project := re.search(r'pypi = \(?\s*"([^/]+)/', recipe) or re.search(r"/packages/[\w.]+/\w/([\w.-]+)/", recipe):
        releases.append(f"{project[1]}\t{node['version']}\n")

listing = state / "releases.tsv"
listing.write_text("".join(["project\tversion\n", *releases]))
subprocess.run([Path(__file__).resolve().parents[1] / "download", listing, state / "files"])
for file in (state / "files").glob("*/[!.]*"):
    sha256 = hashlib.sha256(file.read_bytes()).hexdigest()
    # Spack looks for a file that it does not unpack under the bare hash.
    for ending in "", re.search(r"(\.tar)?\.\w+$", file.name)[0]:
        link = state / f"mirror/_source-cache/archive/{sha256[:2]}/{sha256}{ending}"
        link.parent.mkdir(exist_ok=True)
        if not link.exists():
            link.hardlink_to(file)
