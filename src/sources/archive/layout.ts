import { sortedUnique } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import { listOf } from '../../support/text.js';
import { folderOf } from '../paths.js';
import { Listing } from '../tree.js';
import type { Inventory } from './inventory.js';

export const projectMarkers: readonly string[] = ['PKG-INFO', 'pyproject.toml', 'setup.py', 'setup.cfg'];

/** The most links that one path may go through, as on Linux. */
const mostHops = 40;

/** A release's files as readers see them: below the top folder, with links followed. */
export interface Layout {
  listing: Listing;
  /** The name, in the inventory, of the regular file behind a path. */
  nameOf(path: string): string;
  /** Undefined for a name outside the top folder. */
  pathOf(name: string): string | undefined;
}

export function layOut(inventory: Inventory, topFolder: string | undefined): Layout {
  const prefix = topFolder === undefined ? '' : `${topFolder}/`;
  const { aliases, dangling } = followLinks(inventory, prefix);
  const sizes = new Map<string, number>();
  const pathOf = (name: string): string | undefined =>
    name.startsWith(prefix) ? name.slice(prefix.length) : undefined;
  const add = (name: string, size: number): void => {
    const path = pathOf(name);
    if (path !== undefined) sizes.set(path, size);
  };
  for (const [name, size] of inventory.files) add(name, size);
  for (const [name, real] of aliases) add(name, inventory.files.get(real) ?? 0);
  return {
    listing: new Listing(sizes, dangling.flatMap((name) => pathOf(name) ?? []).sort()),
    nameOf: (path) => aliases.get(prefix + path) ?? prefix + path,
    pathOf,
  };
}

/** The only top folder or, beside stray files and folders, the only one that holds a project. */
export function findTopFolder(inventory: Inventory, filename: string): string | undefined {
  const has = (name: string): boolean => inventory.files.has(name) || inventory.links.has(name);
  if (projectMarkers.some(has)) return undefined;
  const tops = new Set<string>();
  for (const name of inventory.files.keys()) tops.add(name.slice(0, Math.max(0, name.indexOf('/'))));
  if (tops.size === 1) return [...tops][0] || undefined;
  const projects = sortedUnique(
    [...tops].filter((top) => projectMarkers.some((marker) => has(`${top}/${marker}`))),
  );
  if (projects.length <= 1) return projects[0];
  const named = projects.findLast((top) => filename.toLowerCase().startsWith(`${top.toLowerCase()}.`));
  if (named !== undefined) return named;
  throw new InputError(
    `${inventory.label} holds several projects, in ${listOf(projects.slice(0, 5))}`,
    'Unpack it, and give the folder of the one that you mean.',
  );
}

/**
 * `aliases` maps each name that links add to the regular file behind it. A link that leads nowhere, or out of the
 * folder `prefix`, is `dangling`.
 */
function followLinks(
  inventory: Inventory,
  prefix: string,
): { aliases: Map<string, string>; dangling: string[] } {
  const aliases = new Map<string, string>();
  const dangling: string[] = [];
  const folderLinks: [name: string, target: string][] = [];
  for (const name of inventory.links.keys()) {
    const target = resolveLink(name, inventory);
    if (target !== undefined && inventory.files.has(target)) aliases.set(name, target);
    else if (target === undefined || !`${target}/`.startsWith(prefix)) dangling.push(name);
    else if (target !== '' && !name.startsWith(`${target}/`)) folderLinks.push([name, target]);
  }
  if (folderLinks.length === 0) return { aliases, dangling };

  const listing = new Listing(
    new Map([...inventory.files.keys(), ...aliases.keys()].map((name) => [name, 0])),
  );
  for (const [name, target] of folderLinks) {
    if (!listing.isFolder(target)) dangling.push(name);
    for (const inner of listing.under(target)) {
      const alias = name + inner.slice(target.length);
      inventory.count(alias.length);
      inventory.checkDepth(alias);
      if (!inventory.files.has(alias)) aliases.set(alias, aliases.get(inner) ?? inner);
    }
  }
  return { aliases, dangling };
}

function resolveLink(name: string, inventory: Inventory): string | undefined {
  const pending = name.split('/').reverse();
  let path = '';
  let hops = 0;
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (part === '' || part === '.') continue;
    if (part === '..') {
      if (path === '') return undefined;
      path = folderOf(path);
      continue;
    }
    path = path === '' ? part : `${path}/${part}`;
    const target = inventory.links.get(path);
    if (target === undefined) continue;
    if (++hops > mostHops) return undefined;
    // Each hop counts as an entry, so that long chains cannot keep us busy.
    const parts = target.split('/');
    inventory.count(parts.length * target.length);
    pending.push(...parts.reverse());
    path = '';
  }
  return path;
}
