import { describe, expect, test } from 'vitest';
import { generate } from '../../../src/index.js';
import { makeTarGz } from '../../helpers/archives.js';
import { demoProject, recipeFor, savedFile, sdistOf } from '../../helpers/recipes.js';

const specOf = async (project, options = {}) =>
  (await recipeFor('fedora', demoProject(project), options)).text;
const specAt = async (path) => (await generate('fedora', path)).files[0].content;

describe('names', () => {
  test('an application has no prefix and no subpackage', async () => {
    const { files, text } = await recipeFor('fedora', demoProject(), { application: true });
    expect(files[0].path).toBe('demo.spec');
    expect(text).toContain('\n%files -f %{pyproject_files}\n');
    expect(text).not.toContain('%package');
  });

  test('--name renames both packages, and the import name is still provided', async () => {
    const spec = await specOf({}, { name: 'other' });
    expect(spec).toMatch(/^Name: +python-other$/m);
    expect(spec).toMatch(/^%py_provides +python3-demo$/m);
  });
});

describe('Source', () => {
  test.each([
    ['1.0rc1', '%{pypi_source demo}', 'demo-1.0rc1'],
    ['1.0.dev3', '%{pypi_source demo 1.0.dev3}', 'demo-1.0.dev3'],
    ['1.0.post1', '%{pypi_source demo}', 'demo-%{version}'],
  ])('of version %s', async (version, source, folder) => {
    const spec = await specAt(await sdistOf(demoProject({ project: `version = "${version}"` })));
    expect(spec).toContain(`Source:         ${source}\n`);
    expect(spec).toContain(`%autosetup -p1 -n ${folder}\n`);
  });

  test('an archive without a top folder gets one', async () => {
    expect(await specAt(savedFile('demo-1.0.tar.gz', makeTarGz(demoProject())))).toContain(
      '%autosetup -p1 -c\n',
    );
  });
});

test.each([
  ['A small tool.', 'Small tool'],
  ['fast parsing', 'Fast parsing'],
  ['demo implementation', 'Demo implementation'],
  ['iOS helpers', 'iOS helpers'],
  [`Reads many kinds of files. ${'And more. '.repeat(9)}`, 'Reads many kinds of files'],
  [
    `Powerful processing library for documents, ${'very '.repeat(9)}quick`,
    'Powerful processing library for documents',
  ],
])('the summary %j becomes %j', async (summary, expected) => {
  expect(await specOf({ project: `description = "${summary}"` })).toContain(
    `\nSummary:        ${expected}\n`,
  );
});

describe('extras', () => {
  const project =
    'optional-dependencies = { Fancy_Out = ["rich"], rare = ["nowhere-packaged"], test = ["pytest"] }';

  test('by default, those that can be met are packaged under the names that dependants ask for', async () => {
    const spec = await specOf({ project });
    expect(spec).toContain('%pyproject_extras_subpkg -n python3-demo fancy_out\n');
    expect(spec).toContain('%pyproject_buildrequires -x fancy-out\n');
  });

  test('a long menu of them is only listed', async () => {
    const menu = [...'abcdef'].map((name) => `${name} = ["rich"]`).join(', ');
    const spec = await specOf({ project: `optional-dependencies = { ${menu} }` });
    expect(spec).toContain('# Extras that are not packaged: a, b, c, d, e, f\n%pyproject_buildrequires\n');
  });

  test('--extras chooses exactly', async () => {
    expect(await specOf({ project }, { extras: ['rare'] })).toContain(
      '%pyproject_extras_subpkg -n python3-demo rare\n',
    );
  });
});

test('[external] is translated by role, with ranges and machines', async () => {
  const spec = await specOf({
    tables: `[external]
build-requires = ["dep:virtual/compiler/cxx"]
host-requires = ["dep:generic/libffi@>=3.4", "dep:generic/gmp; platform_machine == 'x86_64'"]
dependencies = ["dep:generic/libsodium"]`,
  });
  expect(spec).toContain('BuildRequires:  gcc-c++\n');
  expect(spec).toContain('BuildRequires:  libffi-devel >= 3.4\n');
  expect(spec).toContain('%ifarch x86_64\nBuildRequires:  gmp-devel\n%endif\n');
  expect(spec).toMatch(/^Requires: +libsodium$/m);
  expect(spec).not.toContain('BuildArch');
});

