import { expect, test } from 'vitest';
import { recipeFrom } from '../../../src/commands/generate/recipe.js';
import { readRelease } from '../../../src/commands/read.js';
import { demoProject, fixedOptions, fixtureFiles, recipeFor, sdistOf } from '../../helpers/recipes.js';
import { overriding } from '../debian/recipe.js';
import { installing } from '../installing.js';
import { requiring } from '../plans.js';

const specOf = async (project, options = {}) => (await recipeFor('fedora', project, options)).text;

async function specAfter(project, change) {
  const reading = structuredClone(await readRelease(await sdistOf(project), {}));
  change(reading);
  return (await recipeFrom('fedora', reading, fixedOptions)).recipe.files[0].content;
}

const withCrates = (dependencies: string) => ({
  ...fixtureFiles('maturin'),
  'Cargo.toml': `[package]\nname = "rusty_sum"\nversion = "1.0.0"\n[lib]\ncrate-type = ["cdylib"]\n[dependencies]\n${dependencies}\n`,
});

test('a package that Fedora has keeps its epoch', async () => {
  expect(await specOf(demoProject({ project: 'name = "wheel"' }))).toMatch(/^Epoch: +1\nVersion:/m);
  expect(await specOf(demoProject())).not.toContain('Epoch');
});

test("a library's bound has its package's epoch", async () => {
  const spec = await specOf(
    demoProject({ tables: '[external]\nhost-requires = ["dep:generic/gmp@>=6.1,<7"]' }),
  );
  expect(spec).toContain('BuildRequires:  (gmp-devel >= 1:6.1 with gmp-devel < 1:7~~)\n');
});

test('crates that Fedora lacks are named, and a pin gives way to a compatible release', async () => {
  const { notes, text, files } = await recipeFor(
    'fedora',
    withCrates('crate-for-nobody = "1"\nserde = "=1.0.1"'),
  );
  expect(notes.find(({ code }) => code === 'crates-unavailable').message).toContain(
    ': crate-for-nobody 1 (not packaged).',
  );
  expect(text).toMatch(/^Patch: +fedora-crates.patch$/m);
  expect(files[1].content).toContain('-serde = "=1.0.1"\n+serde = "1.0.1"\n');
});

test("maturin's locked and strip are lifted", async () => {
  const spec = await specAfter('maturin', ({ native }) => {
    native.rust.maturinFlags = ['locked', 'strip'];
  });
  expect(spec).toContain(String.raw`s/^ *(locked|strip) *= *true/\1 = false/' pyproject.toml`);
});

test("Cython's output is deleted and made again", async () => {
  const project = installing('packages=["demo"], ext_modules=[Extension("demo._c", ["demo/_c.cpp"])]', [
    'demo/_c.pyx',
  ]);
  const spec = await specOf({ ...project, 'demo/_c.cpp': '\n'.repeat(50_000) });
  expect(spec).toContain('rm -f -- demo/_c.cpp\n');
  expect(spec).toContain('%build\ncython --cplus demo/_c.pyx\n%pyproject_wheel\n');
  expect(spec).toContain('BuildRequires:  python3dist(cython)\n');
});

test('a dropped requirement leaves the metadata, with the macros that can do that', async () => {
  const spec = await specOf(demoProject({ project: 'dependencies = ["argparse"]' }));
  expect(spec).toContain('%pyproject_patch_dependency argparse:ignore\n');
  expect(spec).toContain('BuildRequires:  pyproject-rpm-macros >= 1.20.1\n');
});

test('%py_provides has dashes', async () => {
  expect(await specOf(installing('packages=["other_name"]', ['other_name/__init__.py']))).toMatch(
    /^%py_provides +python3-other-name$/m,
  );
});

test("flags are added to Fedora's own, and classifiers are taken out", async () => {
  const spec = await specOf(
    'c-extension',
    overriding(
      'zcheck',
      'compiler-flags = ["-Wno-error=int-conversion"]\ndrop-classifiers = ["Topic :: New"]',
    ),
  );
  expect(spec).toContain("export CFLAGS+=' -Wno-error=int-conversion'\n%pyproject_wheel");
  expect(spec).toContain(String.raw`sed -i -E "s/[\"']Topic :: New[\"'] *,?//" pyproject.toml`);
});

