import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mend } from '../../src/commands/mend/index.js';
import { generate } from '../../src/index.js';
import { loadSettings } from '../../src/settings/load.js';
import { makeSdist } from '../helpers/archives.js';
import { demoProject, fixedOptions, savedFile, scratchFolder } from '../helpers/recipes.js';
import { importLog, pytestLog, unittestLog } from '../logs/samples.js';
import { demoSdist, testFunctions } from './demo.js';

async function mended(
  log: string,
  { target = 'debian', source = demoSdist(), output = scratchFolder(), ...options } = {},
) {
  const result = await mend(target, source, savedFile('log', log), { ...fixedOptions, output, ...options });
  return {
    ...result,
    output,
    source,
    keys: result.lessons.map(({ keys }) => keys),
    text: result.recipe.files.map(({ content }) => content).join(''),
  };
}

const failing = (count: number, error = 'assert 1 == 2', from = 0) =>
  Array.from({ length: count }, (_, i) => ({ id: `tests/test_a.py::test_${from + i}`, error }));
const oneFailure = (error: string, frames: string[] = []) =>
  pytestLog([{ id: 'tests/test_a.py::test_0', error, frames }]);
const missing = (module: string) => `ModuleNotFoundError: No module named '${module}'`;

describe('each kind of problem', () => {
  const source = () =>
    demoSdist({
      project: 'classifiers = ["Topic :: New"]',
      files: { 'NOTES.txt': '', 'samples/a.txt': '', 'tests/settings.py': '' },
    });

  test.each([
    ['x.c:1:1: fatal error: zlib.h: No such file', { needs: { host: ['dep:generic/zlib'] } }, 'zlib1g-dev'],
    [
      'x.c:1:1: fatal error: Python.h: No such file',
      { needs: { build: ['dep:virtual/compiler/c'] } },
      'python3-all-dev',
    ],
    [
      'x.c:1:1: fatal error: numpy/arrayobject.h: No such file',
      { 'add-requires': { build: ['numpy'] } },
      'python3-numpy',
    ],
    ['ld: cannot find -lyaml', { needs: { host: [expect.stringContaining('yaml')] } }, 'libyaml-dev'],
    ["No package 'libffi' found", { needs: { host: ['dep:generic/libffi'] } }, 'libffi-dev'],
    ['Could NOT find ZLIB (missing: ZLIB_LIBRARY)', { needs: { host: ['dep:generic/zlib'] } }, 'zlib1g-dev'],
    ['sh: 1: bison: not found', { needs: { build: ['dep:generic/bison'] } }, 'bison'],
    [missing('yaml'), { 'add-requires': { build: ['pyyaml'] } }, 'python3-yaml'],
    ['No matching distribution found for cffi>=1', { 'add-requires': { build: ['cffi'] } }, 'python3-cffi'],
    [importLog(missing('tkinter')), { needs: { run: ['dep:generic/tkinter'] } }, 'python3-tk'],
    [importLog(missing('yaml')), { 'add-requires': { run: ['pyyaml'] } }, 'python3-yaml'],
    [
      importLog('OSError: libzstd.so.1: cannot open shared object file'),
      { needs: { run: [expect.stringContaining('zstd')] } },
      'libzstd1',
    ],
    [oneFailure(missing('yaml')), { 'add-requires': { test: ['pyyaml'] } }, 'python3-yaml <!nocheck>'],
    [
      oneFailure(missing('yaml'), ['demo/__init__.py:1: in <module>']),
      { 'add-requires': { run: ['pyyaml'] } },
      'python3-yaml',
    ],
    [
      oneFailure(missing('settings')),
      { 'pytest-options': ['--rootdir=.', '-o', 'pythonpath=tests'] },
      'pythonpath=tests',
    ],
    [
      oneFailure("fixture 'mocker' not found"),
      { 'add-requires': { test: ['pytest-mock'] } },
      'python3-pytest-mock',
    ],
    [
      oneFailure("FileNotFoundError: [Errno 2] No such file or directory: 'git'"),
      { 'test-needs': ['dep:generic/git'] },
      'git <!nocheck>',
    ],
    [
      oneFailure("FileNotFoundError: [Errno 2] No such file or directory: '/b/tests/../samples/a.txt'"),
      { 'test-files': ['samples'] },
      'samples',
    ],
    [
      oneFailure('pytest.PytestRemovedIn10Warning: old'),
      { 'pytest-options': ['-Wdefault::DeprecationWarning'] },
      '-Wdefault',
    ],
    [
      oneFailure('DeprecationWarning: old'),
      { 'pytest-options': ['-Wdefault::DeprecationWarning'] },
      '-Wdefault::DeprecationWarning',
    ],
    [
      '+ python3 -m pytest\npytest: error: unrecognized arguments: --cov',
      { 'pytest-options': ['-o', 'addopts='] },
      'addopts=',
    ],
    ['+ python3 -m pytest\n===== no tests ran in 0.01s =====', { tests: 'import' }, 'the runner finds none'],
    [
      '+ python3 -m pytest\nE: Build killed with signal TERM after 150 minutes of inactivity',
      { tests: 'import' },
      'did not end',
    ],
    [
      'x.c:9:5: error: no cast [-Wint-conversion]',
      { 'compiler-flags': ['-Wno-error=int-conversion'] },
      '-Wno-error=int-conversion',
    ],
    [
      'Unknown classifier in field `project.classifiers`: Topic :: New',
      { 'drop-classifiers': ['Topic :: New'] },
      'Topic :: New',
    ],
  ])('log %#', async (log, keys, text) => {
    const result = await mended(log, { source: source() });
    expect(result.keys).toEqual([keys]);
    expect(result.text).toContain(text);
  });

  test("the suite's own settings are named, with the plugin that takes them", async () => {
    const log = oneFailure('ImproperlyConfigured: Requested settings, but settings are not configured.');
    expect((await mended(log, { source: source() })).keys).toEqual([
      { 'pytest-options': ['--ds=tests.settings'], 'add-requires': { test: ['pytest-django'] } },
    ]);
    expect((await mended(log)).keys).toEqual([{ 'failing-tests': expect.anything() }]);
  });

  test("a spec's files", async () => {
    const log = `Processing files: python3-demo
error: File not found: /b/BUILDROOT/usr/bin/demo
error: File not found: /b/BUILDROOT/usr/lib/python3.15/site-packages/demo
error: Installed (but unpackaged) file(s) found:
   /usr/share/demo/a.txt
   /usr/lib/python3.15/site-packages/examples/a.py
   /usr/lib/python3.15/site-packages/examples/b.py`;
    const { keys, obstacles } = await mended(log, {
      target: 'fedora',
      source: demoSdist({ project: 'scripts = { demo = "demo:main" }' }),
    });
    expect(keys).toEqual([
      { 'absent-files': ['/usr/bin/demo'] },
      { 'list-files': ['/usr/share/demo/a.txt'] },
      { 'remove-files': ['/usr/lib/python3*/site-packages/examples'] },
    ]);
    expect(obstacles).toMatchObject([{ kind: 'missing-file', lines: [{ number: 3 }] }]);
  });

  test.each([
    ['fatal: unable to access: Could not resolve host: code.example', 'download'],
    [importLog('SyntaxError: invalid syntax'), 'import'],
    [importLog(missing('demo._speedups')), 'python-module'],
    [
      'x.c:3:1: error: implicit declaration of function ‘PyOld’ [-Wimplicit-function-declaration]',
      'compiler-error',
    ],
    ['Timeout(60) expired for command:', 'timeout'],
  ])('log %# is explained', async (log, kind) => {
    expect(await mended(log)).toMatchObject({
      keys: [],
      obstacles: [{ kind, next: expect.any(String), lines: [expect.anything()] }],
    });
  });
});

