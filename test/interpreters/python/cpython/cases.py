"""Prints seeded programs, each with what CPython leaves in `x`, as lines of JSON.

Usage: cases.py SEED COUNT. The programs are made of the templates below, and touch nothing outside themselves.
"""

import json
import random
import re
import sys
import warnings
from pathlib import Path

PREAMBLE = "import copy, fnmatch, itertools, json, os, re, shlex, textwrap\nfrom pathlib import Path\n"

# In a template, <kind> stands for an expression of that kind.
ATOMS = {
    "str": [repr(text) for text in (
        "", "a", "ab", " a  b c ", "1.2.3", "1.0rc1", "a,b,,c", "aaa", "x\r\ny\rz\n", "p\fq\x1cr\x85s", "it's",
        'say "a b"', "a\\b", "two words-here", "Éa ß", "a😀b", "\u00a0a\t", "12", " -7 ", "1_0", "0x1f", "²", "  a\n\tb\n  \n  c",
    )] + [r'"\a\b\101\x41\u00e9"', r'"\N{BULLET}"'],
    "part": ['""', '"a"', '"aa"', '"."', '","', '" "', '"b"', r'"\n"', '"1"', '"😀"'],
    "int": ["0", "1", "2", "3", "7", "-1", "-2", "10", "255", "2**31", "2**53", "4294967297", "True", "False"],
    "small": ["0", "1", "2", "3", "-1", "-2", "5", "-9"],
    "float": ["1.0", "0.0", "2.5", "0.1", "-3.0", "1e16", "1e-5", "1.5e300", "3.10", "100.", "1e3"],
    "bool": ["True", "False"],
    "strs": ["[]", '["a"]', '["b", "a", "b"]', '["10", "9", "B"]'],
    "ints": ["[]", "[1]", "[3, 1, 2, 1]", "[0, True, -5]"],
    "set": ["set()", "{1, 2}", "{2, 1}", "{3, 1, 2}", "{True, 1.0, 8}"],
    "dict": ["{}", '{"a": 1}', '{"b": 2, "a": 1}', '{1: "a", True: "b", 1.0: "c"}', '{(1, (2, 3)): 0}'],
    "path": [repr(text) for text in ("", ".", "/", "a", "a/b.c", "a//b/", "/a/../b", "//a", "./.x", "a.tar.gz", "..", "a/b.", "a-b", "..a")],
    "regex": ["r" + repr(text).replace("\\\\", "\\") for text in (
        r"a", r"a*", r"a*?", r"(a)|(b)", r"\w+", r"\W", r"\s+", r"\d", r"[^\s,]+", r"[\w.-]+", r"^.", r".$", r"(?m)^.*$", r"(?s).+",
        r"\b", r"(?i)A", r"(a*)*", r"(a|)+", r"(a)?\1", r"(?<=a).", r"(?P<n>\d)\.(\d)?", r"a{,2}", r"|a", r"[]a]", r"(?a)\w+", r"a*+a",
    )],
    "spec": ["", "5", "<5", ">5", "^6", "*^5", "03", "d", "x", "X", "b", "05d", ".2f", ".1", "+d", ",", "s", "#x", "3s"],
    "percent": ["s", "r", "d", "i", "5s", "-5s", "05d", "-4d", "x", "X", "o", ".1f", ".1s", "+d", "ld", "c", "05s", "a"],
}

