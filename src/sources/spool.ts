import { randomUUID } from 'node:crypto';
import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { diskError } from '../support/errors.js';
import { readPart, type Seekable, seekableBuffer, seekableFile } from './bytes.js';
import { cachedArchivePath, cacheFolder, trimCache } from './cache.js';
import type { SourceOptions } from './types.js';

const day = 24 * 60 * 60 * 1000;

/** A download on its way into the cache or, if the cache is read-only or full, into memory. */
export class Spool {
  readonly #options: SourceOptions;
  readonly #path: string;
  #descriptor: number | undefined;
  #size = 0;
  #memory: { pieces: Buffer[]; reason: unknown } | undefined;

  constructor(options: SourceOptions) {
    const folder = cacheFolder(options, 'partial');
    this.#options = options;
    this.#path = join(folder, randomUUID());
    try {
      mkdirSync(folder, { recursive: true });
      this.#descriptor = openSync(this.#path, 'wx', 0o644);
      removeAbandoned(folder);
    } catch (reason) {
      this.#moveToMemory(reason);
    }
  }

  write(piece: Buffer): void {
    try {
      if (this.#descriptor !== undefined) writeFileSync(this.#descriptor, piece);
    } catch (reason) {
      this.#moveToMemory(reason);
    }
    this.#size += piece.length;
    this.#memory?.pieces.push(piece);
    if (this.#memory) this.#checkRoom(this.#memory.reason);
  }

  /** Files the whole, checked download under its hash. */
  keep(sha256: string): Seekable {
    if (!this.#memory) {
      const path = cachedArchivePath(sha256, this.#options);
      try {
        mkdirSync(cacheFolder(this.#options, 'archives'), { recursive: true });
        renameSync(this.#path, path);
        trimCache(this.#options);
        return seekableFile(path);
      } catch (reason) {
        this.#moveToMemory(reason);
      }
    }
    return seekableBuffer(Buffer.concat(this.#memory?.pieces.splice(0) ?? []));
  }

  close(): void {
    if (this.#descriptor === undefined) return;
    closeSync(this.#descriptor);
    this.#descriptor = undefined;
    rmSync(this.#path, { force: true });
  }

  #moveToMemory(reason: unknown): void {
    this.#checkRoom(reason);
    this.#memory = { pieces: this.#size > 0 ? [readPart(this.#path, 0, this.#size)] : [], reason };
    this.close();
  }

  #checkRoom(reason: unknown): void {
    if (this.#size > this.#options.limits['kept-size'])
      throw diskError('write', cacheFolder(this.#options, 'archives'), reason);
  }
}

/** What a killed run left behind. */
function removeAbandoned(folder: string): void {
  for (const path of readdirSync(folder).map((name) => join(folder, name))) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > day) rmSync(path, { force: true });
  }
}
