import type { Tree } from '../../sources/types.js';
import { stringsAt } from '../../standards/toml.js';
import { groupBy } from '../../support/collections.js';
import { type Dependency, dependenciesOf, type Manifest, readManifest } from './manifest.js';

/** A crate of the release itself, as the build sees it. */
export interface PathCrate {
  manifest: Manifest;
  /** The features that are turned on. */
  features: Set<string>;
  /** Each one's `features` also holds those that this crate's features turn on in it. */
  dependencies: (Dependency & { used: boolean })[];
}

interface IndexedCrate extends PathCrate {
  byKey: Map<string, PathCrate['dependencies']>;
}

/** A pseudo-feature that means "this crate is used". It turns on the dependencies that are not optional. */
const crateItself = '';

/** The crate at `path` and the path crates that it uses, with `features` carried through them as Cargo does. */
export function resolveFeatures(tree: Tree, path: string, features: string[]): PathCrate[] {
  const crates = new Map<string, IndexedCrate>();
  const queue = [crateItself, ...features].map((feature) => ({ path, feature }));
  const requestFeatures = (dependency: Dependency, wanted: string[]): void => {
    const { manifest } = dependency;
    if (manifest !== undefined) for (const feature of wanted) queue.push({ path: manifest, feature });
  };
  const use = (dependency: PathCrate['dependencies'][number]): void => {
    if (dependency.used || dependency.kind === 'dev' || !dependency.forLinux) return;
    dependency.used = true;
    requestFeatures(dependency, [
      crateItself,
      ...(dependency.defaultFeatures ? ['default'] : []),
      ...dependency.features,
    ]);
  };
  for (const { path, feature } of queue) {
    const crate = crates.get(path) ?? load(tree, path);
    if (!crate || crate.features.has(feature)) continue;
    crates.set(path, crate);
    crate.features.add(feature);
    const implied = stringsAt(crate.manifest.table, 'features', feature);
    for (const each of implied ?? []) queue.push({ path, feature: each });
    if (feature === crateItself) crate.dependencies.filter(({ optional }) => !optional).forEach(use);
    // `name`, `dep:name`, `name/feature`, or `name?/feature`, which does not turn the dependency on.
    const [key = '', inner] = feature.replace(/^dep:/, '').split('/');
    for (const dependency of (implied ? undefined : crate.byKey.get(key.replace('?', ''))) ?? []) {
      if (inner !== undefined) dependency.features.push(inner);
      if (inner !== undefined && dependency.used) requestFeatures(dependency, [inner]);
      if (!key.endsWith('?')) use(dependency);
    }
  }
  return [...crates.values()];
}

function load(tree: Tree, path: string): IndexedCrate | undefined {
  const manifest = readManifest(tree, path);
  if (!manifest) return undefined;
  const dependencies = dependenciesOf(manifest).map((dependency) => ({ ...dependency, used: false }));
  return { manifest, dependencies, features: new Set(), byKey: groupBy(dependencies, ({ key }) => key) };
}
