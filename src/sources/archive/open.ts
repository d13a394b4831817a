import { InputError } from '../../support/errors.js';
import type { Limits } from '../../support/limits.js';
import { ByteQueue, chunksOf, type Seekable } from '../bytes.js';
import { readHashing } from '../hashing.js';
import type { OpenedRelease, Origin, Selector } from '../types.js';
import { decompress } from './decompress.js';
import type { Visitor } from './entry.js';
import { type Format, formatOf, headLength, notAnArchive } from './format.js';
import { Inventory } from './inventory.js';
import { findTopFolder, layOut } from './layout.js';
import { rereading, type ScannedArchive } from './reread.js';
import { Shelf } from './shelf.js';
import { startsAsTar } from './tar-blocks.js';
import { checkUnpackedSize } from './unpacked-size.js';

/** How much the first pass may keep of small files that the selector did not ask for. */
const spareRoom = 2 * 1024 * 1024;
const compressions = { 'tar.gz': 'gzip', 'tar.bz2': 'bzip2', 'tar.xz': 'xz' } as const;
export const wheelMetadataPath = /^[^/]+\.dist-info\/METADATA$/;

/** Where an archive comes from: a local file, the cache or a download. */
export interface ArchiveSource {
  /** Its path or address, for messages. */
  label: string;
  filename: string;
  /** Streams the archive past `use` while hashing it. After a fault it may call `use` again, from the start. */
  stream<T>(use: (chunks: AsyncIterable<Buffer>, size?: number) => Promise<T>): Promise<Streamed<T>>;
}

export interface Streamed<T> {
  result: T;
  sha256: string;
  bytes: Seekable;
}

type Named = Pick<ArchiveSource, 'label' | 'filename'>;

interface FirstPass {
  inventory: Inventory;
  shelf: Shelf;
  visit: Visitor;
}

/** It is hashed as it is read, unless its sha256 is known. */
export function seekableArchive(
  { sha256, ...named }: Named & { sha256?: string },
  bytes: Seekable,
): ArchiveSource {
  return {
    ...named,
    stream: async (use) =>
      sha256
        ? { bytes, sha256, result: await use(chunksOf(bytes), bytes.size) }
        : { bytes, ...(await readHashing(chunksOf(bytes), (chunks) => use(chunks, bytes.size))) },
  };
}

/** Reads an archive in one pass, keeping what `select` wants. */
export async function openArchive(
  source: ArchiveSource,
  select: Selector,
  limits: Limits,
): Promise<OpenedRelease> {
  const { label } = source;
  const { result, sha256, bytes } = await source.stream(async (chunks, size = 0) => {
    const all = new ByteQueue(chunks);
    const head = await all.peek(headLength);
    const format = formatOf(head);
    if (!format) throw notAnArchive(label, head);
    // A zip's directory is at its end, so it is read once the whole file is here.
    if (format === 'zip') return undefined;
    const first = firstPass(label, select, limits, { guessTopFolder: true, spareRoom });
    await scanTar({ label, format, size, limits }, all, first.visit);
    return { format, first };
  });
  if (!result) return openZip({ ...source, sha256 }, bytes, select, limits, { isRemote: false });
  const { format, first } = result;
  const pass = (visit: Visitor): Promise<void> =>
    scanTar({ label, format, size: bytes.size, limits }, chunksOf(bytes), visit);
  return finish(source, first, { format, sha256 }, { select, pass, isRemote: false });
}

/** If `isRemote`, only the directory and the members that are wanted are read; otherwise every CRC is checked. */
export async function openZip(
  source: Named & { sha256?: string },
  bytes: Seekable,
  select: Selector,
  limits: Limits,
  { isRemote }: { isRemote: boolean },
): Promise<OpenedRelease> {
  const { label, sha256 } = source;
  const [{ readZipDirectory }, { checkSizes, scanZip }] = await Promise.all([
    import('./zip-directory.js'),
    import('./zip.js'),
  ]);
  const zip = { label, bytes, members: await readZipDirectory(bytes, label, limits) };
  const unpacked = zip.members.reduce((sum, { size }) => sum + size, 0);
  checkUnpackedSize(label, unpacked, bytes.size, limits);
  checkSizes(zip);
  const guessTopFolder = !zip.members.some(({ name }) => wheelMetadataPath.test(name));
  const first = firstPass(label, select, limits, { guessTopFolder, spareRoom: isRemote ? 0 : spareRoom });
  await scanZip(zip, first.visit, !isRemote);
  const pass = (visit: Visitor): Promise<void> => scanZip(zip, visit, false);
  return finish(source, first, { format: 'zip', sha256 }, { select, pass, isRemote });
}

function firstPass(
  label: string,
  select: Selector,
  limits: Limits,
  plan: { guessTopFolder: boolean; spareRoom: number },
): FirstPass {
  const inventory = new Inventory(label, limits);
  const shelf = new Shelf(label, limits);
  shelf.beginPass(plan.spareRoom);
  const visit: Visitor = (entry) => {
    const name = inventory.add(entry);
    if (name === undefined) return undefined;
    shelf.forget(name);
    // The top folder is certain only at the end. If the guess is wrong, readers miss files and get them later.
    const path = plan.guessTopFolder ? name.slice(name.indexOf('/') + 1) : name;
    return shelf.spare(name, entry.size) ?? shelf.offer(name, path, entry.size, select(path, entry.size));
  };
  return { inventory, shelf, visit };
}

async function scanTar(
  {
    label,
    format,
    size,
    limits,
  }: { label: string; format: Exclude<Format, 'zip'>; size: number; limits: Limits },
  chunks: AsyncIterable<Buffer>,
  visit: Visitor,
): Promise<void> {
  let [packed, unpacked, declared] = [0, 0, 0];
  const { TarReader } = await import('./tar.js');
  const reader = new TarReader(label, (entry) => {
    // A header gives a bomb away before any of it is unpacked.
    declared += entry.size;
    checkUnpackedSize(label, declared, Number.POSITIVE_INFINITY, limits);
    return visit(entry);
  });
  const scan = (chunk: Buffer): Promise<void> => {
    if (unpacked === 0 && chunk.length >= headLength && !startsAsTar(chunk)) throw notAnArchive(label, chunk);
    unpacked += chunk.length;
    checkUnpackedSize(label, unpacked, Math.max(packed, size), limits);
    return reader.write(chunk);
  };
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      packed += chunk.length;
      yield chunk;
    }
  }
  if (format === 'tar') for await (const chunk of counted()) await scan(chunk);
  else await decompress(compressions[format], label, counted(), scan);
  await reader.end(format === 'tar');
}

function finish(
  { label, filename }: Named,
  { inventory, shelf }: FirstPass,
  known: Pick<Origin, 'format' | 'sha256'>,
  reading: Pick<ScannedArchive, 'select' | 'pass' | 'isRemote'>,
): OpenedRelease {
  if (inventory.files.size === 0)
    throw new InputError(`${label} holds no files`, 'Give an sdist or a wheel.');
  const isWheel =
    known.format === 'zip' && [...inventory.files.keys()].some((name) => wheelMetadataPath.test(name));
  const topFolder = isWheel ? undefined : findTopFolder(inventory, filename);
  const layout = layOut(inventory, topFolder);
  return {
    origin: {
      kind: isWheel ? 'wheel' : 'sdist',
      filename,
      ...known,
      ...(topFolder !== undefined && { topFolder }),
      ...(inventory.newestTime > 0 && { timestamp: inventory.newestTime }),
    },
    withFiles: rereading({ label, layout, shelf, limits: inventory.limits, ...reading }),
  };
}
