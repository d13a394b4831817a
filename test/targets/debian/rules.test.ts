import { describe, expect, test } from 'vitest';
import { demoProject } from '../../helpers/recipes.js';
import { debianAfter, debianFor, overriding } from './recipe.js';

const tested = demoProject({ files: { 'tests/test_demo.py': 'import pytest\n\ndef test_it(): pass\n' } });

const installing = (...files) => ({ known: true as const, value: files, evidence: [] });

describe('building', () => {
  test("the packager's environment, build options, renames and dropped requirements are written", async () => {
    const { file, field } = await debianFor(
      demoProject({ project: 'dependencies = ["idna<2", "six", "attrs"]' }),
      overriding(
        'demo',
        `environment = { DEMO_SYSTEM = "1" }
         build-options = ["setup-args=-Dfast=true"]
         renames = { attrs = "python3-other-attrs" }
         drop-bounds = ["idna"]
         drop-requires = ["six"]`,
      ),
    );
    expect(file('rules')).toContain('export DEMO_SYSTEM = 1\n');
    expect(file('rules')).toContain('export PYBUILD_BUILD_ARGS = --config-setting=setup-args=-Dfast=true\n');
    expect(field('Depends').slice(0, 2)).toEqual(['python3-idna', 'python3-other-attrs']);
    expect(file('py3dist-overrides')).toBe('attrs python3-other-attrs\nidna python3-idna\nsix\n');
  });

  test("a variable that would steer make or pybuild is not taken from upstream's build", async () => {
    const environment = { SHELL: '/bin/evil', PYBUILD_BEFORE_BUILD: 'evil', LDFLAGS: '-lm' };
    const recipe = await debianAfter(demoProject(), ({ native }) => {
      native.switches.push({ environment, reason: 'a switch', evidence: { file: 'setup.py' } });
    });
    expect(recipe.file('rules')).not.toContain('evil');
    expect(recipe.file('rules')).toContain('export DEB_LDFLAGS_MAINT_APPEND = -lm\n');
    expect(recipe.codes).toEqual(['setting-left-out', 'setting-left-out']);
  });

  test('headers are installed by setup.py, as pybuild cannot unpack them from a wheel', async () => {
    const { file, field } = await debianAfter('c-extension', ({ project }) => {
      project.installed = installing({ place: 'include', kind: 'header', path: 'demo.h' });
    });
    expect(file('rules')).toContain('export PYBUILD_SYSTEM = distutils\n');
    expect(field('Build-Depends')).not.toContain('pybuild-plugin-pyproject');
  });

  test('tests in a package that the build leaves out are put there for the run', async () => {
    const tables = '[tool.setuptools]\npackages = ["demo"]\ninclude-package-data = false';
    const files = { 'demo/tests/__init__.py': '', 'demo/tests/test_a.py': 'def test_it(): pass' };
    const rules = (await debianFor(demoProject({ tables, files }), { tests: 'run' })).file('rules');
    expect(rules).toContain('PYBUILD_BEFORE_TEST = cd {build_dir} && cp -r {dir}/demo/tests demo/tests\n');
    expect(rules).toContain('PYBUILD_AFTER_TEST = rm -rf {build_dir}/demo/tests\n');
  });

  test("upstream's build.py is kept from hiding the build tool", async () => {
    const rules = (await debianFor(demoProject({ files: { 'build.py': '' } }))).file('rules');
    expect(rules).toContain('export PYBUILD_BUILD_ARGS = $(CURDIR)\n');
    expect(rules).toContain('\tdh_auto_build --sourcedirectory=debian -- --system=pyproject\n');
  });

  test('names that unittest has removed are replaced, if the tests run', async () => {
    const code =
      'import unittest\nclass T(unittest.TestCase):\n    def test_it(self): self.assertEquals(1, 1)';
    const project = demoProject({ files: { 'tests/test_a.py': code, 'tests/test_b.py': '' } });
    const { file } = await debianFor(project, { tests: 'run' });
    expect(file('rules')).toContain("\tsed -i 's/self[.]assertEquals(/self.assertEqual(/' tests/test_a.py\n");
    expect(file('source/options')).toContain('"^tests/test_a[.]py$"');
    expect((await debianFor(project)).file('rules')).not.toContain('sed -i');
  });

  test('a link among the tests that leads nowhere is cleaned, as pybuild cannot copy it', async () => {
    const nowhere = { symlink: '../gone.svg' };
    const files = {
      'tests/test_a.py': 'def test_it(): pass',
      'tests/logo.svg': nowhere,
      'art/logo.svg': nowhere,
    };
    expect((await debianFor(demoProject({ files }))).file('clean')).toBe('tests/logo.svg\n');
  });

  test("Cython's output and the build's leftovers are cleaned", async () => {
    const { file, field } = await debianAfter('cython', ({ project }) => {
      project.habits.cythonOutput = [
        { path: 'quick_primes/_trial.c', source: 'quick_primes/_trial.pyx', isRemade: true },
      ];
      project.habits.leftovers = ['quick_primes/*.so'];
      project.habits.rewritten = ['quick_primes/_version.py'];
    });
    expect(file('clean')).toBe('quick_primes/*.so\nquick_primes/_trial.c\n');
    expect(file('source/options')).toContain('extend-diff-ignore = "^quick_primes/_version[.]py$"\n');
    expect(field('Build-Depends')).toContainEqual(expect.stringMatching(/^cython3:native/));
  });

  test("Cython is run by the recipe where upstream's build compiles its output as shipped", async () => {
    const setup =
      "from setuptools import setup, Extension\nsetup(ext_modules=[Extension('demo._c', ['demo/_c.cpp'])])";
    const files = { 'setup.py': setup, 'demo/_c.pyx': '', 'demo/_c.cpp': '\n'.repeat(50_000) };
    const { file } = await debianFor(demoProject({ files }));
    expect(file('clean')).toBe('demo/_c.cpp\n');
    expect(file('rules')).toContain('execute_before_dh_auto_build:\n\tcython3 --cplus demo/_c.pyx\n');

    const cimports = {
      'demo/_c.pyx': 'from fuse cimport *\ncimport near',
      'pxd/fuse.pxd': '',
      'demo/near.pxd': '',
    };
    const rules = (await debianFor(demoProject({ files: { ...files, ...cimports } }))).file('rules');
    expect(rules).toContain('\tcython3 --cplus -Ipxd demo/_c.pyx\n');
  });

  test("a library that no table lists goes by Debian's rule for names, under a note", async () => {
    const setup = (library) => ({
      'setup.py': `from setuptools import *\nsetup(ext_modules=[Extension("demo._c", ["c.c"], libraries=["${library}"])])`,
      'c.c': '',
    });
    const packaged = await debianFor(demoProject({ files: setup('libleidenalg') }));
    expect(packaged.field('Build-Depends')).toContain('liblibleidenalg-dev');
    expect(packaged.codes).toEqual(['name-unchecked']);
    expect((await debianFor(demoProject({ files: setup('nowhere') }))).codes).toEqual(['need-unresolved']);
  });

  test("flags are added to Debian's own, and classifiers are taken out", async () => {
    const { file } = await debianFor(
      'c-extension',
      overriding(
        'zcheck',
        'compiler-flags = ["-Wno-error=int-conversion"]\ndrop-classifiers = ["Topic :: New"]',
      ),
    );
    expect(file('rules')).toContain('export DEB_CFLAGS_MAINT_APPEND = -Wno-error=int-conversion\n');
    expect(file('rules')).toMatch(
      /^execute_after_dh_auto_configure:\n\tsed .*Topic :: New.* pyproject.toml$/m,
    );
    expect(file('source/options')).toContain('"^pyproject[.]toml$"');
  });

  test("a library's range is written whole, with its package's epoch", async () => {
    const { field } = await debianFor(
      demoProject({ tables: '[external]\nhost-requires = ["dep:generic/gmp@>=6.1,<7"]' }),
    );
    expect(field('Build-Depends')).toEqual(
      expect.arrayContaining(['libgmp-dev (>= 2:6.1)', 'libgmp-dev (<< 2:7~)']),
    );
  });

  test('headers that Debian keeps in a folder of their own are found', async () => {
    const { file } = await debianFor('c-extension', { with: ['liblzf'] });
    expect(file('rules')).toContain('export DEB_CPPFLAGS_MAINT_APPEND = -I/usr/include/liblzf\n');
  });

  test("a RUNPATH into HDF5's folder is removed", async () => {
    const { file, field } = await debianFor('c-extension', { with: ['hdf5'] });
    expect(file('rules')).toContain('chrpath -d');
    expect(field('Build-Depends')).toContain('chrpath');
  });

  test('a library that stays bundled is declared', async () => {
    const recipe = await debianAfter('c-extension', ({ native }) => {
      native.bundles.push({ name: 'tiny', path: 'third/tiny', evidence: { file: 'setup.py' } });
    });
    expect(recipe.file('copyright')).toContain(' A copy of tiny is in third/tiny.\n');
    expect(recipe.codes).toEqual(['embedded-copy']);
  });
});

