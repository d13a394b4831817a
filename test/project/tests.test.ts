import { describe, expect, it } from 'vitest';
import { type Files, pyproject, read, texts } from './helpers.js';

const bare = 'def test_it():\n    pass\n';
const testCase = 'import unittest\nclass T(unittest.TestCase):\n    def test_it(self): pass\n';

async function suiteOf(files: Files, rest = '') {
  return (
    await read({ 'pyproject.toml': pyproject('hatchling.build', rest), 'demo/__init__.py': '', ...files })
  ).tests;
}

describe('where the tests are', () => {
  it.each<[Files, string, object]>([
    [{ 'tests/test_a.py': bare }, '', { runner: 'pytest', paths: ['tests'], installed: false }],
    [{ 'test/test_a.py': testCase }, '', { runner: 'unittest', paths: ['test'] }],
    [{ 'tests/testa.py': testCase }, '', { runner: 'unittest', paths: ['tests'] }],
    [{ '_test/test_a.py': bare }, '', { paths: ['_test'] }],
    [{ 'demo/test_a.py': bare }, '', { paths: ['demo'], installed: true }],
    [{ 'demo/test/test.py': testCase }, '', { runner: 'unittest', paths: ['demo/test'] }],
    [
      { 'tests/unit_tests.py': testCase },
      '',
      { runner: 'pytest', options: ['-o', 'python_files=*_tests.py'] },
    ],
    [
      { 'tests/test_a.py': `from django.db import models\n${bare}`, 'test_project/settings.py': '' },
      '',
      { options: ['--ds=test_project.settings'], supportPaths: ['test_project'] },
    ],
    [{ 'demo/tests.py': testCase }, '', { paths: ['demo/tests.py'], installed: true }],
    [{ 'src/test_demo.py': bare }, '', { paths: ['src/test_demo.py'] }],
    [{ 'test_demo.py': bare }, '', { paths: ['test_demo.py'] }],
    [
      { 'demo/a/tests/test_a.py': bare, 'test.py': 'unittest.TestCase' },
      '',
      { paths: ['demo/a/tests'], installed: true },
    ],
    [
      { 'checks/check_a.py': bare },
      '[tool.pytest.ini_options]\ntestpaths = "checks"\npython_files = ["check_*.py"]',
      { paths: ['checks'], supportPaths: ['pyproject.toml'] },
    ],
    [
      { 'tests/test_a.py': 'open("data/x"); "demo"', 'data/x': '', 'conftest.py': '' },
      '',
      { supportPaths: ['conftest.py', 'data'] },
    ],
  ])('case %#', async (files, rest, expected) => expect(await suiteOf(files, rest)).toMatchObject(expected));

  it('nowhere', async () => expect(await suiteOf({ 'tests/data.txt': '' })).toBeUndefined());
});

