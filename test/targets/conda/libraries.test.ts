import { describe, expect, test } from 'vitest';
import { demoProject } from '../../helpers/recipes.js';
import { linking, withMesonFeatures } from '../native-projects.js';
import { planFor, requiring } from '../plans.js';
import { conda } from './rendering.js';

/** What follows Python, pip and the backend under host. */
async function librariesOf(files) {
  const { text } = await conda(files);
  return /\n {2}host:\n(.*)\n {2}run:/s.exec(text)[1].replaceAll('    - ', '').split('\n').slice(3);
}

describe('host packages', () => {
  test.each([
    [{ libraries: ['cairo'] }, ['cairo', 'expat', 'glib', 'xorg-xorgproto', 'zlib']],
    [{ headers: ['omp.h'] }, ['libgomp  # [linux]', 'llvm-openmp  # [osx]']],
    [{ libraries: ['odbc'] }, ['unixodbc  # [unix]']],
    [{ libraries: ['curl'] }, ['libcurl']],
    [
      { libraries: ['curl'], setup: 'import subprocess\nsubprocess.check_output(["curl-config", "--libs"])' },
      ['libcurl', 'openssl  # [unix]'],
    ],
  ])('%j needs %j', async (build, expected) => {
    expect(await librariesOf(linking(build))).toEqual(expected);
  });

  test("a library's bound is not put on the packages that come with it", async () => {
    const files = demoProject({ tables: '[external]\nhost-requires = ["dep:generic/mpfr@>=4.1"]' });
    expect(await librariesOf(files)).toEqual(['gmp', 'mpfr >=4.1']);
  });

  test('a library that conda-forge lacks draws a note', async () => {
    expect((await conda(linking({ libraries: ['yara'] }))).codes).toEqual(['not-packaged']);
  });

  test('a bundled copy stays where the packaged one cannot stand in', async () => {
    const files = demoProject({
      files: {
        'setup.py': `import os
from setuptools import Extension, setup
if os.environ.get("DEMO_SYSTEM_LZF") == "1":
    more = {"sources": ["fast.c"], "libraries": ["lzf"]}
else:
    more = {"sources": ["fast.c", "lzf/lzf_c.c"], "include_dirs": ["lzf"]}
setup(ext_modules=[Extension("demo.fast", **more)])`,
        'fast.c': '#include <Python.h>\n#include "lzf.h"\n',
        'lzf/lzf.h': '',
        'lzf/lzf_c.c': '',
      },
    });
    expect((await planFor('debian', files)).environment).toEqual({ DEMO_SYSTEM_LZF: '1' });
    expect((await conda(files)).text).not.toMatch(/SYSTEM_LZF|- liblzf/);
  });
});

describe('other systems', () => {
  const named = (...systems: string[]) => ({
    project: `classifiers = ${JSON.stringify(systems.map((system) => `Operating System :: ${system}`))}`,
  });

  test.each([
    [{}, undefined],
    [{ libraries: ['ldap'] }, 'win'],
    [{ libraries: ['asound'] }, 'not linux'],
    [named('POSIX'), 'win'],
    [named('POSIX :: Linux'), 'not linux'],
    [named('POSIX :: Linux', 'Microsoft :: Windows'), 'osx'],
    [named('POSIX :: Linux', 'OS Independent'), undefined],
    [{ libraries: ['ldap'], project: 'requires-python = ">=3.11"' }, 'win or match(python, "<3.11")'],
  ])('%j skips %s', async (build, skip) => {
    const { v1, text, notes } = await conda(linking(build));
    expect([v1.build.skip, notes]).toEqual([skip, []]);
    expect(text.includes('  # Not for every system: ')).toBe(skip !== undefined);
  });

  test('a library that the build only looks for is listed where it exists', async () => {
    const { v1, text } = await conda(withMesonFeatures([['sound', 'auto', 'alsa']]));
    expect(v1.build.skip).toBeUndefined();
    expect(text).toContain('    - alsa-lib  # [linux]\n');
  });

  test('classifiers do not narrow a pure release', async () => {
    expect((await conda(demoProject(named('POSIX :: Linux')))).v1.requirements.run).toHaveLength(1);
  });

  test.each([
    [['windows'], ['pexpect', '__unix']],
    [
      ['macos', 'windows'],
      ['pexpect', '__linux'],
    ],
  ])('a noarch package that is not for %j requires %j', async (systems, expected) => {
    const plan = await planFor('conda', requiring(['colorama; os_name == "nt"', 'pexpect; os_name != "nt"']));
    const unsupportedSystems = systems.map((system) => ({ system, reason: 'it forks' }));
    const { v1, files } = await conda([{ ...plan, unsupportedSystems }]);
    expect([v1.build.noarch, v1.requirements.run.slice(1), files.length]).toEqual(['python', expected, 1]);
  });
});
