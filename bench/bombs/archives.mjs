// Hostile archives, by name. Each function returns the file's bytes.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import {
  inFolder,
  makeSdist,
  makeTar,
  makeZip,
  paxRecord,
  tarEntry,
  tarHeader,
} from '../../test/helpers/archives.js';

const MiB = 1024 * 1024;
const zeros = Buffer.alloc(MiB);
const project = { 'PKG-INFO': 'Metadata-Version: 2.1\nName: bomb\nVersion: 1.0\n', 'bomb.py': '' };
const table = '[project]\nname = "bomb"\nversion = "1.0"\n';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const filesOf = (count, make) => Object.fromEntries(times(count, make));
const sdist = (files) => makeSdist('bomb-1.0', { ...project, ...files });
const setupPy = (code) =>
  sdist({ 'setup.py': `from setuptools import setup\n${code}\nsetup(name="bomb", install_requires=x)\n` });
const requiring = (requirement) => sdist({ 'pyproject.toml': `${table}dependencies = ["${requirement}"]\n` });
const gzip = (bytes) => gzipSync(bytes);

/** Compressed streams can be joined, so gigabytes cost nothing to make. */
function zeroFiles(compress, count, mebibytes) {
  const block = compress(zeros);
  const file = (index) => [
    compress(tarHeader(`bomb-1.0/${index}.c`, mebibytes * MiB)),
    ...Array(mebibytes).fill(block),
  ];
  return Buffer.concat(times(count, file).flat());
}

/** One member of `mebibytes` of zeros, whose directory claims `claimed` bytes. */
function zeroZip(mebibytes, claimed) {
  const block = deflateRawSync(zeros, { finishFlush: constants.Z_FULL_FLUSH });
  const packed = Buffer.concat([...Array(mebibytes).fill(block), deflateRawSync('')]);
  const zip = makeZip({ 'bomb-1.0/setup.py': packed }, { stored: true });
  const record = zip.lastIndexOf('PK\x01\x02');
  zip.writeUInt16LE(8, record + 10);
  zip.writeUInt32LE(claimed, record + 24);
  return zip;
}

/** Gives a zip the directory `records`, and the zip64 end that a count past 65,535 needs. */
function withDirectory(zip, records, count) {
  const end = Buffer.from(zip.subarray(-22));
  const start = end.readUInt32LE(16);
  const zip64 = Buffer.alloc(76);
  zip64.writeUInt32LE(0x06064b50, 0);
  zip64.writeUInt32LE(count, 32);
  zip64.writeUInt32LE(start, 48);
  zip64.writeUInt32LE(0x07064b50, 56);
  zip64.writeUInt32LE(start + records.length, 64);
  return Buffer.concat([zip.subarray(0, start), records, zip64, end.fill(0xff, 8, 12)]);
}

const directoryOf = (zip) => zip.subarray(zip.readUInt32LE(zip.length - 6), -22);

function zipOfEntries(count) {
  const files = inFolder('bomb-1.0', { ...project, ...filesOf(count - 2, (index) => [`data/${index}`, '']) });
  const zip = makeZip(files, { stored: true });
  return withDirectory(zip, directoryOf(zip), count);
}

function tarOfEntries(count) {
  const headers = times(count, (index) => tarHeader(`bomb-1.0/data/${index}`, 0));
  return gzipSync(Buffer.concat([...headers, makeTar(inFolder('bomb-1.0', project))]), { level: 1 });
}