describe('what the tests require', () => {
  it('is what they import unguarded, spelt and bounded as upstream lists it', async () => {
    const code = `import os, demo, run_time\nimport yaml\nfrom . import helper\ntry:\n    import guarded\nexcept ImportError:\n    pass
'''\nimport in_string\n'''\nquote = "'''"\ndef test_it():\n    import listed, just_written\n`;
    const suite = await suiteOf(
      {
        'tests/test_a.py': code,
        'tests/helper.py': 'import attr',
        'tests/unused.py': 'import never',
        'tests/test_b.py': 'pytest.importorskip("numpy")\nx = pytest.importorskip("scipy")\nimport scipy',
      },
      'dependencies = ["run-time"]\n[dependency-groups]\ntest = ["PyYAML>=6", "listed", "guarded", "ruff", "pytest-cov"]',
    );
    expect(texts(suite?.requires)).toEqual(['attrs', 'listed', 'pytest', 'PyYAML>=6']);
  });

  it('includes the plugins that fixtures, marks and options call for', async () => {
    const suite = await suiteOf(
      {
        'tests/test_a.py': '@pytest.mark.asyncio\nasync def test_it(mocker, httpserver): pass',
        'tests/conftest.py': '@pytest.fixture\ndef httpserver(): pass',
      },
      '[tool.pytest.ini_options]\naddopts = "-n auto"',
    );
    expect(texts(suite?.requires)).toEqual(['pytest', 'pytest-asyncio', 'pytest-mock', 'pytest-xdist']);
  });

  it('includes the projects whose warnings the configuration filters', async () => {
    const filters =
      'error\n ignore:no sys.monitoring:coverage.exceptions.CoverageWarning\n ignore::demo.Old\n ignore::ssl.Odd:x';
    const suite = await suiteOf({
      'tests/test_a.py': bare,
      'pytest.ini': `[pytest]\nfilterwarnings = ${filters}`,
    });
    expect(texts(suite?.requires)).toEqual(['coverage', 'pytest']);
  });

  it('leaves out the plugins of options that get cleared', async () => {
    const suite = await suiteOf({
      'tests/test_a.py': bare,
      'pytest.ini': '[pytest]\naddopts = -n auto --cov=demo',
    });
    expect([suite?.clearOptions, texts(suite?.requires)]).toEqual([true, ['pytest']]);
  });

  it.each<[Files, string]>([
    [{ 'tox.ini': '[testenv]\nextras = socks\ndeps =\n  py27: mock' }, ''],
    [{ 'requirements-dev.txt': '-e .[socks]' }, ''],
    [{}, '[tool.hatch.envs.hatch-test]\nfeatures = ["socks"]'],
    [{}, '[tool.poetry.group.dev.dependencies]\nPySocks = "*"'],
  ])('includes an optional dependency that upstream tests with (%#)', async (files, rest) => {
    const suite = await suiteOf(
      { 'tests/test_a.py': bare, ...files },
      `optional-dependencies.socks = ["PySocks"]\n${rest}`,
    );
    expect(texts(suite?.requires)).toEqual(['PySocks', 'pytest']);
  });

  it('offers an extra that the tests only mention', async () => {
    const suite = await suiteOf(
      { 'tests/test_a.py': 'def test_it(): demo.get(http2=True)' },
      'optional-dependencies = { http2 = ["h2"], plot = ["x"] }',
    );
    expect(texts(suite?.helpful)).toEqual(['h2']);
  });

  it('offers what upstream lists for them and the package tries to import', async () => {
    const tries = 'try:\n    import dns.resolver, lxml\nexcept ImportError:\n    pass\n';
    const suite = await suiteOf(
      { 'tests/test_a.py': bare, 'demo/mail.py': tries },
      'optional-dependencies.test = ["pytest", "dnspython", "flake8"]',
    );
    expect(texts(suite?.helpful ?? [])).toEqual(['dnspython']);
  });

  it.each(['from demo.tests import base', 'from .base import Case'])(
    'includes what a helper inside the package imports: %s',
    async (line) => {
      const files = { 'demo/tests/test_a.py': `${line}\n${bare}`, 'demo/tests/base.py': 'import testtools' };
      expect(texts((await suiteOf(files))?.requires ?? [])).toEqual(['pytest', 'testtools']);
    },
  );

  it("includes Django's plugin, with the suite's own settings", async () => {
    const suite = await suiteOf({
      'tests/test_a.py': `from django.test import TestCase\n${bare}`,
      'tests/test_settings.py': bare,
      'tests/project/settings.py': 'SECRET_KEY = "x"',
    });
    expect(texts(suite?.requires ?? [])).toEqual(['django', 'pytest', 'pytest-django']);
    expect(suite).toMatchObject({ options: ['--ds=tests.project.settings'], obstacles: [expect.anything()] });
  });

  it.each([
    ['dependencies = ["sqlalchemy"]', ['pytest', 'flask-caching']],
    ['', ['pytest']],
  ])('includes what follows an importorskip if, by %j, the file goes on', async (rest, names) => {
    const code = `import pytest\nsa = pytest.importorskip("sqlalchemy")\nimport flask_caching\n${bare}`;
    expect(texts((await suiteOf({ 'tests/test_a.py': code }, rest))?.requires ?? [])).toEqual(names);
  });

  it('includes the plugin that declares a mark', async () => {
    const suite = await suiteOf({ 'tests/test_a.py': `@pytest.mark.no_cover\n${bare}` });
    expect(texts(suite?.requires)).toEqual(['pytest', 'pytest-cov']);
  });

  it('includes what a helper needs that only one test imports', async () => {
    const suite = await suiteOf({
      'tests/test_a.py': 'def test_it():\n    from . import plots\n',
      'tests/plots.py': 'import matplotlib',
    });
    expect(texts(suite?.requires)).toEqual(['matplotlib', 'pytest']);
  });

  it('does not cover benchmarks', async () => {
    const suite = await suiteOf({
      'tests/test_a.py': bare,
      'tests/test_b.py': bare,
      'tests/benchmarks/test_c.py': 'import pytest_codspeed',
    });
    expect([texts(suite?.requires), suite?.extraneous[0]?.test]).toEqual([['pytest'], 'tests/benchmarks']);
  });
});

