import { Readable } from 'node:stream';
import unzipper from 'unzipper';
import { InputError, messageOf } from '../../support/errors.js';
import { LimitError, type Limits } from '../../support/limits.js';
import type { Seekable } from '../bytes.js';
import { cutShort, DamagedError, decodeName } from './entry.js';

export interface ZipMember {
  name: string;
  isLink: boolean;
  encrypted: boolean;
  method: number;
  crc: number;
  offset: number;
  packedSize: number;
  size: number;
  time: number;
}

const endSignature = Buffer.from('PK\x05\x06', 'latin1');
const endLength = 22;
const longestComment = 0xffff;
const zip64EndSignature = 0x06064b50;
/** A directory record with a name of usual length, and then some. */
const roomPerRecord = 256;

// The typings lack the options.
const openCustom = unzipper.Open.custom as (
  source: { size(): Promise<number>; stream(offset: number): Readable },
  options: { tailSize: number },
) => Promise<unzipper.CentralDirectory>;

export async function readZipDirectory(bytes: Seekable, label: string, limits: Limits): Promise<ZipMember[]> {
  const tailSize = await distanceOfEndRecord(bytes, label);
  try {
    const directory = await new Promise<unzipper.CentralDirectory>((resolve, reject) => {
      // unzipper does not listen for errors on every stream that it asks for.
      const stream = (offset: number): Readable =>
        Readable.from(checkedTail(bytes, offset, label, limits)).on('error', reject);
      openCustom({ size: async () => bytes.size, stream }, { tailSize }).then(resolve, reject);
    });
    return directory.files.map(memberOf);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new DamagedError(label, `its zip directory cannot be read (${messageOf(error)})`);
  }
}

/** unzipper takes the first end record that it meets, which may be that of a zip stored inside this one. */
async function distanceOfEndRecord(bytes: Seekable, label: string): Promise<number> {
  const length = Math.min(bytes.size, endLength + longestComment);
  const tail = await bytes.read(bytes.size - length, length);
  const at = tail.length < endLength ? -1 : tail.lastIndexOf(endSignature, tail.length - endLength);
  if (at < 0) throw new DamagedError(label, cutShort);
  return tail.length - at;
}

/** The bytes from `offset` on. unzipper trusts a record count, so the limit is checked before it sees one. */
async function* checkedTail(
  bytes: Seekable,
  offset: number,
  label: string,
  limits: Limits,
): AsyncGenerator<Buffer> {
  if (!(offset >= 0 && offset < bytes.size)) throw new DamagedError(label, 'its zip directory is missing');
  const length = bytes.size - offset;
  if (length > limits.entries * roomPerRecord + longestComment)
    throw new LimitError(label, 'entries', limits);
  const tail = await bytes.read(offset, length);
  if (
    tail.length >= 40 &&
    tail.readUInt32LE(0) === zip64EndSignature &&
    tail.readBigUInt64LE(32) > limits.entries
  )
    throw new LimitError(label, 'entries', limits);
  yield tail;
}

function memberOf(file: unzipper.File): ZipMember {
  return {
    name: decodeName(file.pathBuffer).replaceAll('\\', '/'),
    isLink: file.externalFileAttributes >>> 28 === 0xa,
    encrypted: (file.flags & 1) === 1,
    method: file.compressionMethod,
    crc: file.crc32,
    offset: file.offsetToLocalFileHeader,
    packedSize: file.compressedSize,
    size: file.uncompressedSize,
    // A zip's times have no zone; unzipper reads them as UTC.
    time: file.lastModifiedDateTime.getTime() / 1000,
  };
}
