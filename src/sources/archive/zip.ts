import { crc32, inflateRawSync } from 'node:zlib';
import { InputError } from '../../support/errors.js';
import { quoted } from '../../support/text.js';
import { chunkSize, chunksOf, joined, type Seekable } from '../bytes.js';
import { decompress, type Output } from './decompress.js';
import { cutShort, DamagedError, decodeName, type Visitor } from './entry.js';
import type { ZipMember } from './zip-directory.js';

const [stored, deflated, bzip2] = [0, 8, 12];
const localHeaderLength = 30;
const localSignature = 0x04034b50;
const longestLink = 4096;

interface Zip {
  label: string;
  bytes: Seekable;
  members: readonly ZipMember[];
}

/** Shows each member to `visit`. With `checkAll`, even those that it does not want are read for their CRC. */
export async function scanZip(zip: Zip, visit: Visitor, checkAll: boolean): Promise<void> {
  for (const member of zip.members) {
    const { name, size, time } = member;
    if (member.isLink && size <= longestLink) {
      const pieces: Buffer[] = [];
      await readMember(zip, member, (piece) => pieces.push(piece));
      visit({ name, kind: 'symlink', size: 0, time, target: decodeName(joined(pieces)) });
      continue;
    }
    const sink = visit({ name, kind: name.endsWith('/') ? 'other' : 'file', size, time, target: '' });
    if (size > 0 && (sink || checkAll)) await readMember(zip, member, (piece) => sink?.write(piece));
    sink?.end();
  }
}

/** Members that share their bytes are how a small zip unpacks to terabytes. */
export function checkSizes({ label, bytes, members }: Zip): void {
  const packed = members.reduce((sum, member) => sum + member.packedSize + localHeaderLength, 0);
  const valid = members.every(({ size, offset }) => size >= 0 && offset < bytes.size);
  if (!(valid && packed <= bytes.size))
    throw new DamagedError(label, 'its members overlap or lie outside it');
}

async function readMember(zip: Zip, member: ZipMember, output: Output): Promise<void> {
  const mismatch = (what: string): DamagedError =>
    new DamagedError(zip.label, `${quoted(member.name)} does not match its recorded ${what}`);
  let [size, crc] = [0, 0];
  await unpack(zip, member, (piece) => {
    size += piece.length;
    if (size > member.size) throw mismatch('size');
    if (piece.length > 0) crc = crc32(piece, crc);
    output(piece);
  });
  if (size !== member.size) throw mismatch('size');
  if (crc !== member.crc) throw mismatch('CRC');
}

async function unpack({ label, bytes }: Zip, member: ZipMember, output: Output): Promise<void> {
  if (member.encrypted || ![stored, deflated, bzip2].includes(member.method)) {
    const reason = member.encrypted ? 'is encrypted' : `uses zip compression method ${member.method}`;
    throw new InputError(
      `${quoted(member.name)} in ${label} ${reason}`,
      'Unpack the archive, and give the folder instead.',
    );
  }
  const header = await bytes.read(member.offset, localHeaderLength);
  if (header.length < localHeaderLength || header.readUInt32LE(0) !== localSignature)
    throw new DamagedError(label, `${quoted(member.name)} is not where the directory says`);
  const start = member.offset + localHeaderLength + header.readUInt16LE(26) + header.readUInt16LE(28);
  const end = start + member.packedSize;
  if (end > bytes.size) throw new DamagedError(label, cutShort);

  if (member.method === stored) {
    for await (const chunk of chunksOf(bytes, start, end)) output(chunk);
  } else if (member.method === deflated && Math.max(member.size, member.packedSize) <= chunkSize) {
    output(inflateSmall(await bytes.read(start, member.packedSize), member, label));
  } else {
    await decompress(
      member.method === bzip2 ? 'bzip2' : 'deflate',
      label,
      chunksOf(bytes, start, end),
      output,
    );
  }
}

/** A stream for each small member would cost more than inflating it. */
function inflateSmall(packed: Buffer, member: ZipMember, label: string): Buffer {
  try {
    return inflateRawSync(packed, { maxOutputLength: member.size + 1, chunkSize: member.size + 64 });
  } catch {
    throw new DamagedError(label, `${quoted(member.name)} cannot be decompressed to its recorded size`);
  }
}
