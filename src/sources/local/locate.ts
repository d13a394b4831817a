import { createReadStream, type Stats, statSync } from 'node:fs';
import { basename } from 'node:path';
import { diskError, InputError } from '../../support/errors.js';
import { LimitError, type Limits } from '../../support/limits.js';
import { formatOf, notAnArchive } from '../archive/format.js';
import { openArchive, seekableArchive } from '../archive/open.js';
import { type Seekable, seekableBuffer, seekableFile } from '../bytes.js';
import { hashOfLocalFile } from '../cache.js';
import type { LocatedRelease, SourceOptions } from '../types.js';
import { loneHeadLength, loneNameOf, openLoneFile } from './lone-file.js';

/** A folder, an archive or a lone metadata file on this machine. */
export async function locateLocal(path: string, options: SourceOptions): Promise<LocatedRelease> {
  const { limits } = options;
  const stats = statOf(path);
  const common = { extras: [], notes: [], archive: async () => undefined };
  if (stats.isDirectory())
    return {
      ...common,
      open: async (select) => (await import('./folder.js')).openFolder(path, select, limits),
    };

  const bytes = stats.isFile() ? seekableFile(path) : await readPipe(path, limits);
  const head = await bytes.read(0, loneHeadLength);
  if (formatOf(head)) {
    const named = { label: path, filename: basename(path) };
    let sha256: string | undefined;
    return {
      ...common,
      identity: async () => {
        sha256 ??= stats.isFile() ? hashOfLocalFile(path, options) : undefined;
        return sha256 && `${sha256} ${named.filename}`;
      },
      open: (select) => openArchive(seekableArchive({ ...named, sha256 }, bytes), select, limits),
      archive: () => bytes.read(0, bytes.size),
    };
  }
  const name = loneNameOf(basename(path), head);
  if (!name) {
    if (!/^setup\.(?:py|cfg)$/.test(basename(path))) throw notAnArchive(path, head);
    throw new InputError(
      `${path} cannot be read without the files around it`,
      'Give the folder that holds it.',
    );
  }
  const content = await bytes.read(0, limits['file-size'] + 1);
  return {
    ...common,
    open: async () => openLoneFile({ path, name, content, hasNeighbours: stats.isFile() }, limits),
  };
}

function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw diskError('read', path, error);
  }
}

/** Such as /dev/stdin, which can be read only once. */
async function readPipe(path: string, limits: Limits): Promise<Seekable> {
  const pieces: Buffer[] = [];
  let size = 0;
  try {
    for await (const piece of createReadStream(path)) {
      pieces.push(piece);
      size += piece.length;
      if (size > limits['kept-size']) break;
    }
  } catch (error) {
    throw diskError('read', path, error);
  }
  if (size > limits['kept-size']) throw new LimitError(path, 'kept-size', limits);
  return seekableBuffer(Buffer.concat(pieces));
}
