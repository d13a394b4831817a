import { LimitError, type Limits } from '../../support/limits.js';
import { makeTree } from '../tree.js';
import type { OpenedRelease, Selector, Sieve, Tree } from '../types.js';
import type { Sink, Visitor } from './entry.js';
import { tidyName } from './inventory.js';
import type { Layout } from './layout.js';
import type { Shelf } from './shelf.js';

/** How full the shelf may get with small files that no reader has asked for. */
const spareRoom = 80 * 1024 * 1024;
/** A round repeats the whole reading, so it counts as this many levels of nesting. Real releases take one or two. */
const levelsPerRound = 10;

export interface ScannedArchive {
  label: string;
  layout: Layout;
  shelf: Shelf;
  select: Selector;
  limits: Limits;
  /** Goes through the archive once more. */
  pass(visit: Visitor): Promise<void>;
  /** Each member costs a request, so none is read unasked. */
  frugal: boolean;
}

/** By entry name: the path that was asked for, and the sieve if an excerpt will do. */
type Misses = Map<string, { path: string; sieve?: Sieve }>;

/** Runs a reader on what was kept, fetches what it missed, and runs it again until it misses nothing. */
export function rereading(archive: ScannedArchive): OpenedRelease['withFiles'] {
  // Readers memoise by Tree, so one that has had no miss is used again.
  let view = viewOf(archive);
  let fetching = Promise.resolve();
  return async (read) => {
    for (let round = 0; round <= Math.ceil(archive.limits.nesting / levelsPerRound); round++) {
      const { tree, misses } = view;
      try {
        const result = await read(tree);
        if (misses.size === 0) return result;
      } catch (error) {
        // The reader may have failed only for want of a file.
        if (misses.size === 0) throw error;
      }
      fetching = fetching.then(async () => {
        if (view.tree !== tree) return;
        await fetchMisses(archive, misses, round > 0);
        view = viewOf(archive);
      });
      await fetching;
    }
    throw new LimitError(
      `the chain of files that include each other in ${archive.label}`,
      'nesting',
      archive.limits,
    );
  };
}

function viewOf({ layout, shelf, select, limits }: ScannedArchive): { tree: Tree; misses: Misses } {
  const misses: Misses = new Map();
  const whole = (path: string): Buffer | undefined => {
    const name = layout.nameOf(path);
    const bytes = shelf.whole.get(name);
    if (!bytes) misses.set(name, { path });
    return bytes;
  };
  const excerpt = (path: string): Buffer | undefined => {
    const name = layout.nameOf(path);
    const kept = shelf.excerpts.get(name);
    if (kept?.path === path) return kept.bytes;
    const sieve = select(path, tree.size(path) ?? 0);
    if (typeof sieve !== 'function') return tree.bytes(path);
    if (kept?.sieve === sieve) return kept.bytes;
    const all = shelf.whole.get(name);
    if (all) return sieve(all);
    // One file under two paths may need two sieves; the whole of it serves both.
    if (kept) return tree.bytes(path);
    if (!misses.has(name)) misses.set(name, { path, sieve });
    return undefined;
  };
  const tree = makeTree(layout.listing, { whole, excerpt }, limits);
  return { tree, misses };
}

/** Also keeps the small files beside the missed ones or, with `widely`, anywhere, so that a chain of misses ends. */
async function fetchMisses(
  { shelf, pass, frugal, layout }: ScannedArchive,
  misses: Misses,
  widely: boolean,
): Promise<void> {
  const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);
  const folders = new Set([...misses.keys()].map(folderOf));
  const spared = new Set<string>();
  await pass(({ kind, name: rawName, size }): Sink | undefined => {
    const name = kind === 'file' ? tidyName(rawName) : undefined;
    if (name === undefined) return undefined;
    const miss = misses.get(name);
    if (miss) {
      // Of entries with one name, the last counts; the listing has its size.
      return size === layout.listing.sizes.get(miss.path)
        ? shelf.demand(name, miss.path, size, miss.sieve)
        : undefined;
    }
    if (spared.has(name)) shelf.whole.delete(name);
    else if (frugal || shelf.whole.has(name) || !(widely || folders.has(folderOf(name)))) return undefined;
    spared.add(name);
    return shelf.spare(name, size, spareRoom);
  });
}
