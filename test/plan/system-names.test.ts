import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { knownEcosystems } from '../../src/ecosystems/pep804/search.js';
import { systemNames } from '../../src/ecosystems/system-names.js';

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'recipegen-'));
  vi.stubEnv('XDG_DATA_HOME', join(folder, 'home'));
  vi.stubEnv('XDG_DATA_DIRS', join(folder, 'system'));
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

function save(name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(
    path,
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
  return path;
}

function mapping(id, specs, rest = {}) {
  return { mappings: [{ id: `dep:generic/${id}`, specs }], ...rest };
}

function lookUp(ecosystem, id, { role = 'host', pkgconfig = [], files = [] } = {}) {
  const need = { id: id.includes(':') ? id : `dep:generic/${id}`, role, pkgconfig };
  const { status, packages } = systemNames(ecosystem, files).packagesFor(need);
  return [status, ...packages].join(' ');
}

describe('the catalogue', () => {
  test.each([
    ['debian', 'libxslt', 'host', 'mapped libxslt1-dev'],
    ['debian', 'libxslt', 'run', 'mapped libxslt1.1'],
    ['debian', 'libxslt', 'build', 'mapped libxslt1-dev'],
    ['debian+13', 'eigen', 'run', 'mapped'],
    ['debian', 'dep:github/apache/ARROW', 'host', 'not-packaged'],
    ['debian', 'no-such', 'host', 'unknown'],
    ['ubuntu', 'libjpeg', 'run', 'mapped libjpeg-turbo8'],
    ['ubuntu', 'gsl', 'host', 'unchecked libgsl-dev'],
    ['fedora', 'dep:virtual/interface/blas', 'host', 'mapped flexiblas-devel'],
    ['conda-forge', 'libjpeg', 'host', 'mapped libjpeg-turbo'],
    ['conda-forge', 'dep:virtual/compiler/c', 'build', "mapped {{ compiler('c') }} {{ stdlib('c') }}"],
    ['spack', 'zlib', 'host', 'mapped zlib-api'],
    ['homebrew', 'lcms2', 'host', 'mapped little-cms2'],
  ])('%s: %s as %s is %s', (ecosystem, id, role, expected) => {
    expect(lookUp(ecosystem, id, { role })).toBe(expected);
  });

  test('Fedora names the pkg-config modules that it has, and only those', () => {
    expect(lookUp('fedora', 'systemd', { pkgconfig: ['libsystemd-id128', 'libsystemd'] })).toBe(
      'mapped pkgconfig(libsystemd)',
    );
    expect(lookUp('fedora', 'systemd', { pkgconfig: ['libsystemd-id128'] })).toBe('mapped systemd-devel');
  });

  test('what one installs is not always what a recipe says', () => {
    const need = { id: 'dep:virtual/compiler/c', role: 'build', pkgconfig: [] };
    expect(systemNames('conda-forge', []).packagesToInstall(need).packages).toEqual(['c-compiler']);
  });
});

test.each([
  ['debian', 'dvdread?pkgconfig=dvdread', 'host', 'mapped libdvdread-dev'],
  ['debian', 'dvdread?link=dvdread', 'run', 'mapped libdvdread8t64'],
  ['debian', 'dvdread?soname=libdvdread.so.8', 'host', 'mapped libdvdread-dev'],
  ['debian', 'libdvdread', 'host', 'unchecked libdvdread-dev'],
  ['debian', 'libdvdread', 'build', 'unknown'],
  ['debian', 'foo?pkgconfig=no-such', 'host', 'unknown'],
  ['fedora', 'foo?pkgconfig=foo-1.0', 'host', 'unchecked pkgconfig(foo-1.0)'],
  ['fedora', 'foo?cmake=Foo', 'host', 'unchecked cmake(Foo)'],
  ['fedora', 'foo?cmake=a%20b', 'host', 'unknown'],
  ['spack', 'dvdread?pkgconfig=dvdread', 'host', 'unknown'],
])('second tier of %s: %s as %s is %s', (ecosystem, id, role, expected) => {
  expect(lookUp(ecosystem, id, { role })).toBe(expected);
});

describe("the user's files", () => {
  test('lie over ours, the last one on top', () => {
    const files = [save('a.json', mapping('zlib', 'a')), save('b.json', mapping('zlib', 'b'))];
    expect(lookUp('fedora', 'zlib', { files, pkgconfig: ['zlib'] })).toBe('mapped b');
    expect(lookUp('fedora', 'gmp', { files })).toBe('mapped gmp-devel');
  });

  test.each([
    ['fedora.mapping.json', 'Debian', 'mapped zlib1g-dev'],
    ['ours.json', 'Fedora 44', 'mapped zlib1g-dev'],
    ['ours.json', 'Our Debian', 'mapped mine'],
    ['ours.json', 'Ours', 'mapped mine'],
  ])('%s, named %s, gives Debian %s', (file, name, expected) => {
    expect(lookUp('debian', 'zlib', { files: [save(file, mapping('zlib', 'mine', { name }))] })).toBe(
      expected,
    );
  });

  test('are found in the standard folders, a release before its family', () => {
    save('system/external-packaging-metadata-mappings/debian.mapping.json', mapping('zlib', 'any'));
    save('system/external-packaging-metadata-mappings/debian+12.mapping.json', mapping('zlib', 'twelve'));
    save('home/external-packaging-metadata-mappings/alpine.mapping.json', mapping('zlib', 'zlib-dev'));
    expect(['debian', 'debian+12', 'alpine'].map((ecosystem) => lookUp(ecosystem, 'zlib'))).toEqual([
      'mapped any',
      'mapped twelve',
      'mapped zlib-dev',
    ]);
    expect(knownEcosystems([])).toContain('alpine');
  });

  test('may use aliases, point at our rows, offer alternatives and answer for a second-tier need', () => {
    const mappings = [
      { id: 'dep:github/Kitware/CMake', specs: 'cmake4' },
      { id: 'dep:generic/mpir', specs_from: 'dep:generic/gmp' },
      { id: 'dep:generic/foo', specs: { build: [], host: [], run: 'foo' } },
      { id: 'dep:generic/foo', specs: { build: [], host: 'foo-dev', run: [] } },
    ];
    const definitions = [{ id: 'dep:github/us/foo', provides: 'dep:generic/foo' }];
    const files = [save('a.json', { mappings }), save('registry.json', { definitions })];
    const ids = ['cmake', 'mpir', 'foo?link=foo', 'dep:github/us/foo'];
    expect(ids.map((id) => lookUp('debian', id, { files }))).toEqual([
      'mapped cmake4',
      'mapped libgmp-dev',
      'mapped foo-dev',
      'mapped foo-dev',
    ]);
  });

  test('are read though untidy, with a note for each thing', () => {
    const text =
      '\ufeff{"Mappings": [\r\n{"id": "pkg:generic/zlib", "specs": {"build_host": " z ", "rnu": "y"}}]}';
    const files = [save('a.json', Buffer.from(text, 'utf16le'))];
    expect(lookUp('debian', 'zlib', { files })).toBe('mapped z');
    expect(
      systemNames('debian', files).notes.map(({ message }) => message.replace(files[0], 'FILE')),
    ).toEqual([
      'FILE: it is in UTF-16. Save it as plain UTF-8.',
      'FILE: Mappings: unknown key. Did you mean "mappings"?',
      'FILE: mappings[0].id: it is spelled "pkg:generic/zlib". Write "dep:generic/zlib".',
      'FILE: mappings[0].specs.rnu: unknown key. Did you mean "run"?',
    ]);
  });

  const loop = [
    { id: 'dep:generic/zlib', specs_from: 'dep:generic/b' },
    { id: 'dep:generic/b', specs_from: 'dep:generic/zlib' },
  ];
  const manager = { name: 'x', commands: { install: { command: ['x', 'add'] } } };
  test.each([
    ['', 'a.json is empty'],
    ['{\n"mappings": [],\n}', /a\.json is not valid JSON: .* \(line 3\)$/],
    ['[]', 'a.json must be a table, but is an array'],
    [{ name: 'x' }, 'a.json: mappings must be an array, but is nothing'],
    [{ schema_version: 2, mappings: [] }, 'schema_version must be 1'],
    [
      { mappings: [{ id: 'zlib', specs: 'z' }] },
      'mappings[0].id must be a DepURL such as "dep:generic/zlib", but is the string "zlib"',
    ],
    [mapping('zlib', undefined), 'mappings[0] must have either "specs" or "specs_from"'],
    [mapping('zlib', { host: [1] }), 'mappings[0].specs.host[0] must be a string, but is a number'],
    [mapping('zlib', 'a\nb'), 'specs must be one line of text'],
    [mapping('zlib', '--purge'), 'must be the name of a package, not an option'],
    [
      { mappings: [], package_managers: [manager] },
      'command must be a program and its arguments, one of them "{}"',
    ],
    [{ mappings: loop }, 'a.json: "specs_from" leads from dep:generic/zlib back to itself'],
  ])('%j is refused', (content, message) => {
    expect(() => lookUp('debian', 'zlib', { files: [save('a.json', content)] })).toThrow(message);
  });
});
