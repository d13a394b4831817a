import { posix } from 'node:path';
import type { LicensedPart } from '../project/license/types.js';
import type { Tree } from '../sources/types.js';
import { compareText, groupBy } from '../support/collections.js';
import { idNamed } from './catalogue.js';
import type { Findings, Release } from './detectors/types.js';
import { catalogueIdOf } from './identify.js';
import { nameOfId } from './ids.js';
import { isDefault } from './merge.js';
import type { Bundle, Native } from './types.js';

/** A folder's name as a library's: `zlib-1.3.1` is version 1.3.1 of zlib. */
export function bundleAt(path: string): Pick<Bundle, 'name' | 'path' | 'version' | 'id'> {
  const folder = posix.basename(path);
  const suffix = /[-_]v?(\d+\.[\d.]{1,20}[a-z]?)$/.exec(folder);
  const name = folder.slice(0, suffix?.index).replace(/[-_](src|sources?|master|main)$/, '');
  const id = idNamed(name);
  return { name, path, ...(suffix?.[1] ? { version: suffix[1] } : {}), ...(id ? { id } : {}) };
}

/** Joins each `useSystem` switch to its bundle. A switch whose bundle cannot be found is simply set. */
export function settleBundles(tree: Tree, findings: Findings): Pick<Native, 'bundles' | 'switches'> {
  const bundles = [...findings.bundles];
  const switches: Native['switches'] = [];
  for (const clue of findings.clues.filter(isDefault)) {
    const { useSystem, evidence } = clue;
    if (!useSystem) continue;
    const id = catalogueIdOf(clue);
    const copy = id && (bundles.find((bundle) => bundle.id === id) ?? copyOf(tree, id));
    if (copy) bundles.unshift({ ...copy, useSystem, evidence });
    else
      switches.push({ ...useSystem, reason: `use the system's ${id ? nameOfId(id) : clue.name}`, evidence });
  }
  const merged = [...groupBy(bundles, ({ path }) => path).values()].map(
    (alike) => alike.find(({ useSystem }) => useSystem) ?? alike[0],
  );
  return { bundles: merged.sort((a, b) => compareText(a.path, b.path)), switches };
}

/** The bundles, and the parts of the release that have licences of their own. */
export function withIncludedCode(
  _release: Release,
  bundles: Bundle[],
  _compiledFiles: readonly string[],
): { bundles: Bundle[]; licensedParts: LicensedPart[] } {
  return { bundles, licensedParts: [] };
}

/** The outermost folder with C sources that is named after a library, and is not a Python package. */
function copyOf(tree: Tree, id: string): ReturnType<typeof bundleAt> | undefined {
  let folders = [''];
  for (let depth = 0; depth < 3; depth++) {
    folders = folders
      .flatMap((folder) => tree.list(folder).map((name) => posix.join(folder, name)))
      .filter((path) => tree.isFolder(path));
    const copy = folders
      .map(bundleAt)
      .find((each) => each.id === id && !tree.has(`${each.path}/__init__.py`) && hasSources(tree, each.path));
    if (copy) return copy;
  }
  return undefined;
}

function hasSources(tree: Tree, folder: string): boolean {
  return tree.under(folder).some((path) => /\.(c|cc|cpp|h|hpp)$/.test(path));
}
