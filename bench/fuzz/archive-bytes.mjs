// Archives are not text, and an insertion would only shift them. So the text seeds a few overwritten bytes.
import { createHash } from 'node:crypto';
import { openArchive } from '../../src/sources/archive/open.js';
import { chunksOf, seekableBuffer } from '../../src/sources/bytes.js';
import { defaultLimits } from '../../src/support/limits.js';
import { makeTar, makeTarGz, makeWheel, makeZip } from '../../test/helpers/archives.js';
import { tarBz2, tarXz } from '../../test/sources/compressed.js';

export const seeds = ['the quick brown fox jumps over 13 lazy dogs'];

const files = {
  'd/': '',
  'd/setup.py': 'x'.repeat(600),
  [`d/${'long/'.repeat(30)}a`]: 'a',
  'd/link': { symlink: 'setup.py' },
};
const tar = makeTar(files);
const zip = makeZip(files);
const archives = [
  tar,
  tar,
  zip,
  zip,
  asZip64(zip),
  makeZip(files, { stored: true }),
  makeWheel('a', '1'),
  makeTarGz(files),
  tarBz2,
  tarXz,
];

export async function run(text) {
  const random = createHash('sha512').update(text).digest();
  const original = archives[random[0] % archives.length];
  const bytes = Buffer.from(original);
  for (let at = 4; at <= 4 + 4 * (random[1] % 12); at += 4) {
    const start = random.readUInt16LE(at) % bytes.length;
    const value = [0, 0xff, 0x80, 0x37, random[at + 2]][random[at + 3] % 5];
    bytes.fill(value, start, Math.min(bytes.length, start + 1 + (random[at + 3] >> 6)));
  }
  if (original === tar) mendChecksums(bytes);
  const seekable = seekableBuffer(bytes);
  const stream = async (use) => ({
    result: await use(chunksOf(seekable), bytes.length),
    sha256: '',
    bytes: seekable,
  });
  const opened = await openArchive(
    { label: 'fuzz', filename: 'fuzz', stream },
    () => undefined,
    defaultLimits,
  );
  await opened.withFiles((tree) => tree.paths.map(tree.text));
}

function mendChecksums(bytes) {
  for (let at = 0; at < bytes.length; at += 512) {
    if (tar.toString('latin1', at + 257, at + 262) !== 'ustar') continue;
    const header = bytes.subarray(at, at + 512).fill(' ', 148, 156);
    header.write(`${header.reduce((sum, byte) => sum + byte, 0).toString(8)}\0`, 148);
  }
}

function asZip64(plain) {
  const end = Buffer.from(plain.subarray(-22));
  const records = Buffer.alloc(76);
  records.writeUInt32LE(0x06064b50, 0);
  records.writeUInt32LE(end.readUInt16LE(10), 32);
  records.writeUInt32LE(end.readUInt32LE(16), 48);
  records.writeUInt32LE(0x07064b50, 56);
  records.writeUInt32LE(plain.length - 22, 64);
  return Buffer.concat([plain.subarray(0, -22), records, end.fill(0xff, 8, 12)]);
}