describe('testing', () => {
  test('skipped tests are deselected, each with its reason', async () => {
    const skips = `[overrides.demo.skip-tests]
      "tests/test_demo.py::test_it" = "it needs a display"
      "tests/test_net.py" = "it needs the network"
      test_slow = "it takes an hour"`;
    const { file } = await debianFor(tested, overriding('demo', skips));
    expect(file('rules')).toContain('# Skipped test_slow: it takes an hour\n');
    expect(file('rules')).toContain(
      " --deselect=tests/test_demo.py::test_it --ignore=tests/test_net.py -k 'not test_slow' tests\n",
    );
  });

  test('a unittest package is discovered from the top, with the time zones that it names', async () => {
    const code = 'import unittest\nclass T(unittest.TestCase):\n    def test_it(self): "US/Eastern"\n';
    const { file, field } = await debianFor(
      demoProject({ files: { 'tests/__init__.py': '', 'tests/test_a.py': code } }),
    );
    expect(file('rules')).toContain('= {interpreter} -m unittest discover -t . -s tests -v\n');
    expect(field('Build-Depends')).toContain('tzdata-legacy <!nocheck>');
  });

  test("a binding's tests get the programs that come with its library", async () => {
    const { field } = await debianFor('c-extension', { with: ['graphviz'] });
    expect(field('Build-Depends').filter((entry) => entry.endsWith('<!nocheck>'))).toEqual([
      'graphviz <!nocheck>',
      'python3-pytest <!nocheck>',
    ]);
  });

  test('an import test is written out where autodep8 would find no package to test', async () => {
    const { file, field } = await debianFor(demoProject({ project: 'name = "other"' }));
    expect(field('Testsuite')).toEqual([]);
    expect(file('tests/control')).toMatch(
      /\$python -c 'import demo'; done\nDepends: python3-all, python3-demo\n/,
    );
  });

  test('without tests the imports are checked, in the build and by autopkgtest, and the rules say why', async () => {
    const { file, field } = await debianFor(tested, { tests: 'import' });
    expect(file('rules')).toContain("# Upstream's tests are not run: the packager chose");
    expect(file('rules')).toContain("export PYBUILD_TEST_ARGS = {interpreter} -c 'import demo'\n");
    expect(field('Testsuite')).toEqual(['autopkgtest-pkg-python']);
    expect(file('tests/autopkgtest-pkg-python.conf')).toBe('import_name = demo\n');
    expect(field('Build-Depends')).not.toContain('python3-pytest <!nocheck>');
  });
});
