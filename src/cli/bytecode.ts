// V8 checks bytecode only against the length of its source, and crashes if it is damaged. So the file starts with
// a checksum of the source, of the bytecode itself and of the Node that made it.
import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';

const checksumLength = 8;

export function withChecksum(bytecode: Buffer, source: Buffer): Buffer {
  return Buffer.concat([checksumOf(bytecode, source), bytecode]);
}

/** Undefined if it is missing or does not belong to this source, which is then compiled as usual. */
export function verifiedBytecode(path: string, source: Buffer): Buffer | undefined {
  try {
    const stored = readFileSync(path);
    const bytecode = stored.subarray(checksumLength);
    return checksumOf(bytecode, source).equals(stored.subarray(0, checksumLength)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function checksumOf(bytecode: Buffer, source: Buffer): Buffer {
  // Eight bytes keep the bytecode aligned, which saves V8 a copy.
  const checksum = Buffer.alloc(checksumLength);
  checksum.writeUInt32BE(crc32(bytecode, crc32(source, crc32(`${process.version} ${process.arch}`))));
  return checksum;
}
