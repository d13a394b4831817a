import { LimitError, type Limits } from '../../support/limits.js';
import type { Selector, Sieve } from '../types.js';
import type { Sink } from './entry.js';
import { sieveSink, wholeSink } from './sinks.js';

/** Files up to this size are kept unasked while there is room to spare: that often saves a pass. */
const smallFile = 64 * 1024;

interface Excerpt {
  bytes: Buffer;
  sieve: Sieve;
  /** The path under which the selector saw the file. */
  path: string;
}

/** The contents kept from an archive, by entry name, within the limit kept-size. */
export class Shelf {
  readonly whole = new Map<string, Buffer>();
  readonly excerpts = new Map<string, Excerpt>();
  readonly #label: string;
  readonly #limits: Limits;
  #held = 0;

  constructor(label: string, limits: Limits) {
    this.#label = label;
    this.#limits = limits;
  }

  /** Keeps what a selector chose, if there is room. What readers then miss has the rest of the room. */
  offer(name: string, path: string, size: number, choice: ReturnType<Selector>): Sink | undefined {
    // Every reading starts at the root, whose files may come last in the archive.
    const room = this.#limits['kept-size'] * (path.includes('/') ? 1 / 3 : 1 / 2);
    const fits = (more: number): boolean => this.#held + more <= room;
    if (typeof choice === 'function') return this.#excerptSink(name, path, choice, fits);
    return choice && size <= this.#limits['file-size'] && fits(size)
      ? this.#wholeSink(name, size)
      : undefined;
  }

  /** Keeps a small file that nobody has asked for, while the shelf holds less than `room`. */
  spare(name: string, size: number, room: number): Sink | undefined {
    const fits = size <= smallFile && this.#held + size <= Math.min(room, this.#limits['kept-size'] / 2);
    return fits && !this.whole.has(name) ? this.#wholeSink(name, size) : undefined;
  }

  /** Keeps what a reader missed, or refuses. */
  demand(name: string, path: string, size: number, sieve: Sieve | undefined): Sink {
    const fits = (more: number): true => {
      if (this.#held + more <= this.#limits['kept-size']) return true;
      throw new LimitError(`what must be read of ${this.#label}`, 'kept-size', this.#limits);
    };
    if (sieve) return this.#excerptSink(name, path, sieve, fits);
    fits(size);
    return this.#wholeSink(name, size);
  }

  forget(name: string): void {
    this.whole.delete(name);
    this.excerpts.delete(name);
  }

  #wholeSink(name: string, size: number): Sink {
    return wholeSink(size, (bytes) => {
      this.#held += size;
      this.whole.set(name, bytes);
    });
  }

  #excerptSink(name: string, path: string, sieve: Sieve, fits: (size: number) => boolean): Sink {
    return sieveSink(sieve, fits, (bytes) => {
      this.#held += bytes.length;
      this.excerpts.set(name, { bytes, sieve, path });
    });
  }
}
