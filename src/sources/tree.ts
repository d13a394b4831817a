import { decodeText } from '../support/decode.js';
import { LimitError, type Limits } from '../support/limits.js';
import type { Tree } from './types.js';

/** Where a Tree gets the content of the files that it lists. */
interface Contents {
  whole(path: string): Buffer | undefined;
  excerpt(path: string): Buffer | undefined;
}

/** The names and sizes of a release's files. Folders are found by searching the sorted paths. */
export class Listing {
  readonly sizes: ReadonlyMap<string, number>;
  readonly paths: readonly string[];
  readonly danglingLinks: readonly string[];

  constructor(sizes: ReadonlyMap<string, number>, danglingLinks: readonly string[] = []) {
    this.danglingLinks = danglingLinks;
    this.sizes = sizes;
    this.paths = [...sizes.keys()].sort();
  }

  isFolder(path: string): boolean {
    const [start, end] = this.#range(path);
    return path === '' || start < end;
  }

  under(folder: string): string[] {
    return this.paths.slice(...this.#range(folder));
  }

  list(folder: string): string[] {
    const skipped = folder === '' ? 0 : folder.length + 1;
    const names = new Set<string>();
    let [at, end] = this.#range(folder);
    while (at < end) {
      const path = this.paths[at] ?? '';
      const slash = path.indexOf('/', skipped);
      names.add(slash < 0 ? path.slice(skipped) : path.slice(skipped, slash));
      at = slash < 0 ? at + 1 : this.#range(path.slice(0, slash))[1];
    }
    return [...names].sort();
  }

  #range(folder: string): [start: number, end: number] {
    // `0` is the character after `/`.
    return folder === ''
      ? [0, this.paths.length]
      : [this.#firstFrom(`${folder}/`), this.#firstFrom(`${folder}0`)];
  }

  #firstFrom(path: string): number {
    let [low, high] = [0, this.paths.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.paths[middle] ?? '') < path) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export function makeTree(listing: Listing, contents: Contents, limits: Limits): Tree {
  const bytes = (path: string): Buffer | undefined => {
    const size = listing.sizes.get(path);
    if (size === undefined) return undefined;
    if (size > limits['file-size']) throw new LimitError(path, 'file-size', limits);
    return contents.whole(path);
  };
  return {
    paths: listing.paths,
    danglingLinks: listing.danglingLinks,
    limits,
    has: (path) => listing.sizes.has(path),
    isFolder: (path) => listing.isFolder(path),
    list: (folder) => listing.list(folder),
    under: (folder) => listing.under(folder),
    size: (path) => listing.sizes.get(path),
    bytes,
    text: (path) => {
      const content = bytes(path);
      return content && decodeText(content).text;
    },
    excerpt: (path) => (listing.sizes.has(path) ? contents.excerpt(path) : undefined),
  };
}
