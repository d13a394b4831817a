import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { shortestCue } from '../../src/logs/cues.js';
import { parseLog, readLog } from '../../src/logs/index.js';
import { LogReader } from '../../src/logs/reader.js';
import { savedFile } from '../helpers/recipes.js';
import { importLog, pytestLog, unittestLog } from './samples.js';

function parse(text: string, chunkSize = 2 ** 16) {
  const bytes = Buffer.from(text);
  const count = Math.ceil(bytes.length / chunkSize);
  return parseLog(
    Readable.from(
      Array.from({ length: count }, (_, i) => bytes.subarray(i * chunkSize, (i + 1) * chunkSize)),
    ),
  );
}

async function found(text: string) {
  return (await parse(text)).problems.map(({ kind, name, detail }) =>
    [kind, name, detail].filter(Boolean).join(' '),
  );
}

test.each([
  ['demo.c:2:10: fatal error: zlib.h: No such file or directory', 'header zlib.h'],
  ["demo.c:2:10: fatal error: 'libxml/tree.h' file not found", 'header libxml/tree.h'],
  ['/usr/bin/ld: cannot find -lyaml: No such file or directory', 'library yaml'],
  [
    'OSError: libzstd.so.1: cannot open shared object file: No such file or directory',
    'shared-library libzstd.so.1',
  ],
  ["Package 'cairo', required by 'virtual:world', not found", 'pkg-config cairo'],
  ['../meson.build:4:0: ERROR: Dependency "libffi" not found, tried pkgconfig', 'pkg-config libffi'],
  ['  Could NOT find ZLIB (missing: ZLIB_LIBRARY ZLIB_INCLUDE_DIR)', 'cmake ZLIB'],
  ['/bin/sh: 1: swig: not found', 'program swig'],
  ["error: command 'x86_64-linux-gnu-gcc' failed: No such file or directory", 'program gcc'],
  ["ModuleNotFoundError: No module named 'Cython'", 'python-module Cython'],
  ['ERROR Missing dependencies:\n\tsetuptools-scm>=8\nnext', 'python-project setuptools-scm >=8'],
  ['ValueError: psutil package is required for this', 'python-project psutil'],
  ['ImportError: run `pip install rich` first', 'python-project rich'],
  ['OSError: Cannot find pandoc. Install it.', 'program pandoc'],
  [
    'Failed: [pytest] section in setup.cfg files is no longer supported',
    'pytest-setting they are in a form that it no longer reads',
  ],
  ['UnknownPluginError: Unknown build hook: vcs', 'python-project hatch-vcs'],
  ['pytest: error: unrecognized arguments: --timeout=5', 'pytest-plugin --timeout=5 option'],
  [' demo : Depends: python3-attr (< 20) but 25.1-1 is to be installed', 'uninstallable python3-attr < 20'],
  ['      unsat-dependency: python3-gone:amd64', 'uninstallable python3-gone'],
  [
    "DEBUG util.py:459:  No matching package to install: 'python3dist(gone) >= 2'",
    'uninstallable python3dist(gone) >= 2',
  ],
  [' │ × No candidates were found for gone >=2.', 'uninstallable gone >=2'],
  [
    'error: Installed (but unpackaged) file(s) found:\n   /usr/bin/demo\n\n   /usr/bin/not',
    'unpackaged-file /usr/bin/demo',
  ],
  [
    'error: File not found: /builddir/build/BUILD/demo-1-build/BUILDROOT/usr/bin/demo',
    'missing-file /usr/bin/demo',
  ],
  [
    '    File not found: /builddir/build/BUILDROOT/demo-1-1.x86_64/usr/bin/demo',
    'missing-file /usr/bin/demo',
  ],
  [
    'demo.c:9:5: error: assignment makes pointer from integer [-Wint-conversion]',
    'compiler-error int-conversion',
  ],
  ['ValueError: Unknown classifier in field `project.classifiers`: Topic :: New', 'classifier Topic :: New'],
  ['urllib.error.URLError: <urlopen error [Errno -3] Temporary failure in name resolution>', 'download'],
  ['============ no tests ran in 0.01s ============', 'no-tests'],
  [importLog("AttributeError: module 'collections' has no attribute 'Mapping'"), 'import'],
  ['ERROR: Timeout(86400) expired for command:', 'timeout'],
  [
    '2026-01-02T03:04:05.678Z \x1b[1mx.c:1:1:\x1b[m \x1b[31mfatal error: \x1b[mffi.h: No such file\r',
    'header ffi.h',
  ],
])('%j shows %s', async (log, problem) => {
  expect(await found(log)).toEqual([problem]);
});

test('every cue is long enough to be searched for, and is ASCII', () => {
  expect(new LogReader().cues.filter((cue) => cue.length < shortestCue || /[^ -~]/.test(cue))).toEqual([]);
});

