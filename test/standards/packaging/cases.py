"""Prints generated cases with Python's answers, one JSON array a line: [kind, arguments, answer].

The answer is null where Python refuses the input.
"""

import configparser
import json
import random
import sys

from packaging.licenses import canonicalize_license_expression
from packaging.markers import Marker
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name
from packaging.version import Version

random.seed(int(sys.argv[1]))
pick = random.choice


def maybe(text, chance=0.25):
    return text if random.random() < chance else ""


def several(make, joiner, most=3):
    return joiner.join(make() for _ in range(random.randint(1, most)))


def damaged(text):
    """One text in four loses or gains a character, so that refusals are compared too."""
    if random.random() > 0.25:
        return text
    at = random.randint(0, len(text))
    return text[:at] + maybe(pick(" .,*+!-_=<>()[]a1"), 0.7) + text[at + random.randint(0, 1) :]


def release():
    return maybe("1!", 0.05) + several(lambda: pick(["0", "0", "1", "1", "2", "10", "01"]), ".")


def version():
    def suffix(*words):
        separators = ["", "", ".", "-", "_"]
        return maybe(pick(separators) + pick(words) + pick(separators) + pick(["", "0", "1", "2"]))

    local = several(lambda: pick(["a", "B", "1", "02", "10", "1a"]), pick(".-_"))
    return (
        maybe("v", 0.03)
        + release()
        + maybe(pick([".20240101120000123456", ".20240101120000123457"]), 0.02)
        + suffix("a", "b", "rc", "c", "alpha", "Beta", "pre", "preview")
        + (maybe("-1", 0.03) or suffix("post", "r", "REV"))
        + suffix("dev")
        + maybe("+" + local, 0.1)
    )


def specifiers():
    def clause():
        operator = pick(["==", "!=", "<=", ">=", "<", ">", "~="])
        wildcard = maybe(release() + ".*", 0.4 if operator in ("==", "!=") else 0.02)
        return operator + maybe(" ") + (wildcard or version())

    return several(clause, pick([",", ", "]), 2)


PYTHONS = ["3", "3.9", "3.10", "3.11", "3.10.0", "3.10.2", "3.12.0rc1", "2.7", "4"]
SYSTEMS = [
    ("linux", "posix", "Linux", ["x86_64", "aarch64", "s390x"]),
    ("darwin", "posix", "Darwin", ["x86_64", "arm64"]),
    ("win32", "nt", "Windows", ["AMD64", "ARM64"]),
]
WORDS = {
    "sys_platform": ["linux", "win32", "darwin", "win"],
    "os_name": ["nt", "posix"],
    "platform_system": ["Linux", "Windows", "Darwin"],
    "platform_machine": ["x86_64", "arm64", "aarch64", "AMD64", "x86_64 aarch64"],
    "implementation_name": ["cpython", "pypy"],
    "extra": ["a-b", "A_b", "c"],
}


def comparison():
    if random.random() < 0.5:
        variable, value = pick(["python_version", "python_full_version"]), pick(PYTHONS)
        operator = pick(["==", "!=", "<", "<=", ">", ">="])
        if random.random() < 0.2:
            series = pick([("==", "3.*"), ("!=", "3.10.*"), ("~=", "3.10"), ("~=", "3.10.1")])
            return f'{variable} {series[0]} "{series[1]}"'
    else:
        variable = pick(list(WORDS))
        value, operator = pick(WORDS[variable]), pick(["==", "==", "!=", "!=", "in", "not in"])
    literal = pick(['"%s"', "'%s'"]) % value
    # Intervals do not keep the rule that <3.12 shuts out 3.12's own pre-releases.
    if random.random() < 0.15 and "rc" not in value:
        return f"{literal} {operator} {variable}"
    return f"{variable} {operator} {literal}"


def marker(depth=2):
    if depth == 0 or random.random() < 0.3:
        return comparison()
    return several(lambda: pick(["(%s)", "%s"]) % marker(depth - 1), pick([" and ", " or "]), 2)


def environment():
    platform, os_name, system, machines = pick(SYSTEMS)
    python = pick(["3.10", "3.11", "3.12"])
    return {
        "sys_platform": platform,
        "os_name": os_name,
        "platform_system": system,
        "platform_machine": pick(machines),
        "implementation_name": "cpython",
        "python_version": python,
        "python_full_version": python + pick([".0", ".1", ".2", ".7"]),
        "extra": pick(["", "a-b", "c"]),
    }


def requirement():
    extras = maybe("[" + several(lambda: pick(["a", "B_c", " d "]), ",") + "]")
    located = pick(["", specifiers(), f" ({specifiers()})", " @ https://index.example/a.zip "])
    return damaged(pick(["a", "Foo.bar", "x_1"]) + extras + located) + maybe("; " + marker(1), 0.4)


def license_expression(depth=2):
    if depth == 0 or random.random() < 0.4:
        name = pick(["MIT", "mit", "Apache-2.0", "gpl-2.0+", "MPL-1.1+", "licenseref-Own.1", "BSD"])
        return name + maybe(pick([" WITH LLVM-exception", " with classpath-exception-2.0", " WITH MIT"]), 0.1)
    return several(lambda: pick(["(%s)", "%s"]) % license_expression(depth - 1), pick([" AND ", " or "]), 2)


def ini():
    lines = ["[b]", "[c] x", "k = 1", "Key: a = b", "j=", "m : ; no comment", "text", "# c", "; c", "", ""]
    return "[a]\n" + several(lambda: pick(["", "", " ", "\t", "   "]) + pick(lines), "\n", 7)


def read_ini(text):
    parser = configparser.RawConfigParser()
    parser.read_string(text)
    return {name: dict(parser[name]) for name in parser.sections()}


def read_requirement(text):
    parsed = Requirement(text)
    # Requirement() lets a name end in "_", which PEP 508 does not.
    canonicalize_name(parsed.name, validate=True)
    extras = sorted({canonicalize_name(extra, validate=True) for extra in parsed.extras})
    clauses = {
        clause.operator + (clause.version if clause.operator == "===" else normal(clause.version))
        for clause in parsed.specifier
    }
    return [parsed.name, extras, sorted(clauses), parsed.url, parsed.marker is not None]


def read_license(text):
    # packaging takes the deprecated id "GPL-2.0+" and a further "+"; SPDX's grammar has only one.
    return None if "++" in text else canonicalize_license_expression(text)


def normal(text):
    return str(Version(text[:-2])) + ".*" if text.endswith(".*") else str(Version(text))


def contains(ranges, candidate):
    return SpecifierSet(ranges).contains(candidate, prereleases=True)


def evaluate(text, values):
    return Marker(text).evaluate(values)


KINDS = {
    "version": (lambda: [damaged(version())], lambda text: str(Version(text))),
    "order": (lambda: [version(), version()], lambda a, b: (Version(a) > Version(b)) - (Version(a) < Version(b))),
    "satisfies": (lambda: [specifiers(), version()], contains),
    "intervals": (lambda: [specifiers(), release()], contains),
    "requirement": (lambda: [requirement()], read_requirement),
    "marker": (lambda: [marker(), environment()], evaluate),
    "residual": (lambda: [marker(), environment()], evaluate),
    "conditions": (lambda: [marker(), environment()], evaluate),
    "license": (lambda: [damaged(license_expression())], read_license),
    "ini": (lambda: [ini()], read_ini),
}

for kind, (make, answer) in KINDS.items():
    for _ in range(int(sys.argv[2])):
        arguments = make()
        try:
            expected = answer(*arguments)
        except (ValueError, configparser.Error):
            expected = None
        print(json.dumps([kind, arguments, expected]))
