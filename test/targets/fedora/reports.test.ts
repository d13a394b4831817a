// Each test is a bug that was reported against another generator. The projects are our own stand-ins.
import { expect, test } from 'vitest';
import { generate } from '../../../src/index.js';
import { inFolder, makeWheel, makeZip } from '../../helpers/archives.js';
import { demoProject, fixedOptions, recipeFor, savedFile, sdistOf } from '../../helpers/recipes.js';

const setupPy = (keywords: string, prelude = '') =>
  `from setuptools import setup\n${prelude}\nsetup(version="1.0", ${keywords})\n`;
const specOf = async (files, options = {}) => (await recipeFor('fedora', files, options)).text;
const specAt = async (path) =>
  (await generate('fedora', path, { maintainer: fixedOptions.maintainer })).files[0].content;

test('pyp2rpm 44: the module is read, not guessed from the name', async () => {
  const files = {
    'setup.py': setupPy('name="web-contrib-notes", packages=["web_notes"]'),
    'web_notes/__init__.py': '',
  };
  expect(await specOf(files)).toMatch(/^%pyproject_save_files -L web_notes$/m);
});

test('pyp2rpm 115: a single file is a module', async () => {
  const files = { 'setup.py': setupPy('name="walker", py_modules=["walker"]'), 'walker.py': '' };
  expect(await specOf(files)).toMatch(/^%pyproject_save_files -L walker$/m);
});

test('pyp2rpm 220: scripts are packaged', async () => {
  expect(await specOf(demoProject({ project: 'scripts = { pydemo = "demo:main" }' }))).toMatch(
    /^%\{_bindir\}\/pydemo$/m,
  );
});

test('pyp2rpm 95: Source and the unpack folder come from the archive', async () => {
  const files = demoProject({ project: 'name = "demo-client"' });
  const spec = await specAt(
    await sdistOf(files, { filename: 'Demo_Client-1.0.tar.gz', topFolder: 'demo.client-1.0' }),
  );
  expect(spec).toMatch(/^Source: +%\{pypi_source Demo_Client\}$/m);
  expect(spec).toContain('%autosetup -p1 -n demo.client-%{version}\n');
});

test.each([
  ['pyp2rpm 182', 'plugin~=0.1rc1', '(python3dist(plugin) >= 0.1~rc1 with python3dist(plugin) < 1~~)'],
  ['rpm 639', 'convert!=5.4', '(python3dist(convert) < 5.4~~ or python3dist(convert) > 5.4)'],
  ['autodocsumm 55', 'Sphinx>=2.2.*', 'python3dist(sphinx) >= 2.2'],
])('%s: %s is written as rpm means it', async (_, requirement, expected) => {
  const metadata = `Metadata-Version: 2.1\nName: demo\nVersion: 1.0\nRequires-Dist: ${requirement}\n`;
  const wheel = makeWheel('demo', '1.0', { 'demo.py': '', 'demo-1.0.dist-info/METADATA': metadata });
  expect(await specAt(savedFile('demo-1.0-py3-none-any.whl', wheel))).toContain(
    `BuildRequires:  ${expected}\n`,
  );
});

test('pyp2rpm 279: a project without setup.py works', async () => {
  expect(await specOf('poetry')).toContain('\n%pyproject_wheel\n');
});

test('pyp2rpm 88: computed requirements are left to the generators, with a note', async () => {
  const files = {
    'setup.py': setupPy(
      'name="demo", py_modules=["demo"], install_requires=elsewhere.find()',
      'import elsewhere',
    ),
    'demo.py': '',
  };
  const { text, notes } = await recipeFor('fedora', files);
  expect(text).toMatch(/^%pyproject_buildrequires$/m);
  expect(text).not.toMatch(/^Requires:/m);
  expect(notes.map(({ message }) => message).join()).toMatch(/requirements/);
});

test('py2pack 100: Requires-Python stays out, and only the version in Source is replaced', async () => {
  const spec = await specOf(
    demoProject({ project: 'name = "demo1"\nversion = "1"\nrequires-python = ">=2.6,!=3.0.*"' }),
  );
  expect(spec).toMatch(/^BuildRequires: +python3-devel$/m);
  expect(spec).toContain('https://index.example/packages/source/d/demo1/demo1-%{version}.tar.gz\n');
});

test('pyp2spec 31: a stubs package is named in the import check too', async () => {
  const spec = await specOf('setuptools-stubs');
  const [, stubs] = /^%pyproject_save_files -. (\S+-stubs)$/m.exec(spec);
  expect(spec).toContain(`%py3_check_import ${stubs}\n`);
});

test('pyp2spec 13, 17, 18 and 19: poor metadata is never pasted', async () => {
  const keywords =
    'license="Do as\\nyou please, mostly.", classifiers=["License :: OSI Approved"], description=""';
  const { text, codes } = await recipeFor('fedora', {
    'setup.py': setupPy(`name="demo", py_modules=["demo"], ${keywords}`),
    'demo.py': '',
  });
  expect(text).toMatch(/^License: +LicenseRef-Unknown$/m);
  expect(text).toMatch(/^Summary: +Python module demo$/m);
  expect(text).toMatch(/^URL: +https:\/\/index.example\/project\/demo\/$/m);
  expect(codes).toContain('license-unclear');
});

test('pyp2spec 18: a summary of several lines becomes one', async () => {
  expect(await specOf(demoProject({ project: 'description = "Two\\nlines."' }))).toMatch(
    /^Summary: +Two lines$/m,
  );
});

test('pyp2spec 12: a zip sdist is named as one', async () => {
  const spec = await specAt(savedFile('demo-1.0.zip', makeZip(inFolder('demo-1.0', demoProject()))));
  expect(spec).toMatch(/^Source: +%\{pypi_source demo %\{version\} zip\}$/m);
});

test('pyp2spec 64: a licence string draws a note only for a release whose setuptools is too old', async () => {
  expect((await recipeFor('fedora', demoProject(), { python: '3.13' })).codes).toEqual([
    'license-needs-setuptools',
  ]);
  expect((await recipeFor('fedora', demoProject())).codes).toEqual([]);
});

test('pypi2spec 14: the python- prefix is not doubled', async () => {
  const { files, text } = await recipeFor('fedora', demoProject({ project: 'name = "python-demo"' }));
  expect(files[0].path).toBe('python-demo.spec');
  expect(text).toMatch(/^%package -n +python3-demo$/m);
});