describe('stages', () => {
  test("a build script's ruler does not start a report of tests", async () => {
    const { problems } = await parse(`${'='.repeat(70)}\nWARNING\nsh: 1: swig: not found`);
    expect(problems).toMatchObject([{ name: 'swig', stage: 'build' }]);
  });

  test('what mock goes on to install is not missing', async () => {
    const asked =
      'error: Failed build dependencies:\n\tpython3dist(six) is needed by python-demo-1-1.noarch\n';
    expect(await found(asked)).toEqual(['not-installed python3dist(six)']);
    expect(await found(`${asked}Executing(%prep): /bin/sh\nsh: 1: swig: not found`)).toEqual([
      'program swig',
    ]);
  });

  test('an unknown failure is shown by the lines above its notice', async () => {
    const { problems } = await parse(
      'one\ntwo\nthree\nthe cause\n\nerror: Bad exit status from /tmp/x (%build)\n',
      9,
    );
    expect(problems[0].lines.map(({ number }) => number)).toEqual([2, 3, 4, 6]);
  });

  test('what a build got past is no problem', async () => {
    const report = await parse(
      `probe.c:1:1: fatal error: zlib.h: No such file\n${importLog("ModuleNotFoundError: No module named 'six'")}`,
    );
    expect(report.problems).toMatchObject([{ name: 'six', stage: 'import', lines: [{ number: 6 }] }]);
    expect(report.tolerated).toMatchObject([{ name: 'zlib.h' }]);
  });

  test("setup.py, run from a string, is the build's", async () => {
    const log = `Traceback (most recent call last):\n  File "build_meta.py", line 9, in run_setup\n  File "<string>", line 1, in <module>\nModuleNotFoundError: No module named 'six'`;
    expect((await parse(log)).problems).toMatchObject([{ name: 'six', stage: 'build' }]);
  });
});

describe('reports of tests', () => {
  const log = pytestLog([
    {
      id: 'tests/test_a.py::Sums::test_one[a - b]',
      error: 'assert 1 == 2',
      frames: ['    raise OSError("Network is unreachable")'],
    },
    { id: 'tests/test_b.py', error: "ModuleNotFoundError: No module named 'yaml'" },
  ]);

  test.each([1, 7, 2 ** 16])(
    "pytest's gives each failure its error and causes, in chunks of %d",
    async (size) => {
      expect((await parse(log.replace(/^/gm, ' │ │ '), size)).tests).toMatchObject({
        passed: 10,
        failed: 2,
        total: 11,
        failures: [
          {
            place: { path: 'tests/test_a.py', test: 'Sums::test_one[a - b]' },
            error: { number: 7, text: 'assert 1 == 2' },
            causes: [],
          },
          { place: { path: 'tests/test_b.py' }, causes: [{ kind: 'python-module', name: 'yaml' }] },
        ],
      });
    },
  );

  test("unittest's does too", async () => {
    expect((await parse(unittestLog)).tests).toMatchObject({
      passed: 7,
      failures: [
        { place: { dotted: 'test_b' }, causes: [{ name: 'yaml' }] },
        { place: { dotted: 'test_a.Sums.test_one' }, error: { text: 'AssertionError: 1 != 2' } },
      ],
    });
  });

  test('a run that a test printed does not count', async () => {
    const inner = pytestLog([{ id: 'test_inner.py::test_x', error: 'assert 0' }], 0);
    const { tests } = await parse(
      log.replace('more of the message\n', `$&---- Captured stdout call ----\n${inner}`),
    );
    expect(tests?.failures.map(({ error }) => error.text)).toEqual([
      'assert 1 == 2',
      "ModuleNotFoundError: No module named 'yaml'",
    ]);
    expect(tests?.total).toBe(11);
  });
});

describe('files', () => {
  const line = 'x.c:1:1: fatal error: ffi.h: No such file\n';

  test('a gzipped log is read, and a damaged one refused', async () => {
    const packed = gzipSync(line.repeat(100));
    expect((await readLog(savedFile('log.gz', packed))).problems).toMatchObject([{ name: 'ffi.h' }]);
    await expect(readLog(savedFile('log.gz', packed.subarray(0, 30)))).rejects.toThrow('damaged gzip');
    await expect(readLog('/nowhere/log')).rejects.toThrow('it does not exist');
  });

  test('what is kept of a hostile log is bounded', async () => {
    const many = Array.from({ length: 5000 }, (_, i) => line.replace('ffi', `h${i}`)).join('');
    const { problems } = await parse(`${'\0 error: '.repeat(500_000)}\n${many}`);
    expect(problems.filter(({ kind }) => kind === 'header')).toHaveLength(200);
    expect(
      Math.max(...problems.flatMap(({ lines }) => lines.map(({ text }) => text.length))),
    ).toBeLessThanOrEqual(2000);
  });
});
