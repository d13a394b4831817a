import { expect, test } from 'vitest';
import { admits, closedAt } from '../../src/recipes/spack/specs.js';
import { updated } from './world.js';

const recipe = (versions: string, ...lines: string[]) => `from spack.package import *


class PyDemo(PythonPackage):
    """Has depends_on("nothing")."""

    pypi = "demo/demo-0.5.tar.gz"

    version("main", branch="main")
${versions}    version("1.0", sha256="${'1'.repeat(64)}")
    version("0.5", sha256="${'5'.repeat(64)}")

${lines.map((line) => `    ${line}\n`).join('')}`;

const run = 'type=("build", "run")';

test.each([
  [
    'a higher floor gets a line',
    [`depends_on("py-a@1:", ${run})`],
    ['a>=1'],
    ['a>=2'],
    [`depends_on("py-a@2:", when="@2.0:", ${run})`, `depends_on("py-a@1:", ${run})`],
  ],
  [
    'a cap in the way is closed',
    [`depends_on("py-a@1+x", ${run}, when="@0.5:")`],
    ['a>=1,<2'],
    ['a>=1,<3'],
    [`depends_on("py-a@1:2+x", ${run}, when="@2.0:")`, `depends_on("py-a@1+x", ${run}, when="@0.5:1.0")`],
  ],
  [
    'a removed one is closed, and one of an older version is left',
    [`depends_on("py-a", when="^python@:3.11", ${run})`, `depends_on("py-a", when="@:0.5", ${run})`],
    ['a; python_version<"3.12"'],
    [],
    [`depends_on("py-a", when="@:1.0 ^python@:3.11", ${run})`, `depends_on("py-a", when="@:0.5", ${run})`],
  ],
  [
    'a new one takes the arguments of its block',
    [`with default_args(${run}):`, '    depends_on("py-a")', 'with when("@:0.5"):', '    depends_on("py-b")'],
    ['a'],
    ['a', 'b; sys_platform=="win32"'],
    [
      `with default_args(${run}):`,
      '    depends_on("py-a")',
      '    depends_on("py-b", when="@2.0: platform=windows")',
      'with when("@:0.5"):',
      '    depends_on("py-b")',
    ],
  ],
  [
    'one that was only for the old version is written again',
    [`depends_on("py-a@1:", when="@1.0", ${run})`],
    ['a>=1'],
    ['a>=1'],
    [`depends_on("py-a@1:", when="@1.0", ${run})`, `depends_on("py-a@1:", when="@2.0:", ${run})`],
  ],
])('%s', async (_, before, old, fresh, after) => {
  const { text, notes } = await updated(
    'package.py',
    recipe('', ...before),
    { requires: old },
    { requires: fresh },
  );
  expect([text, notes]).toEqual([recipe('    version("2.0", sha256="HASH")\n', ...after), []]);
});

test('only the variants that it has are followed, and a build bound stays one', async () => {
  const { text } = await updated(
    'package.py',
    recipe('', `depends_on("py-n@1:", ${run})`, `depends_on("py-s", when="+speed", ${run})`),
    {
      requires: ['n>=1'],
      build: ['n>=1'],
      project: 'optional-dependencies = { speed = ["s"], other = ["o"] }',
    },
    {
      requires: ['n>=1'],
      build: ['n>=2'],
      project: 'optional-dependencies = { speed = ["s", "t"], other = ["p"] }',
    },
  );
  expect(text.match(/depends_on\("py.*/g).sort()).toEqual([
    `depends_on("py-n@1:", ${run})`,
    'depends_on("py-n@2:", when="@2.0:", type="build")',
    `depends_on("py-s", when="+speed", ${run})`,
    `depends_on("py-t", when="@2.0: +speed", ${run})`,
  ]);
});

test('an address that a method computes is not hashed from the index', async () => {
  const text = recipe(
    '',
    'def url_for_version(self, version):',
    '    return f"https://forge.example/{version}.tar.gz"',
  );
  await expect(updated('package.py', text)).rejects.toThrow(/cannot be changed/);
});

test("a builder's class is passed over, but not a package with such a name", async () => {
  const builder = '\nclass Own(python.PythonPipBuilder):\n    version("9")\n';
  const { text } = await updated('package.py', recipe('').replace('PyDemo', 'PyDemoBuilder') + builder);
  expect(text).toContain('version("2.0", sha256="HASH")');
});

test('an archive with a new name gets its own address', async () => {
  const { text } = await updated('package.py', recipe('').replace('demo/demo-', 'demo/Demo-'), {
    stem: 'Demo',
  });
  expect(text).toMatch(
    /pypi = "demo\/Demo-0.5.tar.gz".*"2.0",\s+sha256="HASH",\s+url="[^"]*\/demo\/demo-2.0.tar.gz"/s,
  );
});

test.each([
  ['', '1.5', '1.5.1', ':1.5.0'],
  ['1', '1.5', '1.6', '1:1.5'],
  ['1.5:', '1.5', '2', '1.5'],
  [':0.3,1:', '1.5', '2', ':0.3,1:1.5'],
])('@%s closes between %s and %s', (range, last, next, closed) => {
  expect(closedAt(range, last, next)).toBe(closed);
  expect([admits(closed, last), admits(closed, next)]).toEqual([true, false]);
});

test.each([
  ['1:1.4,1.6:1', 'aa>=1,<2,!=1.5.*', 'aa>=1,<3,!=1.5.*', '1:1.4,1.6:2'],
  ['1:', 'aa>=1', 'aa>=1,!=1.2', '1:1.1,1.2.1:'],
])('an exclusion is kept or added: @%s', async (range, old, fresh, expected) => {
  const before = `class PyDemo(PythonPackage):\n    pypi = "demo/demo-1.0.tar.gz"\n    version("1.0", sha256="HASH")\n    depends_on("py-aa@${range}", type="run")\n`;
  const { text } = await updated('package.py', before, { requires: [old] }, { requires: [fresh] });
  expect(text).toContain(`depends_on("py-aa@${expected}", when="@2.0:", type="run")`);
});

test('a range that is closed before a post-release does not take it in', () => {
  expect(closedAt('', '1.0', '1.0.post1')).toBe(':1.0.post0');
});
