import { describe, expect, test } from 'vitest';
import { evaluateSetupPy } from '../../../src/interpreters/python/index.js';
import { memoryTree } from '../../helpers/memory-tree.js';

const head =
  'import glob, os, platform, shutil, subprocess, sys\nfrom pathlib import Path\nfrom setuptools import *\n';
const files = { 'a/x.c': 'one\ntwo\n', 'a/.hidden': '', 'a/b/y.c': '', 'a/skip/z.c': '', 'v.py': 'n = 7' };
const run = (code, more = {}) => evaluateSetupPy(memoryTree({ 'setup.py': head + code, ...files, ...more }));

function plain(data) {
  if (typeof data !== 'object' || data === null) return data;
  return data.kind === 'list' && data.complete
    ? data.items.filter(({ byDefault }) => byDefault).map(({ value }) => plain(value))
    : '?';
}

test.each([
  [
    'x = []\nfor top, folders, names in os.walk("a"):\n  if "skip" in folders: folders.remove("skip")\n  x.append(top)',
    ['a', 'a/b'],
  ],
  ['x = [glob.glob("a/**/*.c"), len(glob.glob("a/**/*.c", recursive=True))]', [['a/b/y.c', 'a/skip/z.c'], 3]],
  ['x = [p.name for p in Path("a").iterdir() if p.is_file()]', ['.hidden', 'x.c']],
  [
    'f = open("a/x.c")\nx = [next(f), f.read(1), f.readlines()]\nf.seek(0)\nx += [f.read(2)]',
    ['one\n', 't', ['wo\n'], 'on'],
  ],
  [
    'os.chdir("a")\nx = [os.listdir("b"), os.path.isdir("b"), os.path.basename(os.getcwd())]',
    [['y.c'], true, 'a'],
  ],
  ['Path("n").write_text("a")\nwith open("n", "a") as f: f.write("b")\nx = Path("n").read_text()', 'ab'],
  [
    'shutil.copytree("a", "c")\nshutil.copy("v.py", "a")\nx = os.path.isfile("c/b/y.c") and os.path.isfile("a/v.py")',
    true,
  ],
  ['x = os.path.expanduser("~/a")', '?'],
  ['x = str(open("v.py", "rb").read())', '?'],
  [
    'x = all(isinstance(data, bytes) for data in (open("v.py", "rb").read(), Path("v.py").read_bytes()))',
    true,
  ],
  ['x = [line.strip().decode() for line in open("a/x.c", "rb") if line.startswith(b"t")]', ['two']],
  ['import codecs\nx = codecs.open("v.py", "rb", "utf-8").read()', 'n = 7'],
  ['exec(compile(open("v.py", "rb").read(), "v.py", "exec"))\nx = n', 7],
  [
    'from contextlib import contextmanager\n@contextmanager\ndef cd(to):\n  old = os.getcwd()\n  os.chdir(to)\n  yield\n  os.chdir(old)\nwith cd("a"): x = [os.path.isfile("x.c")]\nx += [os.path.isfile("x.c")]',
    [true, false],
  ],
  ['x = os.path.abspath(os.path.join(os.sep, "usr", "share"))', '/usr/share'],
  ['import importlib.util as u\ns = u.spec_from_file_location("v", "v.py")\nx = u.module_from_spec(s).n', 7],
  ['import importlib\nx = importlib.import_module("v").n + __import__("v").n', 14],
  ['n = 1\nglobals()["n"] = 2\nx = locals()["n"] + n', 4],
  [
    'os.environ["A"] = "1"\nos.environ.update({"B": "2"})\nx = os.getenv("A") + os.environ["B"] + os.environ.setdefault("C", "3")',
    '123',
  ],
  [
    'import argparse\np = argparse.ArgumentParser()\np.add_argument("--fast", action="store_true")\nx = p.parse_args().fast',
    false,
  ],
  [
    'x = [platform.uname().system, platform.machine(), sys.implementation.name, sys.hexversion >> 16]',
    ['Linux', 'x86_64', 'cpython', 0x30d],
  ],
  ['x = [sys.maxsize > 2 ** 32, platform.python_version_tuple()[1]]', [true, '13']],
  [
    'from packaging.version import Version as V\nx = [V("1.10") > V("1.9"), V("1") != V("1.0.0")]',
    [true, false],
  ],
  ['from packaging.version import Version as V\nx = V("1.0rc1") < V("1.0")', '?'],
  ['from distutils.util import strtobool\nx = [strtobool("yes"), strtobool("off")]', [1, 0]],
  ['x = 1.0', '1.0'],
  ['import pkgconfig\nx = pkgconfig.installed("foo", "< 8.2")', false],
])('%s', async (code, expected) => {
  expect(plain((await run(`${code}\nsetup(x=x)`)).arguments.entries.get('x').value)).toEqual(expected);
});

describe('what a script does', () => {
  const compiler = 'from distutils.ccompiler import new_compiler\ncc = new_compiler()\n';

  test.each([
    ['os.system("msgfmt -o \'a b\' c")', ['command msgfmt|-o|a b|c']],
    [
      'subprocess.Popen(["make", "all"]).communicate()\nos.popen("foo-config").close()',
      ['command make|all', 'command foo-config'],
    ],
    ['subprocess.run(["git", "describe"])', []],
    [
      'import pkgconfig\npkgconfig.installed("foo", ">=1.2")\npkgconfig.parse("bar")',
      ['import', 'search foo >=1.2', 'search bar'],
    ],
    [
      `${compiler}cc.has_function("f", includes=["foo.h"], libraries=["foo"])`,
      ['search foo.h', 'search foo'],
    ],
    [
      `${compiler}open("/tmp/t.c", "w").write("#include <foo.h>")\ncc.link_executable(cc.compile(["/tmp/t.c"]), "t", libraries=["m"])`,
      ['search foo.h', 'search m'],
    ],
    ['os.path.exists("/usr/lib/libfoo.so") and os.path.exists("/usr/bin/bar")', ['search foo', 'search bar']],
    ['import urllib.request\nurllib.request.urlopen("https://index.example/a")', ['download']],
  ])('%s', async (code, expected) => {
    const { effects } = await run(`${code}\nsetup()`);
    expect(
      effects.map(({ kind, words, name }) => `${kind} ${words?.join('|') ?? name ?? ''}`.trim()),
    ).toEqual(expected);
  });
});

test.each([
  [
    'pdm.backend',
    '[tool.pdm.build]\nrun-setuptools = true',
    'pdm_build.py',
    'def pdm_build_update_setup_kwargs(context, options): options.update(ext_modules=built)',
  ],
  [
    'poetry.core.masonry.api',
    '[tool.poetry]\nbuild = "b.py"',
    'b.py',
    'def build(options): options["ext_modules"] = built',
  ],
  ['own', 'backend-path = ["tools"]', 'tools/own.py', 'def build_wheel(folder): setup(ext_modules=built)'],
])('%s enters its script', async (backend, settings, file, hook) => {
  const { extensions } = await run('', {
    'pyproject.toml': `[build-system]\nbuild-backend = "${backend}"\n${settings}`,
    [file]: `from setuptools import *\nbuilt = [Extension("fast", ["a/x.c"])]\n${hook}`,
  });
  expect(extensions.map(({ name }) => name)).toEqual(['fast']);
});