describe('an honest pass', () => {
  test('tests that want the network are skipped by name, however many, and draw no note', async () => {
    const { keys, recipe } = await mended(
      pytestLog(failing(8, 'OSError: [Errno 101] Network is unreachable')),
    );
    expect(Object.values(keys[0]['skip-tests'])).toEqual(Array(8).fill('it needs a network'));
    expect(recipe.notes).toEqual([]);
  });

  test('where they are too many to name, the files that hold no others are', async () => {
    const source = demoSdist({ files: { 'tests/test_a.py': testFunctions(300) } });
    const error = "fixture 'docker_ip' not found";
    const log = pytestLog([...failing(300, error), { id: 'tests/test_b.py::test_0', error }]);
    expect((await mended(log, { source })).keys).toEqual([
      {
        'skip-tests': {
          'tests/test_a.py': 'it needs a server',
          'tests/test_b.py::test_0': 'it needs a server',
        },
      },
    ]);
  });

  test('a few others are skipped with their errors, under a note', async () => {
    const { text, recipe } = await mended(pytestLog(failing(3)));
    expect(text).toContain('--deselect=tests/test_a.py::test_2');
    expect(text).toContain('assert 1 == 2');
    expect(recipe.notes).toMatchObject([{ code: 'tests-skipped' }]);
  });

  test.each([
    [4, 10, 'import'],
    [5, 95, undefined],
    [6, 94, 'import'],
    [2, 0, 'import'],
  ])('with %d failing and %d passing, tests = %s', async (failed, passed, tests) => {
    expect((await mended(pytestLog(failing(failed), passed))).keys.map((keys) => keys.tests)).toEqual([
      tests,
    ]);
  });

  describe('a skip takes no other test with it', () => {
    const keysFor = async (code: string, tests: string[], target = 'debian') => {
      const source = demoSdist({ files: { 'tests/test_a.py': code } });
      const log = pytestLog(tests.map((name) => ({ id: `tests/test_a.py::${name}`, error: 'assert 0' })));
      return mended(log, { source, target });
    };
    const functions = (...names: string[]) => names.map((name) => `def ${name}(): pass\n`).join('');

    test('longer names are excepted', async () => {
      for (const target of ['debian', 'fedora', 'conda', 'spack']) {
        const { text } = await keysFor(testFunctions(12), ['test_1'], target);
        expect(text).toContain('not (test_a.py and test_1 and not test_10 and not test_11)');
        expect(text).not.toContain('--deselect');
      }
    });

    test('where -k cannot tell them apart, they are named and counted', async () => {
      expect((await keysFor(functions('test_a', 'test_ab'), ['test_a'])).keys).toEqual([
        { 'failing-tests': { 'tests/test_a.py::test_a': 'assert 0 (pytest skips test_ab with it)' } },
      ]);
      const many = functions('test_a', 'test_ab', 'test_ac', 'test_ad');
      expect((await keysFor(many, ['test_a'])).keys).toEqual([{ tests: 'import' }]);
    });

    test('each failing case counts, though one name skips them all', async () => {
      const cases = ['a b', 'c d', 'e f', 'g h'].map((each) => `test_0[${each}]`);
      expect((await keysFor(testFunctions(1), cases)).keys).toEqual([{ tests: 'import' }]);
    });
  });

  test('a failure under one Python is not hidden by a pass under the next', async () => {
    const log = `${pytestLog(failing(1))}E: pybuild pybuild:389: test: plugin pyproject failed with: exit code=1
===== test session starts =====
===== 11 passed in 0.1s =====`;
    expect((await mended(log)).keys).toEqual([{ 'failing-tests': expect.anything() }]);
  });

  test('a test is not skipped if it has the error of one whose need is met', async () => {
    const error = 'demo.ToolNotFound: install the tool';
    const frames = ["FileNotFoundError: [Errno 2] No such file or directory: 'git'"];
    const log = pytestLog([{ id: 'tests/test_a.py::test_0', error, frames }, ...failing(1, error, 1)]);
    expect((await mended(log)).keys).toEqual([{ 'test-needs': ['dep:generic/git'] }]);
  });

  test('a helper beside a lone test file goes with it', async () => {
    const project = '[tool.setuptools]\npackages = ["demo"]';
    const files = { 'src/test_demo.py': 'import _aid\ndef test_0(): pass', 'src/_aid.py': '' };
    const source = savedFile('demo-1.0.tar.gz', makeSdist('demo-1.0', demoProject({ project, files })));
    expect((await mended('', { source })).text).toContain('src/test_demo.py\nsrc/_aid.py\n');
  });

  test('skips add up over rounds', async () => {
    const { output, source } = await mended(pytestLog(failing(2)));
    const { lessons } = await mended(pytestLog(failing(2, 'assert 0', 2)), { output, source });
    expect(lessons).toMatchObject([
      { keys: { tests: 'import' }, reason: expect.stringContaining('4 of 14 fail') },
    ]);
  });

  test('a file that cannot be collected counts as its tests', async () => {
    const keysFor = async (id: string) =>
      (await mended(pytestLog([{ id, error: missing('not_packaged') }]))).keys;
    expect(await keysFor('tests/test_b.py')).toEqual([
      { 'failing-tests': { 'tests/test_b.py': missing('not_packaged') } },
    ]);
    const nothingElse = pytestLog([{ id: 'tests/test_b.py', error: missing('not_packaged') }], 0);
    expect((await mended(nothingElse)).keys).toEqual([{ tests: 'import' }]);
    expect(await keysFor('tests/test_c.py')).toEqual([{ tests: 'import' }]);
  });

  test("a need is met before a suite is given up, and one round mends all of unittest's report", async () => {
    const many = pytestLog([...failing(5), ...failing(1, missing('yaml'), 5)]);
    expect((await mended(many)).keys).toEqual([{ 'add-requires': { test: ['pyyaml'] } }]);
    expect((await mended(unittestLog)).keys).toEqual([
      { 'add-requires': { test: ['pyyaml'] } },
      { 'failing-tests': { 'tests/test_a.py::Sums::test_one': 'AssertionError: 1 != 2' } },
    ]);
  });

  test('tests that the packager asked for are not switched off', async () => {
    expect(await mended(pytestLog(failing(9)), { tests: 'run' })).toMatchObject({
      keys: [],
      obstacles: [{ kind: 'failing-tests' }],
    });
  });

  test('a bound or a run requirement is never dropped, and lifting the bound is proposed', async () => {
    const source = demoSdist({ project: 'dependencies = ["attrs<20", "six"]' });
    const log =
      'Depends: python3-attr (< 20~) but 25.1-1 is to be installed\nDepends: python3-six but it is not installable';
    const { keys, obstacles } = await mended(log, { source });
    expect(keys).toEqual([]);
    expect(obstacles.map(({ proposal }) => proposal)).toEqual([
      expect.stringContaining('drop-upper-bounds = [ "attrs" ]'),
      undefined,
    ]);
  });

  test("a test's requirement that cannot be installed is dropped", async () => {
    const source = demoSdist({ files: { 'tests/test_b.py': 'import six\ndef test_0(): pass' } });
    expect((await mended('Depends: python3-six but it is not installable', { source })).keys).toEqual([
      { 'drop-requires': ['six'] },
    ]);
  });

  test('a compiled module that was lost is won back', async () => {
    const log = `x.c:1:1: fatal error: zlib.h: No such file\n${importLog(missing('demo._speedups'))}`;
    expect((await mended(log)).keys).toEqual([{ needs: { host: ['dep:generic/zlib'] } }]);
  });
});

