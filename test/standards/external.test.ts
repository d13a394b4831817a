import { expect, test } from 'vitest';
import {
  formatExternalRequirement,
  makeDepUrl,
  parseDepUrl,
  readExternalRequirement,
} from '../../src/standards/depurl.js';
import { readExternalTable } from '../../src/standards/external.js';
import { parseToml } from '../../src/standards/toml.js';
import { defaultLimits } from '../../src/support/limits.js';

test.each([
  ['dep:generic/libsigc++', 'dep:generic/libsigc++', 0],
  ['dep:generic/zlib@==1.2', 'dep:generic/zlib@1.2', 0],
  [
    "dep:generic/zlib@>=1.2, <2?pkgconfig=zlib ; os_name=='posix'",
    'dep:generic/zlib@>=1.2,<2?pkgconfig=zlib; os_name == "posix"',
    0,
  ],
  ['dep:GitHub/Kitware/CMake', 'dep:github/Kitware/CMake', 0],
  ['dep:cran/ggplot2', 'dep:cran/ggplot2', 0],
  ['dep:npm/@scope/name@1', 'dep:npm/%40scope/name@1', 0],
  ['dep:golang/index.example/a/b?z=1&a=2#sub', 'dep:golang/index.example/a/b?a=2&z=1#sub', 0],
  ['pkg:generic/zlib', 'dep:generic/zlib', 1],
  ['virtual:compiler/C', 'dep:virtual/compiler/c', 1],
  ['virtual:compiler/cpp', 'dep:virtual/compiler/cxx', 2],
])('%s is read as %s', (text, written, repairs) => {
  const read = readExternalRequirement(text);
  expect([formatExternalRequirement(read.value), read.repairs.length]).toEqual([written, repairs]);
});

test.each([
  ['zlib', 'expected "dep:" at column 1'],
  ['dep:zlib', 'expected a type and a name at column 5'],
  ['dep:c+/e', 'expected a type and a name at column 5'],
  ['dep:generic/zlib>=1', 'expected "@" and a version, or ";" and a marker at column 17'],
  ['dep:generic/zlib@~=1.2', 'expected a version, or a range of >=, >, <, <= and == at column 18'],
  ['dep:virtual/blas', 'expected virtual/compiler/NAME or virtual/interface/NAME'],
  ['dep:generic/a?b=%zz', 'expected percent-encoded UTF-8 at column 17'],
  ['dep:generic/%zz', 'is not a valid DepURL'],
])('%s is refused', (text, problem) => {
  expect(() => readExternalRequirement(text)).toThrow(problem);
});

test('any text survives in an id', () => {
  expect(makeDepUrl('foo', { pkgconfig: 'foo-2.0' })).toBe('dep:generic/foo?pkgconfig=foo-2.0');
  const [name, link] = ['a b;c@d!~', 'gtk+ &=#;%'];
  expect(parseDepUrl(makeDepUrl(name, { link }))).toEqual({ type: 'generic', name, qualifiers: { link } });
});

const tableOf = (text) => readExternalTable(parseToml(text, 'pyproject.toml'), defaultLimits);

test('every key gives its role and group', () => {
  const { entries, runExtras, problems } = tableOf(`
    build-requires = ["dep:virtual/compiler/c"]
    build-host-requires = ["pkg:generic/zlib"]
    optional-host-requires.Fast_SSL = ["dep:generic/openssl"]
    optional-dependencies = { gui = ["dep:generic/tk"], none = [] }
    dependency-groups = { base = ["dep:generic/git"], dev = [{ include-group = "Base" }] }
  `);
  expect(entries.map(({ id, role, group, key }) => [id, role, group, key])).toEqual([
    ['dep:virtual/compiler/c', 'build', undefined, 'external.build-requires'],
    ['dep:generic/openssl', 'host', 'fast-ssl', 'external.optional-host-requires.Fast_SSL'],
    ['dep:generic/zlib', 'host', undefined, 'external.build-host-requires'],
    ['dep:generic/tk', 'run', 'gui', 'external.optional-dependencies.gui'],
    ['dep:generic/git', 'run', 'base', 'external.dependency-groups.base'],
    ['dep:generic/git', 'run', 'dev', 'external.dependency-groups.base'],
  ]);
  expect(runExtras).toEqual(['gui', 'none']);
  expect(problems.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
});

test('all errors come at once, and the sound entries are kept', () => {
  const { entries, problems } = tableOf(`
    host-require = []
    build-requires = "dep:generic/make"
    dependencies = [1, "dep:generic/git", "git"]
    optional-dependencies = []
  `);
  expect(entries.map(({ id }) => id)).toEqual(['dep:generic/git']);
  expect(problems.map(({ key, message }) => `${key}: ${message}`)).toEqual([
    'external.host-require: unknown key. Did you mean "host-requires"?',
    'external.build-requires: expected an array of strings, found the string "dep:generic/make"',
    'external.dependencies[0]: expected a string, found the number 1',
    'external.dependencies[2]: "git" is not a valid DepURL: expected "dep:" at column 1, found "git"',
    'external.optional-dependencies: expected a table, found an array',
  ]);
});
