import { existsSync } from 'node:fs';
import { InputError } from '../support/errors.js';
import { LimitError } from '../support/limits.js';
import { isWebPage, webPageError } from './archive/format.js';
import { type ArchiveSource, openArchive, type Streamed } from './archive/open.js';
import { chunksOf, type Seekable, seekableFile } from './bytes.js';
import { cachedArchivePath, getCachedJson, putCachedJson } from './cache.js';
import { type ExpectedHashes, hashOfFile, readHashing } from './hashing.js';
import { pathOf, publicAddress } from './network/address.js';
import type { Client, Response } from './network/client.js';
import { Spool } from './spool.js';
import type { OpenedRelease, Selector, SourceOptions } from './types.js';

type Use<T> = (chunks: AsyncIterable<Buffer>, size?: number) => Promise<T>;

interface FileAddress extends ExpectedHashes {
  filename: string;
  url: URL;
  /** Names the file in the cache if it has no sha256. */
  key: string;
}

/** An archive at an address, by way of the cache. */
export class RemoteArchive implements ArchiveSource {
  readonly file: FileAddress;
  readonly filename: string;
  readonly label: string;
  readonly #client: Client;
  readonly #options: SourceOptions;
  #fetched: Seekable | undefined;

  constructor(file: FileAddress, client: Client, options: SourceOptions) {
    this.file = file;
    this.filename = file.filename;
    this.label = publicAddress(file.url);
    this.#client = client;
    this.#options = options;
  }

  async open(select: Selector): Promise<OpenedRelease> {
    const opened = await openArchive(this, select, this.#options.limits);
    if (this.file.url.protocol === 'file:') return opened;
    return { ...opened, origin: { ...opened.origin, url: this.label } };
  }

  /** Its address and its hashes, if it has any. */
  identity(): string | undefined {
    const { sha256, otherHashes } = this.file;
    return sha256 || otherHashes
      ? JSON.stringify([this.label, this.filename, sha256, otherHashes])
      : undefined;
  }

  /** Downloaded and checked, but not unpacked. */
  async whole(): Promise<Seekable> {
    return this.#fetched ?? (await this.stream(async () => {})).bytes;
  }

  async content(): Promise<Buffer> {
    const bytes = await this.whole();
    return bytes.read(0, bytes.size);
  }

  /** Whether it can be read with no network, as far as can be told without reading it. */
  isAtHand(): boolean {
    return this.file.url.protocol === 'file:' || this.#cached() !== undefined;
  }

  async stream<T>(use: Use<T>): Promise<Streamed<T>> {
    const { url, sha256 } = this.file;
    const streamed =
      url.protocol === 'file:'
        ? await this.#read(seekableFile(pathOf(url)), sha256, use)
        : ((await this.#fromCache(use)) ??
          (await this.#client.get(url, {}, (response) => this.receive(response, use))));
    this.#fetched = streamed.bytes;
    return streamed;
  }

  #cacheKey(): string {
    return ['file', this.file.key, ...Object.entries(this.file.otherHashes ?? {}).flat()].join(' ');
  }

  #cached(): { path: string; sha256: string } | undefined {
    const { otherHashes } = this.file;
    // What an address without a hash gave last time may have changed, so it serves only offline.
    const sha256 =
      this.file.sha256 ??
      (this.#options.offline || otherHashes
        ? getCachedJson<string>(this.#cacheKey(), this.#options)
        : undefined);
    const path = sha256 && cachedArchivePath(sha256, this.#options);
    return sha256 && path && existsSync(path) ? { path, sha256 } : undefined;
  }

  async #fromCache<T>(use: Use<T>): Promise<Streamed<T> | undefined> {
    const cached = this.#cached();
    if (!cached) return undefined;
    try {
      return await this.#read(seekableFile(cached.path), cached.sha256, use);
    } catch (error) {
      if (isIntact(cached.path, cached.sha256)) throw error;
      if (!this.#options.offline) return undefined;
      throw new InputError(
        `the cached copy of ${this.label} is damaged`,
        'Run once without --offline to replace it.',
      );
    }
  }

  async #read<T>(bytes: Seekable, sha256: string | undefined, use: Use<T>): Promise<Streamed<T>> {
    const expected = { ...this.file, label: this.label, sha256 };
    return { bytes, ...(await readHashing(chunksOf(bytes), (chunks) => use(chunks, bytes.size), expected)) };
  }

  /** Takes a response into the cache, while `use` reads it. */
  async receive<T>(response: Response, use: Use<T>): Promise<Streamed<T>> {
    const { filename, label } = this;
    const { limits, onProgress } = this.#options;
    const total = Number(response.headers['content-length']) || undefined;
    const checkSize = (size: number): void => {
      if (size > limits['download-size']) throw new LimitError(label, 'download-size', limits);
    };
    checkSize(total ?? 0);
    const spool = new Spool(this.#options);
    let received = 0;
    async function* spooled(): AsyncGenerator<Buffer> {
      for await (const piece of response.body) {
        if (received === 0 && isWebPage(piece)) throw webPageError(label);
        received += piece.length;
        checkSize(received);
        spool.write(piece);
        onProgress?.({ filename, received, total, done: false });
        yield piece;
      }
    }
    try {
      const { result, sha256 } = await readHashing(spooled(), (chunks) => use(chunks, total), {
        ...this.file,
        label,
      });
      const bytes = spool.keep(sha256);
      if (!this.file.sha256) putCachedJson(this.#cacheKey(), sha256, this.#options);
      return { result, sha256, bytes };
    } finally {
      spool.close();
      onProgress?.({ filename, received, total, done: true });
    }
  }
}

function isIntact(path: string, sha256: string): boolean {
  try {
    return hashOfFile(path) === sha256;
  } catch {
    return false;
  }
}
