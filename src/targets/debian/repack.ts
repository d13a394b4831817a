import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import tar from 'tar-stream';
import type { ArchiveEntry } from '../../sources/archive/entry.js';
import { checkSizes, scanZip } from '../../sources/archive/zip.js';
import { readZipDirectory } from '../../sources/archive/zip-directory.js';
import { seekableBuffer } from '../../sources/bytes.js';
import { compareText } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import { defaultLimits } from '../../support/limits.js';
import { oneLine } from '../../support/text.js';

const gzipSystemOffset = 9;
const gzipUnix = 3;

/** The same bytes on any system: gzip's header names the one that wrote it. */
export function gzipReproducibly(bytes: Buffer): Buffer {
  const packed = gzipSync(bytes, { level: 9 });
  packed[gzipSystemOffset] = gzipUnix;
  return packed;
}

/** A zip's files as a tar archive, sorted and owned by root. The zip has been read within the limits already. */
export async function zipToTar(archive: Buffer, label: string): Promise<Buffer> {
  const pack = tar.pack();
  const packed = buffer(pack);
  for (const { entry, content } of await readFiles(archive, label)) {
    const header = { name: entry.name, mtime: new Date(entry.time * 1000), uid: 0, gid: 0 };
    if (entry.kind === 'symlink')
      pack.entry({ ...header, type: 'symlink', linkname: entry.target, mode: 0o777 });
    // Many zips record no modes, so a script is known by its first line.
    else pack.entry({ ...header, mode: content.toString('latin1', 0, 2) === '#!' ? 0o755 : 0o644 }, content);
  }
  pack.finalize();
  return packed;
}

async function readFiles(
  archive: Buffer,
  label: string,
): Promise<{ entry: ArchiveEntry; content: Buffer }[]> {
  const bytes = seekableBuffer(archive);
  const members = await readZipDirectory(bytes, label, { ...defaultLimits, entries: archive.length });
  const zip = { label, bytes, members };
  checkSizes(zip);
  const files: { entry: ArchiveEntry; pieces: Buffer[] }[] = [];
  await scanZip(
    zip,
    (entry) => {
      if (entry.kind === 'other') return undefined;
      refuseEscape(entry, label);
      const pieces: Buffer[] = [];
      files.push({ entry, pieces });
      return { write: (piece) => pieces.push(Buffer.from(piece)), end: () => {} };
    },
    true,
  );
  return files
    .sort((a, b) => compareText(a.entry.name, b.entry.name))
    .map(({ entry, pieces }) => ({ entry, content: Buffer.concat(pieces) }));
}

/** Whoever unpacks our tarball must not be led outside its folder. */
function refuseEscape({ name, target }: ArchiveEntry, label: string): void {
  const climbs = target.split('/').filter((part) => part === '..').length;
  const depth = name.split('/').length - 1;
  if (!/^\/|(?:^|\/)\.\.(?:\/|$)/.test(name) && !target.startsWith('/') && climbs <= depth) return;
  throw new InputError(
    `${oneLine(name)} in ${label} leads outside the archive, so no orig tarball is made of it`,
    'Repack the archive yourself without that entry, or leave out --orig.',
  );
}
