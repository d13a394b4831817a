import { LimitError, type Limits } from '../../support/limits.js';
import { folderOf } from '../paths.js';
import { makeTree } from '../tree.js';
import type { OpenedRelease, Selector, Sieve, Tree } from '../types.js';
import type { Sink, Visitor } from './entry.js';
import { tidyName } from './inventory.js';
import type { Layout } from './layout.js';
import type { Shelf } from './shelf.js';

/** How much a further pass may keep of small files that no reader has asked for. */
const spareRoom = 16 * 1024 * 1024;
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
  isRemote: boolean;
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
    const kept = shelf.use(name);
    if (kept && !kept.sifted) return kept.bytes;
    misses.set(name, { path });
    return undefined;
  };
  const excerpt = (path: string): Buffer | undefined => {
    const name = layout.nameOf(path);
    const kept = shelf.use(name);
    if (kept?.sifted?.path === path) return kept.bytes;
    const sieve = select(path, tree.size(path) ?? 0);
    if (typeof sieve !== 'function') return tree.bytes(path);
    if (!kept) {
      if (!misses.has(name)) misses.set(name, { path, sieve });
      return undefined;
    }
    if (kept.sifted?.sieve === sieve) return kept.bytes;
    // One file under two paths may need two sieves; the whole of it serves both.
    const all = tree.bytes(path);
    return all && sieve(all);
  };
  const tree = makeTree(layout.listing, { whole, excerpt }, limits);
  return { tree, misses };
}

/**
 * One miss tends to lead to another nearby. So a pass also keeps what the selector wants from the same top-level
 * folders, and the small files beside the missed ones or, with `widely`, anywhere.
 */
async function fetchMisses(archive: ScannedArchive, misses: Misses, widely: boolean): Promise<void> {
  const { shelf, layout, select, isRemote } = archive;
  const paths = Array.from(misses.values(), ({ path }) => path);
  const topOf = (path: string): string => path.slice(0, path.indexOf('/') + 1);
  const [tops, folders] = [new Set(paths.map(topOf)), new Set(paths.map(folderOf))];
  const added = new Set<string>();
  shelf.beginPass(spareRoom);
  await archive.pass(({ kind, name: rawName, size }): Sink | undefined => {
    const name = kind === 'file' ? tidyName(rawName) : undefined;
    if (name === undefined) return undefined;
    const miss = misses.get(name);
    const path = miss?.path ?? layout.pathOf(name);
    // Of entries with one name the last counts: it has the listed size, and replaces any that this pass added.
    if (path === undefined || size !== layout.listing.sizes.get(path)) return undefined;
    if (miss) return shelf.demand(name, path, size, miss.sieve);
    if (added.has(name)) shelf.forget(name);
    if (isRemote || shelf.has(name)) return undefined;
    added.add(name);
    const offered = tops.has(topOf(path)) ? shelf.offer(name, path, size, select(path, size)) : undefined;
    return offered ?? (widely || folders.has(folderOf(path)) ? shelf.spare(name, size) : undefined);
  });
}
