import { folderOf } from '../../../sources/paths.js';
import type { Tree } from '../../../sources/types.js';
import { normalizeName } from '../../../standards/names.js';
import { remembered, uniqueBy } from '../../../support/collections.js';
import type { Evidence } from '../../../support/facts.js';
import { bundleAt, vendorFolder } from '../../bundle-places.js';
import { ownerOf } from '../../catalogue.js';
import type { Bundle } from '../../types.js';

const ownFolderName = /^_?(src|sources?|include|lib|libs|c|cpp|csrc|ext|core|common|python|native|utils?)$/i;
const licenseFile = /^(licen[cs]e|copying|copyright)/i;

/** With a licence of its own but none of these, a folder is more likely adapted code than a copy. */
const projectFile = /^(readme|change|makefile|cmakelists|configure|include$|src$)/i;

/** A library's public headers are among those with the shortest paths. */
const mostHeaders = 20;

/** The other projects among the files that get compiled: each is the outermost folder that looks like one. */
export function vendoredAmong(
  tree: Tree,
  projectName: string,
  reached: [path: string, Evidence][],
): Bundle[] {
  const bundles = new Map<string, Bundle>();
  const verdicts = new Map<string, boolean>();
  const isVendored = (folder: string): boolean =>
    remembered(verdicts, folder, () => looksVendored(tree, projectName, folder));
  for (const [path, evidence] of reached) {
    let end = path.indexOf('/');
    while (end >= 0 && !isVendored(path.slice(0, end))) end = path.indexOf('/', end + 1);
    const folder = path.slice(0, end);
    if (end >= 0 && !bundles.has(folder)) bundles.set(folder, { ...bundleAt(folder), evidence });
  }
  return uniqueBy(bundles.values(), ({ name }) => name);
}

function looksVendored(tree: Tree, projectName: string, folder: string): boolean {
  if (folder === '' || vendorFolder.test(folder) || tree.has(`${folder}/__init__.py`)) return false;
  const { name, id } = bundleAt(folder);
  if (vendorFolder.test(folderOf(folder))) return !/^(src|include|lib)$/.test(name);
  const isOwnInterface =
    folderOf(folder) === 'include' && normalizeName(projectName).includes(normalizeName(name));
  if (isOwnInterface || ownFolderName.test(name)) return false;
  const isOther = normalizeName(name) !== normalizeName(projectName);
  const holds = (pattern: RegExp): boolean => tree.list(folder).some((file) => pattern.test(file));
  if (isOther && holds(licenseFile) && holds(projectFile)) return true;
  // A binding's own code often lies in a folder named after the library; a copy has the library's headers too.
  const files = id === undefined ? [] : tree.under(folder);
  const headers = files.filter((path) => /\.h(pp)?$/.test(path)).sort((a, b) => a.length - b.length);
  return files.length > 1 && headers.slice(0, mostHeaders).some((path) => ownerOfHeader(path) === id);
}

function ownerOfHeader(path: string): string | undefined {
  const parts = path.split('/');
  const included = parts.includes('include')
    ? parts.slice(parts.lastIndexOf('include') + 1)
    : parts.slice(-1);
  return ownerOf('header', included.join('/'));
}
