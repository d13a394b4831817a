// The little that we must know of tar's 512-byte blocks before tar-stream sees them.

export const blockSize = 512;
const zeros = Buffer.alloc(blockSize);

export function paddedSize(size: number): number {
  return Math.ceil(size / blockSize) * blockSize;
}

/** For a block, or a part of one. */
export function isZeros(bytes: Buffer): boolean {
  return bytes.equals(zeros.subarray(0, bytes.length));
}

/** The type flag, if the block at `at` has the magic of a ustar or GNU header. */
export function typeOf(bytes: Buffer, at = 0): string | undefined {
  const hasMagic = bytes[at + 257] === 0x75 && bytes.readUInt32BE(at + 258) === 0x73746172;
  return hasMagic ? String.fromCharCode(bytes[at + 156] ?? 0) : undefined;
}

/** A numeric field: octal digits or, after a first byte of 0x80, GNU's base 256. */
export function numberAt(block: Buffer, start: number, width = 12): number {
  if (block[start] === 0x80) return block.readUIntBE(start + width - 6, 6);
  return Number.parseInt(block.toString('latin1', start, start + width), 8) || 0;
}

/** The oldest tars have no magic, so the sign is a right checksum, which counts its own field as spaces. */
export function startsAsTar(head: Buffer): boolean {
  if (head.length < blockSize) return false;
  const block = Buffer.from(head.subarray(0, blockSize));
  const stated = numberAt(block, 148, 8);
  return isZeros(block) || block.fill(' ', 148, 156).reduce((sum, byte) => sum + byte, 0) === stated;
}
