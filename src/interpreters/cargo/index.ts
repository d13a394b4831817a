import { posix } from 'node:path';
import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, tablesAt } from '../../standards/toml.js';
import { sortedUnique } from '../../support/collections.js';
import { packageField, readManifest } from './manifest.js';

export interface CargoPackage {
  name: string;
  /** The library's name, which an extension module takes unless the backend is told another. */
  libName: string;
  version: string | undefined;
  license: string | undefined;
  /** The programs that the crate builds. */
  binaries: string[];
}

/** Undefined if there is no such file, or if it only describes a workspace. */
export function cargoPackage(tree: Tree, manifestPath: string): CargoPackage | undefined {
  const manifest = readManifest(tree, treePath(manifestPath));
  const name = manifest && packageField(manifest, 'name');
  if (!manifest || name === undefined) return undefined;
  const sources = treePath(posix.dirname(manifest.path), 'src');
  const declared = tablesAt(manifest.table, 'bin');
  const claimsMain = declared.some(
    (entry) => treePath(stringAt(entry, 'path') ?? 'src/main.rs') === 'src/main.rs',
  );
  return {
    name,
    libName: stringAt(manifest.table, 'lib', 'name') ?? name.replaceAll('-', '_'),
    version: packageField(manifest, 'version'),
    license: packageField(manifest, 'license'),
    binaries: sortedUnique([
      ...declared.flatMap((entry) => stringAt(entry, 'name') ?? []),
      ...(tree.has(`${sources}/main.rs`) && !claimsMain ? [name] : []),
      ...tree.list(`${sources}/bin`).flatMap((file) => (file.endsWith('.rs') ? [file.slice(0, -3)] : [])),
    ]),
  };
}