export const bombs = {
  'gzip: one file of 8 GB': () => zeroFiles(gzip, 1, 8000),
  'gzip: 3.9 GB in 260 files': () => zeroFiles(gzip, 260, 15),
  'gzip: 3.9 GB, padded under the ratio': () =>
    Buffer.concat([
      gzip(tarEntry('bomb-1.0/noise', randomBytes(20 * MiB))),
      zeroFiles(gzip, 260, 15),
      sdist({}),
    ]),
  'gzip: zeros after the tar': () => Buffer.concat([sdist({}), ...Array(8000).fill(gzip(zeros))]),
  'bzip2: 3 GB': () => zeroFiles((input) => execFileSync('bzip2', { input }), 1, 3000),
  'xz: 300 MB': () =>
    execFileSync('xz', ['-0'], { input: tarEntry('bomb-1.0/a.c', Buffer.alloc(300 * MiB)) }),
  'zip: 3 GB, declared': () => zeroZip(3000, 3000 * MiB),
  'zip: 3 GB, declared as 2 MB': () => zeroZip(3000, 2 * MiB),
  'zip: overlapping members': () => {
    const zip = makeZip({ 'bomb-1.0/a.c': randomBytes(MiB) });
    return withDirectory(zip, Buffer.concat(Array(100).fill(directoryOf(zip))), 100);
  },
  'entries: tar of 300,000': () => tarOfEntries(300_000),
  'entries: tar just under the limit': () => tarOfEntries(249_000),
  'entries: zip of 300,000': () => zipOfEntries(300_000),
  'entries: zip just under the limit': () => zipOfEntries(249_000),
  'entries: zip that claims 4 billion': () =>
    withDirectory(makeZip(project), directoryOf(makeZip(project)), 4e9),
  'entries: names of 1 MB': () =>
    Buffer.concat(
      Array(4000).fill(
        gzip(
          Buffer.concat([
            tarEntry('x', Buffer.from(paxRecord('path', 'a'.repeat(1e6))), 'x'),
            tarHeader('a', 0),
          ]),
        ),
      ),
    ),
  'entries: links that multiply folders': () =>
    sdist({
      ...filesOf(5000, (index) => [`lib/${index}`, '']),
      ...filesOf(5000, (index) => [`link${index}`, { symlink: 'lib' }]),
    }),
  'file: setup.py of 60 MB': () => sdist({ 'setup.py': 'x = 1\n'.repeat(10 * MiB) }),
  'file: setup.py of 15 MB': () => setupPy('x = [1]\n'.repeat(1.9e6)),
  'file: pyproject.toml of 15 MB': () =>
    sdist({ 'pyproject.toml': `${table}dependencies = [${times(1.3e6, (index) => `"a${index}"`)}]` }),
  'file: meson.build of 15 MB': () =>
    sdist({
      'pyproject.toml': `${table}[build-system]\nrequires = []\nbuild-backend = "mesonpy"`,
      'meson.build': `project('bomb', 'c')\n${'x = [1]\n'.repeat(1.9e6)}`,
    }),
  'file: CMakeLists.txt of 15 MB': () =>
    sdist({
      'pyproject.toml': `${table}[build-system]\nrequires = []\nbuild-backend = "scikit_build_core.build"`,
      'CMakeLists.txt': `project(bomb C)\n${'set(x 1)\n'.repeat(1.7e6)}`,
    }),
  'nesting: a path': () => sdist({ [`${'a/'.repeat(2000)}b`]: '' }),
  'nesting: modules that import the next': () =>
    sdist({
      ...filesOf(300, (index) => [
        `a/b/c/m${index}.py`,
        `from a.b.c.m${index + 1} import x\n#${'-'.repeat(70_000)}`,
      ]),
      'setup.py':
        'from setuptools import setup\nfrom a.b.c.m0 import x\nsetup(name="bomb", install_requires=x)',
    }),
  'nesting: TOML': () => sdist({ 'pyproject.toml': `${table}x = ${'['.repeat(1e5)}${']'.repeat(1e5)}` }),
  'nesting: setup.py': () => setupPy(`x = ${'['.repeat(1e5)}${']'.repeat(1e5)}`),
  'nesting: a marker': () => requiring(`a; ${'('.repeat(1e5)}os_name == 'posix'${')'.repeat(1e5)}`),
  'setup.py: an endless loop': () => setupPy('x = []\nwhile True:\n  x.append("a")'),
  'setup.py: endless recursion': () => setupPy('def f(n):\n  return f(n) + f(n)\nx = f(1)'),
  'setup.py: nested loops': () => setupPy('r = range(10**6)\nx = [a for a in r for b in r for c in r]'),
  'setup.py: a doubling string': () => setupPy('x = "a"\nfor i in range(99):\n  x = x + x'),
  'setup.py: a doubling list': () => setupPy('x = ["a"]\nfor i in range(99):\n  x = [x, x]'),
  'setup.py: huge numbers': () => setupPy('x = ["a" * 10**10, 9**9**9**9, "%9999999999s" % 1]'),
  'setup.py: many large strings': () => setupPy('x = [("a" * 900000 + str(i)).upper() for i in range(9999)]'),
  'setup.py: a hostile regex': () => setupPy('import re\nx = re.match("(a+)+$", "a" * 99 + "!").group(0)'),
  'marker: 2^40 terms': () =>
    requiring(
      `a; ${times(40, (index) => `(platform_release == '${index}' or platform_version == '${index}')`).join(' and ')}`,
    ),
  'marker: 2^40 terms of extras': () =>
    requiring(`a; ${times(40, (index) => `(extra == 'a${index}' or extra == 'b${index}')`).join(' and ')}`),
};
