import { LimitError, type Limits } from '../../support/limits.js';
import { sieveSink } from '../archive/sinks.js';
import { chunkSize, readPart } from '../bytes.js';
import { type Listing, makeTree } from '../tree.js';
import type { Selector, Tree } from '../types.js';

/** A Tree that reads each file from the disk when it is asked for, and so never has a miss. */
export function diskTree(
  listing: Listing,
  fileOf: (path: string) => string,
  select: Selector,
  limits: Limits,
): Tree {
  const read = new Set<string>();
  let held = 0;
  const whole = (path: string): Buffer => {
    const size = listing.sizes.get(path) ?? 0;
    if (!read.has(path)) held += size;
    read.add(path);
    if (held > limits['kept-size'])
      throw new LimitError('what must be read of the folder', 'kept-size', limits);
    return readPart(fileOf(path), 0, size);
  };
  const excerpt = (path: string): Buffer | undefined => {
    const size = listing.sizes.get(path) ?? 0;
    const sieve = select(path, size);
    if (typeof sieve !== 'function') return tree.bytes(path);
    let kept: Buffer | undefined;
    const sink = sieveSink(
      sieve,
      (length) => length <= limits['kept-size'],
      (bytes) => {
        kept = bytes;
      },
    );
    for (let offset = 0; offset < size; offset += chunkSize)
      sink.write(readPart(fileOf(path), offset, Math.min(chunkSize, size - offset)));
    sink.end();
    if (!kept) throw new LimitError(path, 'kept-size', limits);
    return kept;
  };
  const tree = makeTree(listing, { whole, excerpt }, limits);
  return tree;
}
