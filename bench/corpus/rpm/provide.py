"""Stands in for dnf: `provide.py ROOT` installs the rpm dependencies on its input. Started by ./builder.

Python packages come from PyPI at Rawhide's versions, and the rest from Debian by way of our catalogue.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(sys.argv[1])
CLONE = Path(__file__).resolve().parents[3]
RAWHIDE = dict(
    re.findall(r"(?m)^python3dist\((.+)\)\t([\d.]+)\t", (CLONE / "mappings/snapshots/fedora.tsv").read_text())
)
TOOLS = "setuptools wheel pytest hatchling cython meson-python scikit-build-core setuptools-scm poetry-core flit-core pdm-backend"
# PyPI has no wheels of these.
NEED_KERBEROS = {"pykerberos", "gssapi", "krb5"}


def catalogue(ecosystem: str) -> list[dict]:
    return json.loads((CLONE / f"dist/pep804/{ecosystem}.mapping.json").read_text())["mappings"]


def roles(entry: dict) -> dict[str, list[str]]:
    specs = entry.get("specs", [])
    by_role = specs if isinstance(specs, dict) else dict.fromkeys(("build", "host", "run"), specs)
    return {role: [names] if isinstance(names, str) else names for role, names in by_role.items()}


def debian_names() -> dict[str, list[str]]:
    """Debian's packages, by Fedora's name."""
    names = {
        **dict.fromkeys(["python3-devel", "python3-pip", "pyproject-rpm-macros"], []),
        "gcc": ["gcc", "libc6-dev"],
        "git-core": ["git"],
        "tzdata": ["tzdata", "tzdata-legacy"],
    }
    debian = {entry["id"]: roles(entry) for entry in catalogue("debian")}
    for entry in catalogue("fedora"):
        modules = [f"pkgconfig({name})" for name in entry.get("extra_metadata", {}).get("pkgconfig", [])]
        for role, packages in [*roles(entry).items(), ("host", modules)]:
            if theirs := debian.get(entry["id"], {}).get(role):
                names = dict.fromkeys(packages, theirs) | names
    return names


def inside(command: list[str], **variables: str) -> bool:
    environment = {"PATH": "/usr/sbin:/usr/bin", **variables}
    return subprocess.run(["chroot", ROOT, *command], env=environment, capture_output=True).returncode == 0


def pip_install(requirements, pinned) -> bool:
    (ROOT / "pins.txt").write_text("".join(f"{name}=={RAWHIDE[name]}\n" for name in pinned if name in RAWHIDE))
    command = "uv pip install --compile-bytecode --system --break-system-packages -c /pins.txt".split()
    return inside(
        [*command, *requirements], SSL_CERT_FILE="/etc/index.crt", UV_CACHE_DIR="/var/cache/uv", UV_LINK_MODE="copy"
    )


def refuse(dependency: str) -> None:
    sys.exit(f"No matching package to install: '{dependency}'\nError: Some packages could not be found.")


def specifiers(dependency: str) -> str:
    """Without excluded versions, which rpm writes as `(X < 1 or X > 1)`."""
    plain = re.sub(r"\(\S+ < \S+ or \S+ >=? [^\s)]+\)", "", dependency)
    spelled = str.maketrans({"~": "", "^": ".", ":": "!"})
    return ",".join(
        ("==" if operator == "=" else operator) + version.translate(spelled)
        for operator, version in re.findall(r"\) ([<>=]+) ([^\s)]+)", plain)
    )


def main() -> None:
    known, debs, wanted = debian_names(), [], {}
    for dependency in sys.stdin.read().splitlines():
        if re.search(r"^(?:$|/|rpmlib\(|python\(abi\)|rtld|config\()|\.so[.(]| if ", dependency):
            continue
        name = dependency.lstrip("(").split()[0]
        if python := re.match(r"python3[\d.]*dist\(([^)\[]+)(\[.*\])?\)", name):
            wanted[python[1] + (python[2] or "") + specifiers(dependency)] = python[1], dependency
        elif name in known:
            debs += known[name]
        elif name.startswith("python3-"):
            wanted[name.removeprefix("python3-")] = name.removeprefix("python3-"), dependency
        else:
            refuse(dependency)
    if any(project in NEED_KERBEROS for project, _ in wanted.values()):
        debs += ["gcc", "libc6-dev", "libkrb5-dev"]
    if debs and not inside(["apt-get", "-y", "install", *debs], DEBIAN_FRONTEND="noninteractive", DEBIAN_PYTHON="1"):
        sys.exit(f"apt could not install {' '.join(debs)}")
    if not wanted or pip_install(wanted, RAWHIDE):
        return
    # Fedora lifts some packages' bounds, and a few of its versions are not on PyPI: then fewer are pinned.
    for requirement, (project, dependency) in wanted.items():
        if pip_install([requirement], RAWHIDE) or pip_install([requirement], {project, *TOOLS.split()}):
            continue
        print(f"Not at Rawhide's version: {dependency} (Rawhide has {RAWHIDE.get(project)})")
        if not pip_install([requirement], []):
            refuse(dependency)


main()
