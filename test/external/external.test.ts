import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { external, externalTable } from '../../src/index.js';
import { runCommand } from '../helpers/command.js';
import { demoProject, savedFile, scratchFolder, sdistOf } from '../helpers/recipes.js';

const declared = demoProject({
  tables: `[external]
build-requires = ["dep:virtual/compiler/c"]
host-requires = ["dep:generic/zlib@>=1.2", "dep:generic/libffi; sys_platform == 'win32'"]
dependencies = ["dep:generic/file"]
[external.optional-host-requires]
ssl = ["dep:generic/openssl"]`,
});

function mesonProject(table = '') {
  return demoProject({
    tables: `${table}\n[build-system]\nrequires = ["meson-python"]\nbuild-backend = "mesonpy"`,
    files: {
      'meson.build': `project('demo', 'c')
xml = dependency('libxml-2.0')
dvd = dependency('dvdread', version: ['>=6', '!=6.1'])
png = dependency('libpng', required: false)
import('python').find_installation().extension_module('_demo', 'demo.c', dependencies: [xml, dvd, png], install: true)`,
      'demo.c': '#include <Python.h>\n',
    },
  });
}

/** Whether a command starts with sudo depends on who runs the tests. */
function withoutSudo(text) {
  return text.replace(/(?<=^|&& )sudo /gm, '');
}

test.each([
  ['debian', 'apt-get install --yes gcc libmagic1t64 python3-dev zlib1g-dev'],
  ['debian+12', 'apt-get install --yes gcc libmagic1 python3-dev zlib1g-dev'],
  ['Fedora', 'dnf install -y file-libs gcc python3-devel zlib-devel'],
  ['spack', 'spack install file gcc python zlib-api'],
  ['arch', 'pacman -S --needed --noconfirm gcc python zlib'],
  ['homebrew', 'brew install gcc python zlib'],
  [
    'conda',
    "conda install --yes --channel=conda-forge --strict-channel-priority c-compiler libmagic python 'zlib>=1.2'",
  ],
])('the command for %s', async (ecosystem, command) => {
  const report = await external(await sdistOf(declared), { ecosystem });
  expect(withoutSudo(report.command)).toBe(command);
});

test('a need without a package is a note, and an optional one comes with --with', async () => {
  const report = await external(await sdistOf(declared), { ecosystem: 'arch', with: ['ssl'] });
  expect(report.command).toContain(' openssl ');
  expect(report.needs.find(({ id }) => id === 'dep:generic/file')?.packages).toBeNull();
  expect(report.notes.map(({ message }) => message)).toEqual([
    'No arch package is known for file. Install by hand, or add a --mapping.',
  ]);
});

test("a user's mapping adds an ecosystem, and its words are quoted", async () => {
  const manager = {
    name: 'apk',
    commands: { install: { command: ['apk', 'add', '{}'], multiple_specifiers: 'name-only' }, query: null },
    specifier_syntax: {
      version_ranges: { syntax: ['{name}', '{ranges}'], and: null, greater_than_equal: '--min={version}' },
    },
  };
  const mappings = [
    { id: 'dep:generic/zlib', specs: 'zlib-dev' },
    { id: 'dep:virtual/compiler/c', specs: ['gcc', "it's; $(odd)"] },
  ];
  const file = savedFile(
    'alpine.mapping.json',
    JSON.stringify({ name: 'Alpine', package_managers: [manager], mappings }),
  );
  const report = await external(await sdistOf(declared), { ecosystem: 'alpine', mappings: [file] });
  expect(report.command).toBe("apk add gcc 'it'\\''s; $(odd)' && apk add zlib-dev --min=1.2");
});

describe('the [external] table', () => {
  test('has groups, bounds that a DepURL can hold, and nothing that is implied', async () => {
    const { toml } = await externalTable(await sdistOf(mesonProject()));
    expect(toml).toMatchInlineSnapshot(`
      "[external]
      build-requires = [
        "dep:generic/pkg-config",
        "dep:virtual/compiler/c",
      ]
      host-requires = [
        "dep:generic/dvdread@>=6?pkgconfig=dvdread",
        "dep:generic/libxml2",
      ]

      [external.optional-host-requires]
      libpng = [
        "dep:generic/libpng",
      ]
      "
    `);
  });

  test.each([
    ['found', (toml) => mesonProject(toml)],
    ['declared', (toml) => (toml ? demoProject({ tables: toml }) : declared)],
  ])('of %s needs gives the same needs when it is read back', async (_, project) => {
    const needsOf = async (files) => {
      const { needs } = await external(await sdistOf(files), { ecosystem: 'debian' });
      return needs.map(({ id, role, feature, packages }) => ({ id, role, feature, packages }));
    };
    const { toml } = await externalTable(await sdistOf(project('')));
    expect(await needsOf(project(toml))).toEqual(await needsOf(project('')));
    expect((await externalTable(await sdistOf(project(toml)))).toml).toBe(toml);
  });
});

