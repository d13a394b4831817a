import { type Extract, extract, type Header } from 'tar-stream';
import { messageOf } from '../../support/errors.js';
import { type ArchiveEntry, cutShort, DamagedError, decodeName, type Sink, type Visitor } from './entry.js';
import { expandingSink, GnuSparseHeader, paxSparseFile, type SparseFile } from './sparse.js';
import { blockSize, isZeros, numberAt, paddedSize, typeOf } from './tar-blocks.js';

/** What tar-stream's types leave out. */
type TarHeader = Header & { byteOffset: number; pax: Record<string, string> | null };

const kinds: Partial<Record<Header['type'], ArchiveEntry['kind']>> = {
  file: 'file',
  'contiguous-file': 'file',
  link: 'hardlink',
  symlink: 'symlink',
};
const extractOptions = {
  // As Latin-1, a name keeps its bytes, whatever its real encoding.
  filenameEncoding: 'latin1',
  allowUnknownFormat: true,
  // Every write is answered by `drain`.
  highWaterMark: 1,
};

/**
 * Reads a tar stream with tar-stream. Three things are kept from it: what follows the closing block, which tar
 * ignores; the map of a GNU sparse file, which it does not know; and global pax headers, which it would copy for
 * every member.
 */
export class TarReader {
  readonly #label: string;
  readonly #visit: Visitor;
  readonly #extract: Extract = extract(extractOptions);
  #partialBlock: Buffer = Buffer.alloc(0);
  /** How much tar-stream has been given, and where the last member that it met ends. */
  #given = 0;
  #memberEnd = 0;
  #toSkip = 0;
  #sparse: GnuSparseHeader | undefined;
  #closed = false;
  #memberRead = Promise.resolve();
  #failure: { error: unknown } | undefined;
  #wake = (): void => {};

  constructor(label: string, visit: Visitor) {
    this.#label = label;
    this.#visit = visit;
    this.#extract.on('drain', () => this.#wake());
    this.#extract.on('error', (error) => this.#fail(new DamagedError(label, problemOf(error))));
    this.#extract.on('entry', (header, content, next) => {
      const sink = this.#guarded(() => this.#begin(header as TarHeader));
      if (header.size === 0 || header.type === 'directory') {
        this.#guarded(() => sink?.end());
        return next();
      }
      content.on('data', (piece) => this.#guarded(() => sink?.write(piece as Buffer)));
      this.#memberRead = new Promise((resolve) => {
        content.on('close', resolve).on('end', () => {
          this.#guarded(() => sink?.end());
          next();
        });
      });
    });
  }

  async write(chunk: Buffer): Promise<void> {
    if (this.#closed) return;
    const missing = blockSize - this.#partialBlock.length;
    if (missing < blockSize && chunk.length > missing) {
      // Only the block that straddles two chunks is copied.
      await this.write(chunk.subarray(0, missing));
      return this.write(chunk.subarray(missing));
    }
    const bytes = this.#partialBlock.length > 0 ? Buffer.concat([this.#partialBlock, chunk]) : chunk;
    const end = bytes.length - (bytes.length % blockSize);
    this.#partialBlock = bytes.subarray(end);
    for (let at = 0; at < end && !this.#closed; ) {
      const block = bytes.subarray(at, at + blockSize);
      if (this.#given >= this.#memberEnd && (await this.#withholds(block))) {
        at += blockSize;
        continue;
      }
      // Only once tar-stream has caught up can we tell whether such a block is a header or a file's content.
      let stop = Math.min(end, at + Math.max(blockSize, this.#memberEnd - this.#given));
      while (stop < end && !mayBeWithheld(bytes, stop)) stop += blockSize;
      await this.#give(bytes.subarray(at, stop));
      at = stop;
    }
  }

  /** Without a compressor's checksum, only the closing block shows that nothing is missing. */
  async end(needsClosingBlock: boolean): Promise<void> {
    const betweenMembers = this.#given === this.#memberEnd && isZeros(this.#partialBlock) && !this.#sparse;
    if (!this.#closed && (needsClosingBlock || !betweenMembers))
      throw new DamagedError(this.#label, cutShort);
    await this.#memberRead;
    if (this.#failure) throw this.#failure.error;
  }

  async #withholds(block: Buffer): Promise<boolean> {
    if (this.#toSkip > 0) this.#toSkip -= blockSize;
    else if (this.#sparse) this.#sparse.extend(block);
    else if (this.#given === this.#memberEnd && isZeros(block)) this.#closed = true;
    else if (typeOf(block) === 'g') this.#toSkip = paddedSize(numberAt(block, 124));
    else if (typeOf(block) === 'S') this.#sparse = new GnuSparseHeader(block, this.#label);
    else return false;
    if (this.#sparse?.isComplete) await this.#give(this.#sparse.block);
    return true;
  }

  async #give(bytes: Buffer): Promise<void> {
    this.#given += bytes.length;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      if (this.#failure) resolve();
      else this.#extract.write(bytes);
    });
    if (this.#failure) throw this.#failure.error;
  }

  #begin(header: TarHeader): Sink | undefined {
    const { pax, type } = header;
    const stored = type === 'directory' ? 0 : header.size;
    this.#memberEnd = header.byteOffset + paddedSize(stored);
    const sparse: SparseFile | undefined = this.#sparse ?? (pax ? paxSparseFile(pax) : undefined);
    this.#sparse = undefined;
    const name = pax?.['GNU.sparse.name'] || pax?.path || fromLatin1(header.name);
    const size = sparse?.size ?? stored;
    if (!Number.isSafeInteger(size) || size < 0) throw new DamagedError(this.#label, noValidSize);
    const sink = this.#visit({
      name,
      kind: name.endsWith('/') ? 'other' : (kinds[sparse ? 'file' : type] ?? 'other'),
      size,
      time: Math.floor(pax?.mtime ? Number(pax.mtime) : header.mtime.getTime() / 1000),
      target: pax?.linkpath || fromLatin1(header.linkname ?? ''),
    });
    return sink && sparse ? expandingSink(sparse, sink, this.#label) : sink;
  }

  /** tar-stream calls us from its own queue, where nothing would catch an error. */
  #guarded<T>(work: () => T): T | undefined {
    try {
      return this.#failure ? undefined : work();
    } catch (error) {
      this.#fail(error);
      return undefined;
    }
  }

  #fail(error: unknown): void {
    this.#failure ??= { error };
    this.#extract.destroy();
    this.#wake();
  }
}

const noValidSize = 'an entry has no valid size';

function problemOf(error: unknown): string {
  const message = messageOf(error);
  if (message.includes('is corrupted')) return 'a tar header has a wrong checksum';
  return message === 'Invalid header' ? noValidSize : `a tar header cannot be read (${message})`;
}

function mayBeWithheld(bytes: Buffer, at: number): boolean {
  const type = typeOf(bytes, at);
  return type === 'g' || type === 'S' || (bytes[at] === 0 && isZeros(bytes.subarray(at, at + blockSize)));
}

function fromLatin1(name: string): string {
  return /[\x80-\xff]/.test(name) ? decodeName(Buffer.from(name, 'latin1')) : name;
}
