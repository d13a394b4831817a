"""Reads debian/ folders with python-debian's strict parsers. usage: parse.py DEBIAN_DIR..."""

import sys
import warnings
from pathlib import Path

from debian import changelog, copyright, deb822, watch

warnings.simplefilter("error")


def check(folder: Path) -> None:
    def lines(name: str) -> list[str]:
        return (folder / name).read_text(encoding="utf-8").splitlines()

    source, binary = deb822.Deb822.iter_paragraphs(lines("control"), use_apt_pkg=False)
    for choices in deb822.PkgRelation.parse_relations(" ".join(source["Build-Depends"].split()).rstrip(",")):
        assert all(" " not in choice["name"] for choice in choices), choices
    assert binary["Architecture"] in ("all", "any")

    assert changelog.Changelog(lines("changelog"), strict=True).package == source["Source"]

    terms = copyright.Copyright(lines("copyright"), strict=True)
    explained = {paragraph.license.synopsis for paragraph in terms.all_license_paragraphs() if paragraph.license.text}
    named = terms.find_files_paragraph("setup.py").license.synopsis
    assert set(named.replace(",", "").replace(" and ", " or ").split(" or ")) == explained, named

    assert len(watch.WatchFile.from_lines(lines("watch"), strict=True).entries) == 1


for argument in sys.argv[1:]:
    try:
        check(Path(argument))
    except Exception:
        print(f"in {argument}:", file=sys.stderr)
        raise
print(f"python-debian reads {len(sys.argv) - 1} folders")
