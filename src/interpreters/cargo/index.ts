import { folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, tableAt, tablesAt, valueAt } from '../../standards/toml.js';
import { sortedUnique } from '../../support/collections.js';
import { type PathCrate, resolveFeatures } from './features.js';
import { dependenciesOf, type Manifest, packageField, readManifest } from './manifest.js';

/** As on Cargo's command line. */
interface FeatureChoice {
  features?: string[] | undefined;
  allFeatures?: boolean | undefined;
  noDefaultFeatures?: boolean | undefined;
}

interface CargoPackage {
  name: string;
  /** The name under `[lib]`, if one is written. */
  statedLibName: string | undefined;
  hasCdylib: boolean;
  version: string | undefined;
  license: string | undefined;
  /** The programs that the crate builds with the chosen features. */
  binaries: string[];
  /** The crates that this build uses directly, or through the release's own crates. */
  dependencyNames: string[];
}

/** Undefined if there is no such file, or if it only describes a workspace. */
export function cargoPackage(
  tree: Tree,
  manifestPath: string,
  choice: FeatureChoice = {},
): CargoPackage | undefined {
  const manifest = readManifest(tree, treePath(manifestPath));
  const name = manifest && packageField(manifest, 'name');
  if (!manifest || name === undefined) return undefined;
  const crates = resolveFeatures(tree, manifest.path, featuresOf(manifest, choice));
  const used = crates.flatMap(({ dependencies }) => dependencies.filter((dependency) => dependency.used));
  return {
    name,
    statedLibName: stringAt(manifest.table, 'lib', 'name'),
    hasCdylib: ['crate-type', 'crate_type'].some((key) =>
      stringsAt(manifest.table, 'lib', key)?.includes('cdylib'),
    ),
    version: packageField(manifest, 'version'),
    license: packageField(manifest, 'license'),
    binaries: crates[0] ? binariesOf(tree, crates[0], name) : [],
    dependencyNames: sortedUnique(used.map((dependency) => dependency.name)),
  };
}

function featuresOf(
  manifest: Manifest,
  { features = [], allFeatures, noDefaultFeatures }: FeatureChoice,
): string[] {
  const chosen = [...(noDefaultFeatures ? [] : ['default']), ...features];
  if (!allFeatures) return chosen;
  const optional = dependenciesOf(manifest).flatMap(({ key, optional }) => (optional ? [key] : []));
  return [...chosen, ...Object.keys(tableAt(manifest.table, 'features') ?? {}), ...optional];
}

/** The programs under `[[bin]]`, and those that Cargo finds in `src/` unless `[[bin]]` has their name or file. */
function binariesOf(tree: Tree, { manifest, features }: PathCrate, packageName: string): string[] {
  const declared = tablesAt(manifest.table, 'bin');
  const inCrate = (path: string): string => treePath(folderOf(manifest.path), path);
  const usualPlaces = [
    { name: packageName, path: 'src/main.rs' },
    ...tree.list(inCrate('src/bin')).map((file) => ({
      name: file.replace(/\.rs$/, ''),
      path: file.endsWith('.rs') ? `src/bin/${file}` : `src/bin/${file}/main.rs`,
    })),
  ];
  const isDeclared = ({ name, path }: { name: string; path: string }): boolean =>
    declared.some(
      (entry) => stringAt(entry, 'name') === name || treePath(stringAt(entry, 'path') ?? '') === path,
    );
  const searches = valueAt(manifest.table, 'package', 'autobins') !== false;
  const found = usualPlaces.filter(
    (place) => searches && tree.has(inCrate(place.path)) && !isDeclared(place),
  );
  const built = declared.filter((entry) =>
    (stringsAt(entry, 'required-features') ?? []).every((each) => features.has(each)),
  );
  return sortedUnique([
    ...built.flatMap((entry) => stringAt(entry, 'name') ?? []),
    ...found.map(({ name }) => name),
  ]);
}