FORMS = {
    "str": """
        <str> + <str> | <str> * <small> | <small> * <str> | <str>[<small>] | <str>[<small>:] | <str>[<small>:<small>]
        <str>[::-1] | <str>.strip() | <str>.lstrip(<part>) | <str>.rstrip(<str>) | <str>.lower() | <str>.upper()
        <str>.title() | <str>.capitalize() | <str>.casefold() | <str>.replace(<part>, <part>) | <part>.join(<strs>)
        <str>.replace(<part>, <part>, <small>) | <str>.removeprefix(<part>) | <str>.removesuffix(<part>) | <str>.zfill(4)
        str(<scalar>) | repr(<scalar>) | str(<any>) | "%<percent>|%s" % (<scalar>, <scalar>) | "%(k)<percent>%%" % {"k": <scalar>}
        "{:<spec>}".format(<scalar>) | "{0!r:<spec>}{k}{{}}".format(<scalar>, k=<scalar>) | "{:{}}".format(<int>, 4)
        (lambda v: f"{v:<spec>}")(<scalar>) | (lambda v: f"{v=} {v!s:>4} {v!a}")(<scalar>) | "{[0]}".format(<strs>)
        <str>.encode().decode() | <str>.encode("utf-8").decode("latin-1") | str(<str>.encode()) | max(<strs>, key=len)
        re.sub(<regex>, <part>, <str>) | re.sub(<regex>, r"[\\g<0>\\t\\\\]", <str>, count=<small>) | re.escape(<str>)
        os.path.join(<path>, <path>) | os.path.dirname(<path>) | os.path.basename(<path>) | os.path.normpath(<path>)
        str(Path(<path>) / <path>) | Path(<path>).name | Path(<path>).stem | Path(<path>).suffix | str(Path(<path>).parent)
        str(Path(<path>).with_suffix(".z")) | shlex.quote(<str>) | textwrap.dedent(<str>) | <str> or <str>""",
    "int": """
        <int> + <int> | <int> - <int> | <int> * <int> | <int> // <int> | <int> % <int> | <int> ** <small> | -<int> | ~<int>
        <int> << <small> | <int> >> <small> | <int> & <int> | <int> ^ <int> | <int>|<int> | len(<str>) | len(<strs>) | len(<set>)
        len(<dict>) | len(<str>.encode()) | int(<str>) | int(<float>) | int(<str>, 16) | int(<str>, base=8) | sum(<ints>)
        sum(<ints>, start=<int>) | min(<ints>) | max(<int>, <int>) | max(<ints>, default=9) | <str>.find(<part>) | <str>.count(<part>)
        <str>.find(<part>, <small>) | <str>.rfind(<part>, <small>, <small>) | <str>.index(<part>, <small>) | <str>.count(<part>, 1)
        <ints>.count(<int>) | <ints>.index(<int>) | <ints>[<small>] | re.search(<regex>, <str>).end() | b"ab"[0]""",
    "float": """
        <float> + <int> | <float> - <float> | <int> * <float> | <int> / <int> | <float> // <int> | <float> % <float> | -<float>
        <float> ** <small> | float(<int>) | float(<str>) | json.loads("1.0") | max(<float>, <int>)""",
    "bool": """
        <any> == <any> | <scalar> != <scalar> | <ints> == <ints> | tuple(<ints>) == <ints> | <set> == <set> | <dict> == <dict>
        <str> < <str> | <int> <= <float> | <ints> > <ints> | <set> <= <set> | <set> > <set> | <int> < <int> <= <int> | not <any>
        bool(<any>) | <part> in <str> | <scalar> in <ints> | <scalar> in <dict> | <int> not in <set> | <any> is None | <ints> is <ints>
        <str>.startswith(<part>) | <str>.endswith((<part>, <part>)) | <str>.startswith(<part>, <small>) | <str>.isdigit()
        <str>.isalpha() | <str>.isspace() | any(<ints>) | all(<strs>) | <bool> & <bool> | isinstance(<any>, (int, str))
        isinstance(<any>, list) | isinstance(<any>, object) | type(<scalar>) is int | callable(<any>) | hasattr(<scalar>, "zfill")
        bool(re.match(<regex>, <str>)) | bool(re.fullmatch(<regex>, <str>)) | Path(<path>) == Path(<path>) | b"a" == <str>
        fnmatch.fnmatch(<path>, "*.[a-c]") | bool(filter(None, <ints>))""",
    "strs": """
        <str>.split() | <str>.split(None, <small>) | <str>.rsplit(None, <small>) | <str>.split(<part>) | <str>.split(<part>, <small>)
        <str>.rsplit(<part>, maxsplit=<small>) | <str>.splitlines() | <str>.splitlines(1) | <str>.splitlines(keepends=True)
        list(<str>.partition(<part>)) | list(<str>.rpartition(<part>)) | list(<str>) | sorted(<strs>) | <strs> + <strs>
        sorted(<strs>, key=len, reverse=<small>) | sorted(<strs>, key=str.swapcase) | <strs>[<small>:<small>] | list(map(str, <ints>))
        [s.strip() for s in <strs> if s] | re.split(r",| ", <str>, maxsplit=<small>) | shlex.split(<str>) | list(Path(<path>).parts)
        list(os.path.split(<path>)) | list(os.path.splitext(<path>)) | [str(p) for p in sorted([Path("a/b"), Path(<path>)])]""",
    "ints": """
        list(range(<small>, <small>)) | list(range(5, <small>, -2)) | <ints> * <small> | <small> * <ints> | <ints>[::<small>]
        sorted(<set>) | list(<set>) | list(reversed(<ints>)) | list(filter(None, <ints>)) | [*<ints>, <int>] | sum([<ints>, <ints>], [])
        list(map(max, <ints>, <ints>)) | [a * b for a in <ints> for b in <ints> if a != b] | list(itertools.chain(<ints>, <ints>))""",
    "set": """
        set(<ints>) | <set>|<set> | <set> & <set> | <set> - <set> | <set> ^ <set> | <set>.union(<ints>) | <set>.difference(<ints>, <ints>)
        <set>.intersection(<ints>) | {n % 2 for n in <ints>}""",
    "dict": """
        dict(zip(<strs>, <ints>)) | {**<dict>, **<dict>} | <dict>|<dict> | dict.fromkeys(<strs>, 0) | dict(<dict>, z=<int>)
        {s: len(s) for s in <strs>} | dict(enumerate(<strs>, start=<small>)) | <dict>.copy()""",
    "scalar": "<str> | <int> | <float> | <bool> | None",
    "any": """
        <scalar> | <scalar> | <str> | <strs> | <ints> | <dict> | tuple(<ints>) | <dict>.get(<scalar>) | list(<dict>.items())
        re.findall(<regex>, <str>) | re.split(<regex>, <str>) | re.search(<regex>, <str>).groups("-") | <scalar> and <scalar>
        re.compile(<regex>).findall(<str>, 1) | <scalar> if <bool> else <scalar>""",
}

