import { describe, expect, test } from 'vitest';
import { evaluateSetupPy } from '../../../src/interpreters/python/index.js';
import { memoryTree } from '../../helpers/memory-tree.js';

const head = 'import os, subprocess, sys\nfrom setuptools import *\n';
const run = (code, files = {}) => evaluateSetupPy(memoryTree({ 'setup.py': head + code, ...files }));

describe('files that the release lacks', () => {
  const files = { 'demo/__init__.py': '', 'helper.py': 'text = open("gone.txt").read()' };

  test.each([
    ['open("requirements.txt")', ['requirements.txt']],
    ['import pathlib\n(pathlib.Path(__file__).parent / "../README.md").read_text()', ['../README.md']],
    ['from demo._version import version', ['demo/_version.py']],
    ['import helper\nhelper.text', ['gone.txt']],
    ['try:\n  import helper\n  helper.text\nexcept OSError: pass', []],
    ['try: open("a")\nexcept IOError: pass', []],
    ['if os.path.exists("a"): open("a")', []],
    ['if os.getpid(): open("a")', []],
    ['if os.name == "nt": open("a")', []],
    ['open("a", "w").write("x")\nopen("a")', []],
    ['os.system("make a")\nopen("a")', []],
    ['open("/etc/os-release")', []],
  ])('%s', async (code, paths) => {
    expect((await run(`${code}\nsetup()`, files)).missingFiles.map(({ path }) => path)).toEqual(paths);
  });
});

describe('what has been removed', () => {
  test.each([
    ['import imp', ['imp python 3.12']],
    ['from pip.req import parse_requirements', ['pip.req pip 10']],
    ['from pip import req', ['pip.req pip 10']],
    ['from configparser import SafeConfigParser', ['configparser.SafeConfigParser python 3.12']],
    [
      'import configparser as c\nc.ConfigParser().readfp(open("setup.py"))',
      ['configparser.ConfigParser.readfp python 3.12'],
    ],
    ['open("setup.py", "rU")', ["open(mode='U') python 3.11"]],
    ['setup(use_2to3=True)', ['use_2to3 setuptools 58']],
    ['setup(use_2to3=False)', []],
    ['if sys.version_info < (3, 4): import imp', []],
    ['try: import imp\nexcept ImportError: pass', []],
    ['import configparser as c\nif hasattr(c, "SafeConfigParser"): c.SafeConfigParser()', []],
  ])('%s', async (code, uses) => {
    const { removedUses } = await run(`${code}\nsetup()`);
    expect(removedUses.map(({ name, from, version }) => `${name} ${from} ${version}`)).toEqual(uses);
  });

  test('a copy of versioneer is looked into', async () => {
    const usesIn = async (parser) => {
      const files = { 'versioneer.py': `def settings():\n    parser = configparser.${parser}()\n` };
      return (await run('import versioneer\nsetup()', files)).removedUses;
    };
    expect(await usesIn('SafeConfigParser')).toMatchObject([
      { evidence: { file: 'versioneer.py', line: 2 } },
    ]);
    expect(await usesIn('ConfigParser')).toEqual([]);
  });
});

describe('checks of a version', () => {
  const asked = 'out = subprocess.check_output(["foo-config", "--version"]).decode()\n';
  const numbers = 'tuple(map(int, out.split(".")))';

  test.each([
    [`LEAST = (2, 7, 0)\nif ${numbers} < LEAST: sys.exit("too old")`, ['>=2.7.0']],
    [`assert (1, 2) <= ${numbers}`, ['>=1.2']],
    ['from packaging.version import parse\nif not parse(out) > parse("3.1"): raise OSError', ['>3.1']],
    [`if ${numbers} < (2, 7): print("slow")`, []],
  ])('%s', async (code, bounds) => {
    const { versionChecks } = await run(`${asked}${code}\nsetup()`);
    expect(versionChecks.map(({ operator, version }) => operator + version)).toEqual(bounds);
    for (const { asked } of versionChecks) expect(asked.words).toEqual(['foo-config', '--version']);
  });
});