describe('obstacles', () => {
  it.each([
    ['\nurlopen("https://service.org/x")', 'they need the network'],
    ['\npsycopg2.connect(dsn)', 'they need a server'],
    ['\nroot = tkinter.Tk()', 'they need a display'],
    ['\nserial.Serial("/dev/ttyUSB0")', 'they need a device'],
    ['\nfrom .helpers import x', 'they import ".helpers", which the release leaves out'],
    [
      '\nos.path.join(os.path.dirname(__file__), "data")',
      'they read "tests/data", which the release leaves out',
    ],
    [
      '\nos.path.join(os.path.dirname(__file__),\n  "a.json")',
      'they read "tests/a.json", which the release leaves out',
    ],
    ['\ndef test_it(client): pass', 'they use the fixture "client", which the release leaves out'],
    ['\nPath(__file__).parents[2] / "data"', 'they read files from above the release'],
    ['\nimport imp', 'they import "imp", which Python no longer has'],
    ['\nlistener = socket.socket()', 'they use the network, or servers of their own'],
    ['\nos.listdir("cases/valid/")', 'they read "cases/valid", which the release leaves out'],
    ['\ncompare_images(a, b)', 'they compare images, which differ with the versions of libraries'],
    ['\nimport uvicorn', 'they start servers'],
    ['\nfrom mypy import api', 'they run a type checker or a linter'],
    ['\nopen("setup.py")', 'they look into the source tree'],
    ['\nimport subprocess', 'they start other programs or processes'],
  ])('%j', async (code, reason) => {
    const suite = await suiteOf({ 'tests/test_a.py': code });
    expect(suite?.obstacles).toEqual([{ reason, evidence: { file: 'tests/test_a.py', line: 2 } }]);
  });

  it('a conftest.py that names a local server', async () => {
    const suite = await suiteOf({
      'tests/test_a.py': '',
      'tests/conftest.py': 'URI = "smb://localhost/share"',
    });
    expect(suite?.obstacles).toMatchObject([{ reason: 'they need a server' }]);
  });

  it.each([
    'import responses\nrequests.get("https://service.org")',
    'requests.get("http://localhost:1/")',
    '# psycopg2.connect(dsn)',
    'Path(__file__).parent.parent / "demo"',
    '@pytest.mark.parametrize(\n    "a, b", [(1, 2)]\n)\ndef test_it(a, b, tmp_path): pass',
  ])('none in %j', async (code) =>
    expect((await suiteOf({ 'tests/test_a.py': code }))?.obstacles).toEqual([]),
  );

  it.each([
    ['3.9', 1],
    ['3.12', 0],
  ])('warnings as errors, in a project for Python %s', async (python, count) => {
    const suite = await suiteOf(
      { 'tests/test_a.py': bare, 'pytest.ini': '[pytest]\nfilterwarnings = error' },
      `classifiers = ["Programming Language :: Python :: ${python}"]`,
    );
    expect(suite?.obstacles).toHaveLength(count);
  });

  it('tests inside the package', async () => {
    const { tests } = await read({
      'setup.py': 'from setuptools import setup\nsetup(name="demo", version="1", packages=["demo"])',
      'demo/__init__.py': '',
      'demo/tests/test_a.py': bare,
    });
    expect(tests?.obstacles[0]?.reason).toMatch(/^they lie inside the package/);
  });

  it('a package that starts programs', async () => {
    const suite = await suiteOf({ 'demo/run.py': 'import subprocess', 'tests/test_a.py': bare });
    expect(suite?.obstacles).toMatchObject([{ evidence: { file: 'demo/run.py' } }]);
  });

  it.each([
    ['3.4', 1],
    ['3.9', 0],
  ])('a release for Python 2 and %s has %d', async (newest, count) => {
    const classifiers = JSON.stringify(
      ['2.7', newest].map((each) => `Programming Language :: Python :: ${each}`),
    );
    const { tests } = await read({
      'setup.py': `from setuptools import setup\nsetup(name="demo", version="1", classifiers=${classifiers})`,
      'tests/test_a.py': bare,
    });
    expect(tests?.obstacles).toHaveLength(count);
  });

  it('a large suite', async () => {
    const suite = await suiteOf({ 'tests/test_a.py': bare.repeat(40_000) });
    expect(suite?.obstacles[0]?.reason).toMatch(/^they are large \(960 kB/);
  });

  it.each(['network', 'nonetwork'])('none where upstream marks its tests as %s', async (mark) => {
    const suite = await suiteOf({
      'tests/test_a.py': `@pytest.mark.${mark}\ndef test_it(): urlopen("https://service.org")`,
    });
    expect([suite?.obstacles, suite?.networkMarks]).toEqual([[], [mark]]);
  });
});
