"""Compares `recipegen metadata` with packaging.metadata and pyproject-metadata.

Usage: python3 bench/metadata/compare.py [FOLDER...]   (after `npm run build`)

Every sdist, wheel, PKG-INFO, METADATA and pyproject.toml in or below each folder is used, and so are the bad
tables of test/metadata/refused.tsv. Exits with 1 on a difference that has no stated reason.
"""

import collections
import csv
import json
import re
import subprocess
import sys
import tarfile
import tempfile
import tomllib
import warnings
import zipfile
from pathlib import Path

from packaging.licenses import canonicalize_license_expression
from packaging.metadata import _EMAIL_TO_RAW_MAPPING, parse_email
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.version import Version
from pyproject_metadata import ConfigurationError, StandardMetadata, field_to_metadata

HERE = Path(__file__).resolve().parent
# Everything that metadata can be made of; code and data are not unpacked.
WANTED = re.compile(r"(?i)pyproject\.toml$|PKG-INFO$|METADATA$|licen[cs]e|copy|notice|author|readme|\.(md|rst|txt)$")

warnings.simplefilter("ignore")
ours = subprocess.Popen(["node", HERE / "answer.mjs"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
tallies = collections.defaultdict(collections.Counter)


def ask(source):
    print(source, file=ours.stdin, flush=True)
    return json.loads(ours.stdout.readline())


def ask_about(content, path):
    path.write_text(content, encoding="utf-8")
    return ask(path)


def errors_of(report):
    return [f"{each['key']}: {each['message']}" for each in report["problems"] if each["severity"] == "error"]


def record(check, label, outcome, detail=""):
    tallies[check][outcome] += 1
    if detail:
        print(f"{outcome}: {label}: {detail}"[:400])


def differing(expected, actual):
    return {key: (expected.get(key), actual.get(key)) for key in expected | actual if expected.get(key) != actual.get(key)}


def as_packaging_has_it(our_json):
    raw = {_EMAIL_TO_RAW_MAPPING.get(key.replace("_", "-"), key): value for key, value in our_json.items()}
    if "project_urls" in raw:
        pairs = [entry.partition(",") for entry in raw["project_urls"]]
        raw["project_urls"] = {label.strip(): url.strip() for label, _, url in pairs}
    if raw.get("import_names") == [""]:
        raw["import_names"] = []
    return raw


def compare_core_metadata(path, label, scratch):
    check = "PKG-INFO and METADATA"
    # recipegen reads CRLF as LF.
    raw, unparsed = parse_email(path.read_bytes().replace(b"\r\n", b"\n"))
    report = ask(path)
    if "json" not in report:
        if all(key in raw for key in ("metadata_version", "name", "version")):
            return record(check, label, "DIFFERENT", errors_of(report))
        return record(check, label, "both lack a required field")
    unknown = {name.replace("-", "_"): values[0] if len(values) == 1 else values for name, values in unparsed.items()}
    difference = differing(raw | unknown, as_packaging_has_it(report["json"]))
    headers = ask_about(json.dumps(report["json"]), scratch / "again.json")["pkgInfo"]
    if ask_about(headers, scratch / "PKG-INFO")["json"] != report["json"]:
        difference["round trip"] = "changed"
    record(check, label, "DIFFERENT" if difference else "same", difference)


def theirs(pyproject, folder, version=None):
    """pyproject-metadata's answer when it is used as a backend would use it, or None if it refuses."""
    try:
        project = StandardMetadata.from_pyproject(pyproject, folder)
        project.version = project.version or (version and Version(version))
        fields = [field for key in project.dynamic if key != "version" for field in field_to_metadata(key)]
        project.dynamic_metadata = sorted(set(fields))
        return project.as_json()
    # It crashes while wording its refusal of a `dynamic` that is not an array.
    except (ConfigurationError, AttributeError):
        return None


def by_meaning(fields):
    meanings = {
        "requires_dist": lambda values: [requirement_meaning(Requirement(value)) for value in values],
        "requires_python": SpecifierSet,
        "license_expression": canonicalize_license_expression,
        "license_file": sorted,
        "dynamic": lambda values: sorted(value.lower() for value in values),
        # It names a person with only an address "Unknown"; the standard asks for the bare address.
        "author_email": lambda value: re.sub(r"\bUnknown <(.*?)>", r"\1", value),
        "maintainer_email": lambda value: re.sub(r"\bUnknown <(.*?)>", r"\1", value),
    }
    return {key: meanings.get(key, lambda same: same)(value) for key, value in fields.items() if value != ""}


def requirement_meaning(requirement):
    marker = requirement.marker and without_needless_brackets(requirement.marker._markers)
    requirement.marker = None
    return requirement, marker


def without_needless_brackets(terms):
    """A marker's terms as the list of its alternatives, each a list of comparisons."""
    alternatives, current = [], [[]]
    for term in terms:
        if term == "or":
            alternatives, current = alternatives + current, [[]]
        elif term != "and":
            inner = without_needless_brackets(term) if isinstance(term, list) else [[[part.serialize() for part in term]]]
            current = [left + right for left in current for right in inner]
    return alternatives + current


def compare_project(path, label, source):
    check = "[project] tables"
    try:
        pyproject = tomllib.loads(path.read_text(encoding="utf-8"))
    except ValueError:
        return
    if "project" not in pyproject:
        return
    report = ask(source)
    built = path.with_name("PKG-INFO")
    version = (parse_email(built.read_bytes())[0] if built.exists() else report.get("json", {})).get("version")
    expected = theirs(pyproject, path.parent, version)
    if expected is None and "json" not in report:
        return record(check, label, "both refuse", errors_of(report)[0])
    if expected is None or "json" not in report:
        return record(check, label, "DIFFERENT", errors_of(report) or "only pyproject-metadata refuses it")
    difference = differing(by_meaning(expected), by_meaning(report["json"]))
    if parse_email(report["pkgInfo"])[1].keys() - {"requires-external-dep", "provides-external-extra"}:
        difference["headers"] = "packaging cannot read them"
    if "requires_external_dep" in difference:
        # pyproject-metadata does not read [external].
        for key in ("metadata_version", "requires_external_dep", "provides_external_extra"):
            difference.pop(key, None)
    record(check, label, "DIFFERENT" if difference else "same", difference)


def compare_bad_tables(folder):
    (folder / "README.md").write_text("# A\n")
    (folder / "LICENSE").write_text("Terms\n")
    with open(HERE.parent.parent / "test/metadata/refused.tsv", encoding="utf-8") as rows:
        for row in csv.DictReader(rows, delimiter="\t", quoting=csv.QUOTE_NONE):
            text = row["tables"].replace("…", '[project]\nname = "a"\nversion = "1"\n').replace("\\n", "\n")
            (folder / "pyproject.toml").write_text(text, encoding="utf-8")
            verdict = "accepts" if theirs(tomllib.loads(text), folder) else "refuses"
            if "json" in ask(folder) or verdict != row["pyproject-metadata"]:
                record("bad tables", row["key"], "DIFFERENT", row["tables"])
            else:
                record("bad tables", row["key"], "both refuse" if verdict == "refuses" else "only we refuse")


def unpack(archive, folder):
    if zipfile.is_zipfile(archive):
        with zipfile.ZipFile(archive) as opened:
            opened.extractall(folder, filter(WANTED.search, opened.namelist()))
    else:
        with tarfile.open(archive) as opened:
            opened.extractall(folder, (each for each in opened if each.isfile() and WANTED.search(each.name)), filter="data")


def compare_folder(folder, scratch, archive=None):
    for path in sorted(path for path in folder.rglob("*") if path.is_file()):
        label = path.relative_to(folder)
        if path.name in ("PKG-INFO", "METADATA"):
            compare_core_metadata(path, label, scratch)
        elif path.name == "pyproject.toml":
            is_top_of_sdist = archive and archive.suffix != ".whl" and len(label.parts) == 2
            compare_project(path, label, archive if is_top_of_sdist else path.parent)
        elif not archive and path.name.endswith((".whl", ".zip", ".tar.gz", ".tar.bz2", ".tar.xz")):
            with tempfile.TemporaryDirectory() as unpacked:
                unpack(path, unpacked)
                compare_folder(Path(unpacked), scratch, path)


with tempfile.TemporaryDirectory() as temporary:
    for argument in sys.argv[1:]:
        compare_folder(Path(argument).resolve(), Path(temporary))
with tempfile.TemporaryDirectory() as temporary:
    compare_bad_tables(Path(temporary))
for name, outcomes in tallies.items():
    print(f"{name}: {outcomes.total()} in all;", ", ".join(f"{count} {outcome}" for outcome, count in outcomes.most_common()))
sys.exit(any("DIFFERENT" in outcomes for outcomes in tallies.values()))
