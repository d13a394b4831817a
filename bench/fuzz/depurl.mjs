import assert from 'node:assert/strict';
import {
  formatExternalRequirement,
  makeDepUrl,
  parseDepUrl,
  readExternalRequirement,
} from '../../src/standards/depurl.js';

export const seeds = [
  'dep:generic/zlib@>=1.2,<2?pkgconfig=z&a=b%20c#sub/path; os_name == "posix"',
  'virtual:compiler/cpp',
  'pkg:github/Kitware/CMake@3.20',
  'dep:npm/@scope/name',
  'dep:golang/index.example/a/b@1.0',
  'dep:cran/libsigc++',
];

export function run(text) {
  if (/^\w.{0,200}$/s.test(text)) assert.doesNotThrow(() => parseDepUrl(makeDepUrl(text, { link: text })));
  const { value } = readExternalRequirement(text);
  assert.doesNotThrow(() => {
    assert.deepEqual(readExternalRequirement(formatExternalRequirement(value)), { value, repairs: [] });
    parseDepUrl(value.id);
  });
}
