import { describe, expect, test } from 'vitest';
import { evaluateAttribute, evaluateSetupPy } from '../../../src/interpreters/python/index.js';
import type { PyData } from '../../../src/interpreters/python/types.js';
import { formatMarker } from '../../../src/standards/markers.js';
import { defaultLimits } from '../../../src/support/limits.js';
import { memoryTree } from '../../helpers/memory-tree.js';

const head = 'import os, re, sys, platform\nfrom setuptools import *\n';

function run(code: string, files: Record<string, string> = {}, limits = {}) {
  return evaluateSetupPy(memoryTree({ 'setup.py': head + code, ...files }, { ...defaultLimits, ...limits }));
}

/** `?` is an unknown value, or ends a list that may have more. A marker follows its item. */
function plain(data: PyData | undefined): unknown {
  if (typeof data !== 'object' || data === null) return data;
  if (data.kind === 'unknown') return '?';
  if (data.kind === 'dict')
    return Object.fromEntries([...data.entries].map(([key, item]) => [key, plain(item.value)]));
  const items = data.items.map(({ value, marker }) =>
    marker ? `${value}; ${formatMarker(marker)}` : plain(value),
  );
  return data.complete ? items : [...items, '?'];
}

/** What the code leaves in `x`. */
async function valueAfter(code: string, files: Record<string, string> = {}) {
  return plain((await run(`${code}\nsetup(x=x)`, files))?.arguments?.entries.get('x')?.value);
}

describe('the language', () => {
  test.each([
    ['x = "a" "b" + r"\\n" + \'\\x41\'', 'ab\\nA'],
    ['x = "%s-%02d" % ("a", 7) + "%(k)s" % {"k": 1}', 'a-071'],
    ['v = (1, 2)\nx = f"{v[0]}.{v[1]!r}{{}}" + "{0[1]}{n}".format(v, n=3)', '1.2{}23'],
    ['x = not 0 and 0 or 5', 5],
    ['x = 3 > 2 > 1', true],
    ['x = [a + b for a in "pq" for b in "12" if b != "2"]', ['p1', 'q1']],
    ['x = {k: v for k, v in zip("ab", range(2))}', { a: 0, b: 1 }],
    ['a, *b, c = 1, 2, 3, 4\nx = [*b, c, a][::-1]', [1, 4, 3, 2]],
    ['def f(a, *r, b=2, **k):\n  return [a, r, b, k]\nx = f(1, *[5], **dict(z=0))', [1, [5], 2, { z: 0 }]],
    ['def g():\n  yield 1\n  yield from [2]\nx = sorted(g(), key=lambda n: -n)', [2, 1]],
    ['x = 0\ndef f():\n  global x\n  x += 1\nwhile True:\n  f()\n  if x > 2: break', 3],
    [
      'class A:\n  def n(self): return 1\nclass B(A):\n  @property\n  def m(self): return super().n() + 1\nx = B().m',
      2,
    ],
    ['try:\n  x = {}["k"]\nexcept LookupError:\n  x = "caught"\nelse:\n  x = "none"', 'caught'],
    ['try:\n  import ConfigParser\n  x = 2\nexcept ImportError:\n  x = 3', 3],
    ['x = ".".join(map(str, (1, 2))).rsplit(".", 1)', ['1', '2']],
    ['x = [os.getpid(), "a"]', ['a', '?']],
    ['x = "v" + str(os.getpid())', '?'],
    ['x = "a" if os.getpid() else "b"', '?'],
    ['x = "a" if os.getpid() else "a"', 'a'],
    ['x = []\nif os.getpid(): x.append("a")\nelse: x.append("b")', ['a', 'b', '?']],
    ['x = 1\nif os.getpid(): sys.exit("no")\nx = 2', 2],
    ['x = os.environ.get("V", "1.0")', '1.0'],
    ['x = ["a"] + (["b"] if "--b" in sys.argv else [])', ['a']],
  ])('%s', async (code, expected) => {
    expect(await valueAfter(code)).toEqual(expected);
  });

  test('Python 2, and forms that the parser flags, do not hide what follows them', async () => {
    const code = 'print "a", 1\nif 1:\n  print >>sys.stderr, "b"\n  exec "x = 0777 and 4" in globals()\n';
    const tricky = 'def f(p):\n  with (p / "a").open() as g:\n    return `g` $ ?\n';
    expect(await valueAfter(code + tricky)).toBe(4);
  });
});