describe('--check', () => {
  /** A machine whose only programs answer from these lists. */
  async function check(project, programs, ...flags) {
    const folder = scratchFolder();
    for (const [program, answers] of Object.entries(programs)) {
      const cases = Object.entries(answers).map(([name, answer]) => `*' ${name}') printf '${answer}\\n';;`);
      writeFileSync(
        join(folder, program),
        `#!/bin/sh\ncase "$*" in\n${cases.join('\n')}\n*) exit 1;;\nesac\n`,
        { mode: 0o755 },
      );
    }
    const args = ['external', await sdistOf(project), '--check', '--ecosystem', 'debian', ...flags];
    const { status, stdout, stderr } = await runCommand(args, { env: { PATH: folder } });
    return { status, stdout: withoutSudo(stdout), stderr };
  }
  const installed = (version) => `Status: install ok installed\\nVersion: ${version}`;
  const all = {
    gcc: installed('4:14.2.0-1'),
    'python3-dev': installed('3.13.5-1'),
    libmagic1t64: installed('1:5.46-5'),
    'zlib1g-dev': installed('1:1.3-1'),
  };

  test('lists what is missing, removed or too old, with the command for just those', async () => {
    const answers = {
      ...all,
      libmagic1t64: 'Status: deinstall ok config-files',
      'zlib1g-dev': installed('1:1.1.4-1'),
    };
    const { status, stdout } = await check(declared, { 'dpkg-query': answers });
    expect(status).toBe(1);
    expect(stdout).toMatchInlineSnapshot(`
      "need        role   debian        here           seen in
      compiler/c  build  gcc           present        pyproject.toml (external.build-requires)
      openssl     host   libssl-dev                   pyproject.toml (external.optional-host-requires.ssl) [optional: --with ssl]
      python      host   python3-dev   present        pyproject.toml (external.build-requires) [implied]
      zlib >=1.2  host   zlib1g-dev    wrong version  pyproject.toml (external.host-requires)
      file        run    libmagic1t64  missing        pyproject.toml (external.dependencies)

      Missing: file. In a version that will not do: zlib.
      apt-get install --yes libmagic1t64 zlib1g-dev
      "
    `);
  });

  test('passes, and prints no command, when all is there', async () => {
    expect(await check(declared, { 'dpkg-query': all }, '--format', 'command')).toEqual({
      status: 0,
      stdout: '',
      stderr: 'Nothing is missing.\n',
    });
  });

  test('accepts a library that only pkg-config knows', async () => {
    const programs = { 'dpkg-query': all, 'pkg-config': { 'libxml-2.0': '2.14.0', dvdread: '5.0' } };
    const { status, stdout } = await check(
      mesonProject(),
      programs,
      '--format',
      'command',
      '--without',
      'png',
    );
    expect([status, stdout]).toEqual([1, 'apt-get install --yes libdvdread-dev ninja-build pkgconf\n']);
  });

  test('reads the answers of conda, which succeeds either way', async () => {
    const conda = {
      zlib: '# Name Version\\nzlib  1.1.4  h0',
      python: 'python  3.13.1  h0',
      'c-compiler': '# Name Version',
    };
    const { stdout } = await check(declared, { conda }, '--ecosystem', 'conda-forge');
    expect(stdout).toContain('Missing: compiler/c and file. In a version that will not do: zlib.');
  });

  test("refuses another machine's ecosystem", async () => {
    const { status, stderr } = await check(declared, {});
    expect(status).toBe(1);
    expect(stderr).toContain('cannot ask dpkg-query what is installed: it is not on this machine');
  });
});

test('a required need that --without takes out is marked, and not installed', async () => {
  const args = ['external', await sdistOf(declared), '--ecosystem', 'debian', '--without', 'zlib'];
  const { stdout } = await runCommand(args);
  expect(stdout).toMatch(/^zlib .*\[left out]$/m);
  expect(stdout).toContain('apt-get install --yes gcc libmagic1t64 python3-dev\n');
});

test('a pure release needs nothing', async () => {
  const sdist = await sdistOf(demoProject());
  const output = async (format) =>
    (await runCommand(['external', sdist, '--ecosystem', 'fedora', '--format', format])).stdout;
  expect(await output('table')).toBe('No need outside PyPI was found for demo 1.0.\n');
  expect(await output('toml')).toBe('[external]\n');
  expect(await output('command')).toBe('');
  expect(JSON.parse(await output('json'))).toMatchObject({ needs: [], command: null });
});
