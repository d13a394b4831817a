import { posix } from 'node:path';
import { findLicensedParts } from '../project/license/parts.js';
import type { LicensedPart } from '../project/license/types.js';
import { isWithin } from '../sources/paths.js';
import type { Tree } from '../sources/types.js';
import { compareText, groupBy, sortedUnique } from '../support/collections.js';
import { bestOf } from '../support/facts.js';
import { identified } from './bundle-identity.js';
import { bundleAt } from './bundle-places.js';
import type { Findings, Release } from './detectors/types.js';
import { catalogueIdOf } from './identify.js';
import { nameOfId } from './ids.js';
import { installedCopies, loneHeaders } from './lone-copies.js';
import { isDefault } from './merge.js';
import type { Bundle, Native } from './types.js';
import { vendoredPython } from './vendored-python.js';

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

/** All the bundles under their real names, and the parts of the release that have licences of their own. */
export function withIncludedCode(
  { tree, project }: Release,
  found: Bundle[],
  compiledFiles: readonly string[],
): { bundles: Bundle[]; licensedParts: LicensedPart[] } {
  const installed = (bestOf(project.installed) ?? []).flatMap(({ source }) =>
    source && tree.has(source) ? source : [],
  );
  const copies = [
    ...found.map((bundle) => identified(tree, bundle, compiledFiles)),
    ...loneHeaders(
      tree,
      compiledFiles.filter((file) => !found.some(({ path }) => isWithin(file, path))),
    ),
    ...installedCopies(tree, project.name, installed),
  ];
  const modules = vendoredPython(tree, project.name, installed);
  const built = sortedUnique([...installed, ...compiledFiles]);
  return {
    bundles: [...copies, ...modules.map(({ licenseFiles: _, ...bundle }) => bundle)],
    licensedParts: findLicensedParts(tree, project.license, built, [...copies, ...modules]),
  };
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