test("a user's mapping lies over ours", async () => {
  const row = { id: 'dep:generic/libffi', specs: { build: [], host: 'my-ffi-devel', run: [] } };
  const mappings = [
    savedFile('mine.json', JSON.stringify({ name: 'Mine', package_managers: [], mappings: [row] })),
  ];
  const spec = await specOf({ tables: '[external]\nhost-requires = ["dep:generic/libffi"]' }, { mappings });
  expect(spec).toContain('BuildRequires:  my-ffi-devel\n');
  expect(spec).not.toContain('libffi-devel');
});

test('--vendor builds from a crate archive, and says how to make it', async () => {
  const { text, instructions } = await recipeFor('fedora', 'maturin', { vendor: true });
  expect(text).toContain('tar -xf %{SOURCE1}\n%cargo_prep -v vendor\n');
  expect(text).not.toContain('%cargo_generate_buildrequires');
  expect(instructions).toEqual([
    expect.stringMatching(/cargo vendor .* && tar -cJf python-\S+-vendor.tar.xz vendor$/),
  ]);
});

const withSetupPy = (head: string, keywords: string, files = {}) =>
  specOf({
    files: {
      'setup.py': `from setuptools import *\n${head}\nsetup(packages=["demo"], ${keywords})`,
      ...files,
    },
  });

test("each Rust extension's crates are required, and their licences listed", async () => {
  const spec = await withSetupPy(
    'from setuptools_rust import RustExtension',
    'rust_extensions=[RustExtension("demo." + name, name + "/Cargo.toml") for name in "ab"]',
    { 'a/Cargo.toml': '[package]\nname = "a"', 'b/Cargo.toml': '[package]\nname = "b"' },
  );
  expect(spec).toContain('pushd ./b >/dev/null\n%cargo_generate_buildrequires\n');
  expect(spec.match(/%\{cargo_license\} >+/g)).toEqual(['%{cargo_license} >', '%{cargo_license} >>']);
});

test("mypyc's shared library is packaged, whatever its hash", async () => {
  const compiling = (modules: string) =>
    withSetupPy('from mypyc.build import mypycify', `ext_modules=mypycify([${modules}])`, {
      'demo/a.py': 'a = 1',
      'demo/b.py': 'b = 1',
    });
  expect(await compiling('"demo/a.py", "demo/b.py"')).toContain('\n%{python3_sitearch}/*__mypyc.*.so\n');
  expect(await compiling('"demo/a.py"')).not.toContain('__mypyc');
});

test("a folder that bears the project's name is owned, however deep it lies", async () => {
  const spec = await withSetupPy('', 'data_files=[("share/jupyter/labextensions/demo/static", ["a.js"])]', {
    'a.js': ';',
  });
  expect(spec).toContain('\n%{_datadir}/jupyter/labextensions/demo/\n');
});

test('data files are packaged with the bytecode that pip makes of them', async () => {
  const places = ['share/doc/demo/examples', 'share/demo', 'share/plugins'].map(
    (folder) => `("${folder}", ["a.py"])`,
  );
  const setup = `from setuptools import setup\nsetup(packages=["demo"], data_files=[${places}, ("share/man/man1", ["demo.1"])])`;
  const spec = await specOf({ files: { 'setup.py': setup, 'a.py': '', 'demo.1': '' } });
  expect(/^%files [^\n]*\n(.*?)\n\n/ms.exec(spec)[1].split('\n')).toEqual([
    '%doc %{_docdir}/demo/',
    '%{_datadir}/demo/',
    '%{_datadir}/plugins/__pycache__/',
    '%{_datadir}/plugins/a.py',
    '%{_mandir}/man1/demo.1*',
  ]);
});
