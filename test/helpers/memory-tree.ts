import { Listing, makeTree } from '../../src/sources/tree.js';
import { defaultLimits } from '../../src/support/limits.js';

/** A Tree that holds every file whole. */
export function memoryTree(files: Record<string, string | Buffer>, limits = defaultLimits) {
  const held = new Map(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]));
  const listing = new Listing(new Map([...held].map(([path, content]) => [path, content.length])));
  const read = (path: string) => held.get(path);
  return makeTree(listing, { whole: read, excerpt: read }, limits);
}