test('a prebuilt program makes the package one for its architecture, without a debug package', async () => {
  const spec = await specAfter(demoProject(), ({ native }) => {
    native.architectureSpecific = { reason: 'it holds a program', evidence: { file: 'demo/run' } };
  });
  expect(spec).not.toContain('noarch');
  expect(spec).toContain('%global debug_package %{nil}\n');
});

test('a vendored Python package is provided as a bundle', async () => {
  const spec = await specAfter(demoProject(), ({ native }) => {
    native.bundles = [
      {
        name: 'Tiny_Scale',
        version: '2.1',
        language: 'python',
        path: 'demo/_vendor',
        evidence: { file: 'x' },
      },
    ];
  });
  expect(spec).toMatch(/^Provides: +bundled\(python3dist\(tiny-scale\)\) = 2.1$/m);
});

test("a forge's address has the version as a macro, and the archive a name of its own", async () => {
  const repository = 'https://forge.example/acme/demo-1.0';
  const spec = await specAfter(demoProject(), ({ origin }) => {
    const archiveUrl = `${repository}/archive/refs/tags/v1.0.tar.gz`;
    origin.forge = { kind: 'github', repository, tag: 'v1.0', tagPrefix: 'v', version: '1.0', archiveUrl };
  });
  expect(spec).toContain(
    `Source:         ${repository}/archive/refs/tags/v%{version}.tar.gz#/demo-%{version}.tar.gz\n`,
  );
});

test("a pre-release's version variable follows the Version tag", async () => {
  const spec = await specAfter('setuptools-module', ({ project }) => {
    project.version = '2.0rc1';
  });
  expect(spec).toContain("export SETUPTOOLS_SCM_PRETEND_VERSION=$(echo '%{version}' | tr -d '~')\n");
});

test("PyPI's wrappers of tools become the tools", async () => {
  const tables =
    '[build-system]\nrequires = ["setuptools", "cmake>=3.20", "ninja", "patchelf"]\nbuild-backend = "setuptools.build_meta"';
  const spec = await specOf(demoProject({ tables }));
  expect(spec.match(/(?<=^BuildRequires: +)\S.*/gm)).toEqual(
    expect.arrayContaining(['cmake >= 3.20', 'ninja-build', 'patchelf']),
  );
  expect(spec.match(/\w+(?=:ignore)/g)).toEqual(['cmake', 'ninja', 'patchelf']);
});

test("the public domain has Fedora's own name, which is allowed", async () => {
  const { text, codes } = await recipeFor('fedora', demoProject(), {
    license: 'MIT AND LicenseRef-Public-Domain',
  });
  expect(text).toMatch(/^License: +MIT AND LicenseRef-Fedora-Public-Domain$/m);
  expect(codes).toEqual([]);
});

test('a module that the plan does not import is not imported by the macro either', async () => {
  const project = installing('packages=["demo", "demo_gui"]', ['demo_gui/__init__.py']);
  const spec = await specOf(project, overriding('demo', 'imports = ["demo"]'));
  expect(spec.match(/^%\w+_check_import.*/gm)).toEqual(['%py3_check_import demo']);
});

test("a written-out extra of a dependency is taken in either of rpm's spellings", async () => {
  const spec = await specOf(
    demoProject(),
    overriding('demo', 'add-requires = ["lxml[html_clean]>=5", "a-b[c]"]'),
  );
  expect(spec).toContain(
    'BuildRequires:  (python3dist(lxml[html-clean]) >= 5 or python3dist(lxml[html_clean]) >= 5)\n',
  );
  expect(spec).toContain('BuildRequires:  python3dist(a-b[c])\n');
});

test.each([
  ['lxml[html-clean]', []],
  ['lxml[nothing]', [expect.stringContaining('seems to lack python3dist(lxml[nothing]).')]],
])("Rawhide's packages for extras are known: %s", async (requirement, messages) => {
  const { notes } = await recipeFor('fedora', requiring([requirement]));
  expect(notes.map(({ message }) => message)).toEqual(messages);
});