test.each([
  ['setup(has_ext_modules=lambda: True)', true],
  ['class D(Distribution):\n  def has_ext_modules(self): return True\nsetup(distclass=D)', true],
  ['class D(Distribution):\n  def is_pure(self): return False\nsetup(distclass=D)', false],
  ...[
    ['def finalize_options(self): self.root_is_pure = False', true],
    ['def get_tag(self): return "py3", "none", self.plat_name', false],
    ['universal = True', false],
  ].map(([body, expected]) => [
    `from wheel.bdist_wheel import bdist_wheel\nclass W(bdist_wheel):\n  ${body}\nsetup(cmdclass={"bdist_wheel": W})`,
    expected,
  ]),
  ['setup(cmdclass={})', false],
])('a wheel for one platform: %s', async (code, expected) => {
  expect((await run(code)).platformSpecific !== undefined).toBe(expected);
});

test.each([
  ['os.environ.get("TAG", "0.0.0").lstrip("v")', 'TAG'],
  ['os.environ["TAG"]', 'TAG'],
  ['"1" if os.getenv("TAG") else "1"', undefined],
  ['"2.0" + os.getenv("SUFFIX", "")', undefined],
])('the variable behind version=%s', async (version, name) => {
  expect((await run(`setup(version=${version})`)).versionVariable).toBe(name);
});

test("cffi's plain modules, and flags that go through the environment", async () => {
  const files = { 'b.py': 'import cffi\nffi = cffi.FFI()\nffi.set_source("demo._abi", None)' };
  const result = await run('os.environ["CFLAGS"] = "-march=native"\nsetup(cffi_modules=["b.py:ffi"])', files);
  expect(result.generatedModules).toEqual([{ name: 'demo._abi', evidence: { file: 'b.py', line: 3 } }]);
  expect([result.extensions, result.assignedEnvironment]).toEqual([[], { CFLAGS: '-march=native' }]);
});

test("importing the release's own package needs what that imports at once", async () => {
  const files = {
    'demo/__init__.py': 'import os\nfrom . import parts\ntry: import a\nexcept ImportError: pass',
    'demo/parts/__init__.py': 'from .graph import *\nfrom ..other import x\ndef f(): import b',
    'demo/parts/graph.py': 'import demo.last\nimport networkx as nx\nif 0: import c',
    'demo/other.py': 'from docutils.parsers import rst',
    'demo/last.py': 'import six',
    'demo/unused.py': 'import d',
    'demo/version.py': 'v = "1"',
  };
  const imported = async (code) => (await run(`${code}\nsetup()`, files)).effects.map(({ module }) => module);
  expect(await imported('from demo.version import v')).toEqual(['networkx', 'docutils.parsers', 'six']);
  expect(await imported('try: import demo\nexcept ImportError: pass')).toEqual([]);
  expect(await imported('exec(open("demo/version.py").read())')).toEqual([]);
});

test('a platform is refused only where the script itself says so', async () => {
  const code = 'if os.name == "nt": sys.exit("no")\nif sys.platform == "darwin": open("gone")\nsetup()';
  expect((await run(code)).refusedPlatforms).toEqual([
    { value: 'win32', evidence: { file: 'setup.py', line: 3 } },
  ]);
});

test("the script's own commands are listed, with whether they change files", async () => {
  const { commands } = await run(`import shutil, elsewhere
def fetch(): shutil.copytree("a", "b")
class Copying(Command):
  def run(self): fetch()
class Quiet(Command):
  def run(self): sys.stderr.write(str({}.copy()))
class Probing(Command):
  def run(self): os.system("cc trial.c")
setup(cmdclass={"install": Copying, "test": Quiet, "build_ext": Probing, "build": Probing, "build_py": elsewhere.Build})`);
  expect(
    commands.map(({ name, overrides, file, changesFiles }) => [name, overrides, file, changesFiles]),
  ).toEqual([
    ['install', ['run'], 'setup.py', true],
    ['test', ['run'], 'setup.py', false],
    ['build_ext', ['run'], 'setup.py', false],
    ['build', ['run'], 'setup.py', true],
    ['build_py', [], undefined, false],
  ]);
});

test.each([
  ['data["pure_python"] = False', true],
  ['data["infer_tag"] = True', true],
  ['data["tag"] = "py3-none-" + self.platform()', true],
  ['data["tag"] = "py3-none-any"', false],
  ['data["artifacts"].append("x")', false],
])('a hook of hatch: %s', async (line, expected) => {
  const result = await run('', {
    'pyproject.toml': '[build-system]\nbuild-backend = "hatchling.build"\n[tool.hatch.build.hooks.custom]',
    'hatch_build.py': `from hatchling.builders.hooks.plugin.interface import BuildHookInterface
class Hook(BuildHookInterface):
  def initialize(self, version, data): ${line}`,
  });
  expect(result.platformSpecific !== undefined).toBe(expected);
});
