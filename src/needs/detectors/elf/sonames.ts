const dynamicSegment = 2;
const loadedSegment = 1;
const neededTag = 1;
const stringTableTag = 5;
/** Far more than any real library has. */
const mostEntries = 1000;

export function isSharedObject(path: string): boolean {
  return /\.so(\.[\d.]{1,20})?$/.test(path);
}

/** Programs, libraries and objects go by many names, but seldom by one with another ending than these. */
export function mayBeMachineCode(path: string): boolean {
  return (
    isSharedObject(path) ||
    /(?:^|\/)[^./]+$|\.(?:a|bin|elf|exe|node|o|out|run|x86_64|\d[\w-]*)$|linux[^./]*$/.test(path)
  );
}

/** Compiled for another system, or for a virtual machine. */
export function isOtherBinary(path: string): boolean {
  return /\.(?:class|dll|dylib|exe|jar|pyd|wasm)$/.test(path);
}

/** For an ELF file or an archive of them, or for what `keepSonames` kept of one. */
export function isMachineCode(bytes: Buffer | undefined): boolean {
  const start = bytes?.toString('latin1', 0, 8) ?? '';
  return ['\x7fELF', '!<arch>\n', listMark].some((mark) => start.startsWith(mark));
}

/** A Sieve: the sonames that machine code needs, one a line, after a line that marks the list as ours. */
export function keepSonames(bytes: Buffer): Buffer {
  return Buffer.from(isMachineCode(bytes) ? [listMark, ...sonamesOf(bytes)].join('\n') : '');
}

const listMark = '\0needs:';

/** From an ELF file, or from what `keepSonames` kept of one. */
export function sonamesOf(bytes: Buffer): string[] {
  const start = bytes.toString('latin1', 0, listMark.length);
  if (start === listMark) return bytes.toString('latin1').split('\n', mostEntries).slice(1);
  try {
    return start.startsWith('\x7fELF') ? neededBy(bytes).filter((name) => /^[\w.+-]+$/.test(name)) : [];
  } catch (error) {
    // An offset past the end: the file is cut short or damaged, and tells us nothing.
    if (error instanceof RangeError) return [];
    throw error;
  }
}

function neededBy(bytes: Buffer): string[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [wide, little] = [bytes[4] === 2, bytes[5] === 1];
  const size = wide ? 8 : 4;
  const word = (at: number): number =>
    wide ? Number(view.getBigUint64(at, little)) : view.getUint32(at, little);
  const [entrySize = 0, count = 0] = (wide ? [54, 56] : [42, 44]).map((at) => view.getUint16(at, little));
  const segments = Array.from({ length: Math.min(count, mostEntries) }, (_, index) => {
    const at = word(24 + size) + index * entrySize;
    const type = view.getUint32(at, little);
    return { type, offset: word(at + size), address: word(at + 2 * size), length: word(at + 4 * size) };
  });
  const dynamic = segments.find(({ type }) => type === dynamicSegment);
  if (!dynamic) return [];
  const entries = Array.from({ length: Math.min(dynamic.length / (2 * size), mostEntries) }, (_, index) => {
    const at = dynamic.offset + index * 2 * size;
    return { tag: word(at), value: word(at + size) };
  });
  const table = entries.find(({ tag }) => tag === stringTableTag)?.value ?? -1;
  const home = segments.find(
    ({ type, address, length }) => type === loadedSegment && table >= address && table < address + length,
  );
  if (!home) return [];
  return entries
    .filter(({ tag }) => tag === neededTag)
    .map(({ value }) => table - home.address + home.offset + value)
    .map((at) => bytes.toString('latin1', at, at + 256).split('\0', 1)[0] ?? '');
}

/** For any platform. */
export function isCompiledModule(path: string): boolean {
  return isSharedObject(path) || path.endsWith('.pyd') || path.endsWith('.dylib');
}
