import { LimitError, type Limits } from '../../support/limits.js';
import type { Selector, Sieve } from '../types.js';
import type { Sink } from './entry.js';
import { sieveSink, wholeSink } from './sinks.js';

/** Files up to this size may be kept unasked, which often saves a pass. */
const smallFile = 64 * 1024;

interface Kept {
  bytes: Buffer;
  /** For an excerpt: its sieve, and the path under which the selector saw the file. */
  sifted?: { sieve: Sieve; path: string };
}

/** The contents kept from an archive, by entry name, within the limit kept-size. */
export class Shelf {
  readonly #kept = new Map<string, Kept>();
  readonly #used = new Set<string>();
  readonly #label: string;
  readonly #limits: Limits;
  #held = 0;
  #spareRoom = 0;
  #leftToSift = 0;
  #crowded = false;

  constructor(label: string, limits: Limits) {
    this.#label = label;
    this.#limits = limits;
  }

  has(name: string): boolean {
    return this.#kept.has(name);
  }

  /** What a reader has asked for stays on the shelf for good. */
  use(name: string): Kept | undefined {
    this.#used.add(name);
    return this.#kept.get(name);
  }

  /** Allows `spareRoom` bytes for unasked files. If the last pass ran out of room, what nobody used goes. */
  beginPass(spareRoom: number): void {
    if (this.#crowded) this.#dropUnused();
    this.#crowded = false;
    this.#spareRoom = spareRoom;
    // Sifting is slower than unpacking, so gigabytes are not sifted on the chance that a reader wants them.
    this.#leftToSift = 2 * this.#limits['kept-size'];
  }

  /** Keeps what a selector chose, if there is room. What readers then miss has the rest of the room. */
  offer(name: string, path: string, size: number, choice: ReturnType<Selector>): Sink | undefined {
    // Every reading starts at the root, whose files may come last in the archive.
    const room = this.#limits['kept-size'] * (path.includes('/') ? 1 / 2 : 2 / 3);
    const fits = (more: number): boolean => {
      const hasRoom = this.#held + more <= room;
      this.#crowded ||= !hasRoom;
      return hasRoom;
    };
    if (typeof choice === 'function') {
      if (size > this.#leftToSift) return undefined;
      this.#leftToSift -= size;
      return sieveSink(choice, fits, this.#keeper(name, { sieve: choice, path }));
    }
    return choice && size <= this.#limits['file-size'] && fits(size)
      ? wholeSink(size, this.#keeper(name))
      : undefined;
  }

  /** Keeps a small file that nobody has asked for. */
  spare(name: string, size: number): Sink | undefined {
    if (size > smallFile || size >= this.#spareRoom || this.#held + size > this.#limits['kept-size'] / 2)
      return undefined;
    this.#spareRoom -= size;
    return wholeSink(size, this.#keeper(name));
  }

  /** Keeps what a reader missed, or refuses. */
  demand(name: string, path: string, size: number, sieve: Sieve | undefined): Sink {
    const fits = (more: number): true => {
      const isShort = (): boolean => this.#held + more > this.#limits['kept-size'];
      if (isShort()) this.#dropUnused();
      if (!isShort()) return true;
      throw new LimitError(`what must be read of ${this.#label}`, 'kept-size', this.#limits);
    };
    if (sieve) return sieveSink(sieve, fits, this.#keeper(name, { sieve, path }));
    fits(size);
    return wholeSink(size, this.#keeper(name));
  }

  forget(name: string): void {
    this.#held -= this.#kept.get(name)?.bytes.length ?? 0;
    this.#kept.delete(name);
  }

  #dropUnused(): void {
    for (const name of this.#kept.keys()) if (!this.#used.has(name)) this.forget(name);
  }

  #keeper(name: string, sifted?: Kept['sifted']): (bytes: Buffer) => void {
    return (bytes) => {
      this.forget(name);
      this.#held += bytes.length;
      this.#kept.set(name, { bytes, sifted });
    };
  }
}