describe('the output folder', () => {
  const log = importLog(missing('yaml'));

  test("a person's text stays, and the file gives the same recipe", async () => {
    const output = scratchFolder();
    const config = join(output, 'recipegen.toml');
    const own = '# mine\r\n[overrides.demo]   # kept\r\nadd-requires = ["six"]';
    writeFileSync(config, own);
    const { recipe, source, text } = await mended(log, { output });
    expect(readFileSync(config, 'utf8').startsWith(own)).toBe(true);
    expect(readFileSync(config, 'utf8')).toContain(`log line 5: ${missing('yaml')}`);
    expect(text).toMatch(/python3-six[\s\S]*python3-yaml/);
    expect((await generate('debian', source, { ...loadSettings(config), ...fixedOptions })).files).toEqual(
      recipe.files,
    );
  });

  test('a recipegen.toml that is a link stays one', async () => {
    const [shared, output] = [savedFile('shared.toml', '# ours\n'), scratchFolder()];
    symlinkSync(shared, join(output, 'recipegen.toml'));
    await mended(missing('yaml'), { output });
    expect(readFileSync(shared, 'utf8')).toMatch(/^# ours\n.*pyyaml/s);
  });

  test('the same log teaches nothing twice', async () => {
    const { output, source, configText } = await mended(log);
    expect(await mended(log, { output, source })).toMatchObject({ keys: [], configText });
  });

  test('an override that a person adds needs no --force', async () => {
    const cacheDir = scratchFolder();
    const { output, source, configText } = await mended(log, { cacheDir });
    writeFileSync(
      join(output, 'recipegen.toml'),
      `${configText}[[overrides.demo]]\nadd-requires = ["six"]\n`,
    );
    await mended('', { output, source, cacheDir });
    expect(readFileSync(join(output, 'debian/control'), 'utf8')).toContain('python3-six');
  });

  test('a recipe that a person edited is not replaced', async () => {
    const { output, source, configText } = await mended('');
    writeFileSync(join(output, 'debian/rules'), 'mine');
    await expect(mended(log, { output, source })).rejects.toThrow('nothing was written');
    expect(readFileSync(join(output, 'recipegen.toml'), 'utf8')).toBe(configText);
  });
});

describe('a hostile log', () => {
  test.each([
    missing('evil_thing_nobody_packages'),
    'sh: 1: curl|sh: not found\nsh: 1: evil-tool: not found',
    "No package 'evil-lib' found\nx.c:1:1: fatal error: ../../etc/passwd: No such file",
    'Installed (but unpackaged) file(s) found:\n  /etc/shadow\n  /usr/share/../../etc/x\n  /usr/share/%(id)\n  /usr/share/a b\n  /root/x\n  /usr/share/*',
    'x.c:1:1: error: x [-Werror=a,-fplugin=evil.so]\nx.c:1:1: error: x [-Werror=format-security]',
    'Unknown classifier in field `project.classifiers`: x/d; e id',
  ])('log %# teaches nothing', async (log) => {
    for (const target of ['debian', 'fedora']) expect((await mended(log, { target })).keys).toEqual([]);
  });

  test('a test is named only by a file of the suite and plain words', async () => {
    const error = '%(id) $(id) {{ evil }} `id` \\';
    const { keys } = await mended(pytestLog([{ id: '../../tests/test_a.py::test_0[$(id)]', error }]));
    expect(keys).toEqual([
      { 'failing-tests': { 'tests/test_a.py::test_0': expect.not.stringMatching(/[%${`\\]/) } },
    ]);
    expect((await mended(pytestLog([{ id: '/etc/evil.py::test_0', error }]))).keys).toEqual([
      { tests: 'import' },
    ]);
  });
});