describe('files of the release', () => {
  const files = {
    'src/demo/__init__.py': 'from ._v import *\nimport numpy\n',
    'src/demo/_v.py': '__version__ = "1.4"\n',
    'src/demo/sub/__init__.py': '',
    'src/demo/data/a.c': '',
    'src/demo/tests/__init__.py': '',
    'setup.cfg': '[tool]\nwords = a b\n',
    'pyproject.toml': '[tool.demo]\nlevel = 3\n',
    'requirements.txt': '# note\nsix\n\nidna\n',
  };

  test.each([
    ['x = re.search(r\'^__version__ = "(?P<v>[^"]+)"$\', open("src/demo/_v.py").read(), re.M)["v"]', '1.4'],
    [
      'd = {}\nwith open(os.path.join(os.path.dirname(__file__), "src/demo/_v.py")) as f: exec(f.read(), d)\nx = d["__version__"]',
      '1.4',
    ],
    ['sys.path.insert(0, "src")\nimport demo\nx = demo.__version__', '1.4'],
    ['import runpy\nx = runpy.run_path("src/demo/_v.py")["__version__"]', '1.4'],
    ['x = [l.strip() for l in open("requirements.txt") if l.strip() and l[0] != "#"]', ['six', 'idna']],
    ['from pathlib import Path\nx = [p.stem for p in Path(__file__).parent.rglob("*.c")]', ['a']],
    ['import glob\nx = glob.glob("src/*/*/*.c")', ['src/demo/data/a.c']],
    ['x = find_packages("src", exclude=["*.tests"])', ['demo', 'demo.sub']],
    ['x = find_namespace_packages(where="src", include=["demo.d*"])', ['demo.data']],
    [
      'import configparser\nc = configparser.ConfigParser()\nc.read("setup.cfg")\nx = c.get("tool", "words").split()',
      ['a', 'b'],
    ],
    ['import tomllib\nx = tomllib.load(open("pyproject.toml", "rb"))["tool"]["demo"]', { level: 3 }],
    ['try:\n  x = open("../../etc/passwd").read()\nexcept IOError:\n  x = None', null],
  ])('%s', async (code, expected) => {
    expect(await valueAfter(code, files)).toEqual(expected);
  });

  test('an attribute is followed through the imports of its package', async () => {
    expect(await evaluateAttribute(memoryTree(files), 'src/demo/__init__.py', '__version__')).toBe('1.4');
  });

  test('a module is read only if something is taken from it', async () => {
    const result = await run('import used, unused\nsetup(x=used.x)', { 'used.py': 'x = 1', 'unused.py': '' });
    expect(result?.files).toEqual(['setup.py', 'used.py']);
  });
});

describe('markers', () => {
  test.each([
    ['sys.platform == "win32"', 'sys_platform == "win32"'],
    ['os.name != "nt"', 'sys_platform != "win32"'],
    ['platform.system() in ("Linux", "Darwin")', 'sys_platform == "linux" or sys_platform == "darwin"'],
    ['sys.version_info < (3, 11)', 'python_version < "3.11"'],
    ['(3, 8) <= sys.version_info[:2] < (3, 10)', 'python_version >= "3.8" and python_version < "3.10"'],
    [
      'sys.version_info.major == 2 or sys.platform == "darwin"',
      'sys_platform == "darwin" or python_version < "3.0"',
    ],
    ['platform.python_implementation() == "CPython"', 'platform_python_implementation != "PyPy"'],
  ])('if %s', async (condition, marker) => {
    expect(await valueAfter(`x = ["a"]\nflag = ${condition}\nif flag: x += ["b"]`)).toEqual([
      'a',
      `b; ${marker}`,
    ]);
  });

  test('a list that each branch assigns is merged', async () => {
    const code = 'if os.name == "nt":\n  x = ["a", "w"]\nelse:\n  x = ["a"]';
    expect(await valueAfter(code)).toEqual(['a', 'w; sys_platform == "win32"']);
  });

  test('a keyword that only one platform passes gives its items the marker', async () => {
    const result = await run('k = {}\nif os.name == "nt": k["x"] = ["w"]\nsetup(**k)');
    expect(plain(result?.arguments)).toEqual({ x: ['w; sys_platform == "win32"'] });
  });

  test('a Python that the script refuses draws no marker', async () => {
    expect(await valueAfter('if sys.version_info < (3, 9): raise SystemExit\nx = ["a"]')).toEqual(['a']);
  });
});

describe('regular expressions', () => {
  test.each([
    [
      're.findall(r"(\\w+)=(\\d+)?", "a=1 b=")',
      [
        ['a', '1'],
        ['b', ''],
      ],
    ],
    ['re.sub(r"(?i)(a)+?", r"<\\1>", "Aab")', '<A><a>b'],
    ['re.split(r"\\s*,\\s*", "a , b,c", maxsplit=1)', ['a', 'b,c']],
    ['re.compile(r"""(?<=v) \\d{1,2}  # digits\n (?!x)""", re.X).search("v1x v23").group()', '23'],
    ['re.match("([\'\\"])(.*?)\\\\1$", "\'a\'\\n").groups()', ["'", 'a']],
    ['re.fullmatch("a|ab", "ab") is not None', true],
    ['re.match("(a+)+b", "a" * 60)', '?'],
  ])('%s', async (expression, expected) => {
    expect(await valueAfter(`x = ${expression}`)).toEqual(expected);
  });
});

describe('limits', () => {
  test.each([
    'x = "a"\nwhile True: x += x',
    'x = [0]\nfor _ in range(99): x = x + x',
    'x = "a" * 10**12',
    'x = list(range(10**12))',
    'def f(n): return f(n + 1) + f(n + 1)\nf(0)',
    'x = "a" * 9999\nx = x.replace("a", x).replace("a", x)',
  ])('an exploding script is stopped: %s', async (code) => {
    const result = await run(`setup(name="demo")\n${code}`, {}, { 'evaluator-steps': 100_000 });
    expect(result?.stopped).toBe('setup.py goes past the limit evaluator-steps (100000)');
    expect(plain(result?.arguments)).toEqual({ name: 'demo' });
  });

  test.each([
    'while True: pass',
    'def f(): f()\nf()',
    `y = ${'['.repeat(5000)}${']'.repeat(5000)}`,
    'y = []\ny.append(y)\ny == y',
  ])('what follows an endless or bottomless part is still read (%#)', async (code) => {
    expect(await valueAfter(`x = 1\n${code}`)).toBe(1);
  });
});
