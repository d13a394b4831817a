import { createHash } from 'node:crypto';
import { crc32, deflateRawSync, gzipSync } from 'node:zlib';

/** A file's content, or a link. A name that ends in `/` is a folder entry. */
export type Member = string | Buffer | { symlink: string } | { hardlink: string };
export type Files = Record<string, Member>;

/** The time of every entry: 2024-01-02 03:04:06 UTC. */
export const archiveTime = 1_704_164_646;

export function sha256(bytes: Buffer | string) {
  return createHash('sha256').update(bytes).digest('hex');
}

/** Puts every file below one folder, as an sdist does. */
export function inFolder(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([path, member]) => [`${folder}/${path}`, member]));
}

export function tarHeader(name: string, size: number, type = '0', link = '') {
  const header = Buffer.alloc(512);
  const octal = (value: number, offset: number, width: number) =>
    header.write(value.toString(8).padStart(width - 1, '0'), offset);
  header.write(name, 0, 100);
  octal(0o644, 100, 8);
  octal(0, 108, 8);
  octal(0, 116, 8);
  octal(size, 124, 12);
  octal(archiveTime, 136, 12);
  header.write(`        ${type}`, 148);
  header.write(link, 157, 100);
  header.write('ustar\u000000', 257);
  const checksum = header.reduce((sum, byte) => sum + byte, 0);
  header.write(`${checksum.toString(8).padStart(6, '0')}\0`, 148);
  return header;
}

export function tarEntry(name: string, content: Buffer, type = '0', link = '') {
  return Buffer.concat([
    tarHeader(name, content.length, type, link),
    content,
    Buffer.alloc(-content.length & 511),
  ]);
}

export function paxRecord(key: string, value: string) {
  const rest = Buffer.byteLength(` ${key}=${value}\n`);
  return `${rest + String(rest + String(rest).length).length} ${key}=${value}\n`;
}

export function makeTar(files: Files) {
  const none = Buffer.alloc(0);
  const entries = Object.entries(files).flatMap(([name, member]) => {
    const long =
      Buffer.byteLength(name) > 100 ? [tarEntry('pax', Buffer.from(paxRecord('path', name)), 'x')] : [];
    if (typeof member === 'string' || Buffer.isBuffer(member))
      return [...long, tarEntry(name, Buffer.from(member), name.endsWith('/') ? '5' : '0')];
    if ('symlink' in member) return [...long, tarEntry(name, none, '2', member.symlink)];
    return [...long, tarEntry(name, none, '1', member.hardlink)];
  });
  return Buffer.concat([...entries, Buffer.alloc(1024)]);
}

export function makeTarGz(files: Files) {
  return gzipSync(makeTar(files));
}

/** A tar.gz with everything below `topFolder`, such as `demo-1.0`. */
export function makeSdist(topFolder: string, files: Files) {
  return makeTarGz(inFolder(topFolder, files));
}

export function makeZip(files: Files, { stored = false, comment = '' } = {}) {
  const bodies: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [path, member] of Object.entries(files)) {
    const plain = typeof member === 'string' || Buffer.isBuffer(member);
    const content = Buffer.from(plain ? member : (Object.values(member)[0] ?? ''));
    const packed = stored ? content : deflateRawSync(content);
    const name = Buffer.from(path);
    const [time, date] = [(3 << 11) | (4 << 5) | 3, (44 << 9) | (1 << 5) | 2];
    const shared = Buffer.concat([
      u16(20, 0x800, stored ? 0 : 8, time, date),
      u32(crc32(content), packed.length, content.length),
      u16(name.length, 0),
    ]);
    const body = Buffer.concat([u32(0x04034b50), shared, name, packed]);
    const mode = plain ? 0o100644 : 0o120777;
    bodies.push(body);
    directory.push(
      Buffer.concat([u32(0x02014b50), u16(0x314), shared, u16(0, 0, 0), u32(mode * 0x10000, offset), name]),
    );
    offset += body.length;
  }
  const listing = Buffer.concat(directory);
  const count = Math.min(directory.length, 0xffff);
  const end = [u32(0x06054b50), u16(0, 0, count, count), u32(listing.length, offset), u16(comment.length)];
  return Buffer.concat([...bodies, listing, ...end, Buffer.from(comment)]);
}

/** A wheel of `files`, with a minimal METADATA, WHEEL and RECORD unless `files` has its own. */
export function makeWheel(name: string, version: string, files: Files = {}, tag = 'py3-none-any') {
  const info = `${name.replace(/[-_.]+/g, '_')}-${version}.dist-info`;
  const members = {
    [`${info}/METADATA`]: `Metadata-Version: 2.1\nName: ${name}\nVersion: ${version}\n`,
    [`${info}/WHEEL`]: `Wheel-Version: 1.0\nRoot-Is-Purelib: ${tag.endsWith('-any')}\nTag: ${tag}\n`,
    ...files,
  };
  const record = [...Object.keys(members), `${info}/RECORD`].map((path) => `${path},,\n`).join('');
  return makeZip({ [`${info}/RECORD`]: record, ...members });
}

function u16(...values: number[]) {
  return Buffer.from(Uint16Array.from(values).buffer);
}

function u32(...values: number[]) {
  return Buffer.from(Uint32Array.from(values).buffer);
}