# Statements on the list `a`, its alias `b`, the dict `d`, the set `s` and the number `n`.
STATEMENTS = """
    a.append(<int>) | a.extend(<ints>) | a.insert(<small>, n) | a.remove(<small>) | n = a.pop() | a.pop(<small>) | a.reverse()
    a.sort(reverse=<bool>) | a[<small>] = n | a[<small>:<small>] = <ints> | a[:] = <ints> | del a[<small>] | del a[<small>:]
    a += <ints> | a *= 2 | a = a + [n] | b = a[:] | b = copy.deepcopy([a])[0] | a.clear() | n += len(b) | n, *a = a | n, a[0] = a[0], n
    d[<part>] = n | d.pop("a", None) | d.setdefault("l", []).append(n) | d.update(<dict>) | d.popitem() | d.clear() | del d["a"]
    s.add(n) | s.discard(<small>) | s -= <set> | s &= <set> | s.update(a) | s.difference_update(a) | s.remove(<small>)
    a = [n := v + 1 for v in a] | i = iter(a[:]); next(i, 0); n = next(i, 9) | i = map(abs, a[:]); list(i); b = list(i)"""
BLOCKS = [
    "if n % 2:\n{0}\nelif a:\n{1}\nelse:\n{2}",
    "for v in a:\n  if len(a) > 6 or n > 50: break\n  n += 9\n{0}\nelse:\n{1}",
    "k = 0\nwhile k < 3:\n  k += 1\n  if k == 2: continue\n{0}",
    "try:\n{0}\nexcept (LookupError, ValueError):\n  n = -1\nelse:\n  n += 1\nfinally:\n  d['f'] = n",
    "def f():\n  global a, b, n, s\n  try:\n    return n\n  finally:\n    n += 1\nd['r'] = f()",
    "def twice(f): return lambda: [f(), f()]\n@twice\ndef g():\n  global a, b, n, s\n{0}\n  return len(a)\nd['g'] = g()",
    "match n:\n  case 0 | 1: n = 4\n  case 2 if a: n = 5\n  case _: n = 6",
]


def alternatives(text):
    return [form for line in text.strip().splitlines() for form in line.strip().split(" | ")]


def fill(rng, template, depth):
    def expand(match):
        kind = match[1]
        if kind not in FORMS or (kind in ATOMS and (depth <= 0 or rng.random() < 0.5)):
            atom = rng.choice(ATOMS[kind])
            return atom if kind in ("spec", "percent") else f"({atom})"
        return f"({fill(rng, rng.choice(alternatives(FORMS[kind])), depth - 1)})"

    return re.sub(r"<([a-z]{3,})>", expand, template)


def expression(rng):
    kind = rng.choice(["str", "str", "int", "float", "bool", "strs", "ints", "dict", "any"])
    return "x = " + fill(rng, rng.choice(alternatives(FORMS[kind])), rng.randrange(3))


def program(rng):
    def statement():
        return fill(rng, rng.choice(alternatives(STATEMENTS)), 0)

    def part():
        if rng.random() < 0.6:
            return statement()
        return rng.choice(BLOCKS).format(*("  " + statement() for _ in range(3)))

    body = "\n".join(part() for _ in range(rng.randint(1, 4)))
    return f"a = b = [2, 0, 1, 2]\nd = {{'a': 1}}\ns = {{1, 2}}\nn = 1\n{body}\nx = [a, b, d, sorted(s), n]"


def written(value):
    """A value in the form of `describe` in evaluation.ts."""
    if isinstance(value, (list, tuple)):
        return {type(value).__name__: [written(item) for item in value]}
    if isinstance(value, dict):
        return {"dict": [[written(key), written(item)] for key, item in value.items()]}
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        return {type(value).__name__: repr(value)}
    return value


def run(code):
    names = {}
    exec(PREAMBLE + code, names)
    return written(names["x"])


def main(seed, count):
    warnings.simplefilter("ignore")
    # The cases that the tests hold by hand must be what CPython gives, too.
    for case in re.split(r"\n\n+", (Path(__file__).parent / "known.txt").read_text().strip()):
        code, expected = case.rsplit("\n=> ", 1)
        if expected != "?" and run(code) != run(f"x = {expected}"):
            sys.exit(f"known.txt is wrong about:\n{code}")
    rng = random.Random(seed)
    for index in range(count):
        code = program(rng) if index % 4 == 0 else expression(rng)
        try:
            print(json.dumps({"code": PREAMBLE + code, "value": run(code)}))
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError, re.error):
            pass


main(int(sys.argv[1]), int(sys.argv[2]))
