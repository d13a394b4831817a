import { expect, test } from 'vitest';
import { cargoPackage } from '../../src/interpreters/cargo/index.js';
import { isForLinux } from '../../src/interpreters/cargo/platform.js';
import { memoryTree } from '../helpers/memory-tree.js';
import { builtWith, librariesOf, nativeOf } from '../helpers/native.js';

const head = '[package]\nname = "demo-rs"\nversion = "1.0.0"\n';
const cargo = (body, files = {}) => nativeOf(builtWith('maturin', { 'Cargo.toml': head + body, ...files }));
const lock = (crates) =>
  Object.entries(crates)
    .map(([name, uses]) => `[[package]]\nname = "${name}"\ndependencies = ${JSON.stringify(uses)}`)
    .join('\n');

const workspace = {
  'pyproject.toml': '[tool.maturin]\nmanifest-path = "py/Cargo.toml"\nfeatures = ["tls", "pyo3/abi3-py39"]',
  'Cargo.toml': `[workspace.package]\nversion = "2.1.0"\nrust-version = "1.9"
[workspace.dependencies]\npyo3 = { version = "0.22", features = ["macros"] }\ninner = { path = "inner" }`,
  'py/Cargo.toml': `[package]\nname = "demo-py"\nversion.workspace = true\nrust-version.workspace = true
[dependencies]\npyo3.workspace = true\ninner.workspace = true
[dev-dependencies]\nrand = "0.8"
[features]\ntls = ["inner/tls"]`,
  'py/src/main.rs': '',
  'inner/Cargo.toml': `[package]\nname = "inner"\nrust-version = "1.74"
[dependencies]\nffi = { package = "openssl-sys", version = "0.9", optional = true }
libz-sys = { version = "1", optional = true }
[target.'cfg(windows)'.dependencies]\nlzma-sys = "0.1"
[features]\ntls = ["dep:ffi", "libz-sys?/static"]`,
};

test('features are carried through a workspace', async () => {
  const native = await nativeOf(builtWith('maturin', workspace));
  expect(librariesOf(native)).toEqual(['openssl']);
  expect(native).toMatchObject({ compilers: ['rust'], abi3: true });
  expect(native.rust).toMatchObject({ manifest: 'py/Cargo.toml', minimumVersion: '1.74' });
  expect(native.rust?.manifests.map(({ path }) => path)).toEqual([
    'Cargo.toml',
    'inner/Cargo.toml',
    'py/Cargo.toml',
  ]);
  expect(
    native.rust?.crates.map(({ name, kind, unused, features }) => [name, kind, unused, features]),
  ).toEqual([
    ['libz-sys', 'normal', true, ['static']],
    ['openssl-sys', 'normal', false, []],
    ['pyo3', 'normal', false, ['abi3-py39', 'macros']],
    ['rand', 'dev', true, []],
  ]);
});

test("a package's facts may come from its workspace", () => {
  expect(cargoPackage(memoryTree(workspace), 'py/Cargo.toml')).toMatchObject({
    name: 'demo-py',
    version: '2.1.0',
    license: undefined,
    binaries: ['demo-py'],
  });
});

test('the lock file shows -sys crates as far as Linux reaches them', async () => {
  const native = await cargo('[dependencies]\nhttp = "1"\n[dev-dependencies]\nlzma-sys = "1"', {
    'Cargo.lock': lock({
      http: ['openssl-sys 0.9.1', 'schannel', 'lz4-sys', 'linux-raw-sys'],
      'openssl-sys': ['cc', 'openssl-src', 'pkg-config'],
      schannel: ['libz-sys'],
      'lz4-sys': ['cc'],
      'libz-sys': [],
      'lzma-sys': [],
      'linux-raw-sys': [],
      cc: [],
    }),
  });
  expect(librariesOf(native)).toEqual(['openssl']);
  expect(native.compilers).toEqual(['c', 'rust']);
  expect(native.switches).toMatchObject([{ environment: { OPENSSL_NO_VENDOR: '1' } }]);
  expect(native.notes).toEqual([]);
});

test('a vendoring feature without a way back leaves no need', async () => {
  expect(
    librariesOf(await cargo('[dependencies]\nlzma-sys = { version = "1", features = ["static"] }')),
  ).toEqual([]);
});

test('an unknown crate that asks pkg-config, and a git dependency, draw notes', async () => {
  const { notes } = await cargo(
    '[dependencies]\nfrob-sys = "1"\nedge = { git = "https://git.example/edge" }',
    {
      'Cargo.lock': lock({ 'frob-sys': ['pkg-config'] }),
    },
  );
  expect(notes.map(({ code }) => code)).toEqual(['build-downloads', 'need-unresolved']);
});

test('path crates and features that refer to each other end', async () => {
  const native = await cargo(
    '[dependencies]\nme = { path = "." }\n[features]\ndefault = ["a"]\na = ["default", "me/a"]',
  );
  expect(native.rust?.crates).toEqual([]);
});

test.each([
  ['cfg(unix)', true],
  ['cfg(not(target_os = "linux"))', false],
  ['cfg(all(any(windows, target_os = "linux"), not(target_env = "musl")))', true],
  ['cfg(any())', false],
  ['x86_64-pc-windows-msvc', false],
])('%s is for Linux: %s', (target, expected) => {
  expect(isForLinux(target)).toBe(expected);
});
