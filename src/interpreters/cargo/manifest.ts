import { posix } from 'node:path';
import { folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, type TomlTable, tableAt, valueAt } from '../../standards/toml.js';
import { isRecord } from '../../support/collections.js';
import { tomlFile } from '../shared/pyproject.js';
import { isForLinux } from './platform.js';

export interface Manifest {
  path: string;
  table: TomlTable;
  /** The root of its workspace, which may be itself. */
  workspace?: { path: string; table: TomlTable };
}

export interface Dependency {
  /** What `[features]` calls it. */
  key: string;
  /** The crate's own name. */
  name: string;
  kind: 'normal' | 'build' | 'dev';
  requirement: string;
  features: string[];
  defaultFeatures: boolean;
  optional: boolean;
  forLinux: boolean;
  /** The Cargo.toml of a path dependency. */
  manifest?: string;
  fromGit: boolean;
}

const sections = [
  ['dependencies', 'normal'],
  ['build-dependencies', 'build'],
  ['dev-dependencies', 'dev'],
] as const;

export function readManifest(tree: Tree, path: string): Manifest | undefined {
  const table = tomlFile(tree, path);
  if (!table) return undefined;
  for (let folder = posix.dirname(path); ; folder = posix.dirname(folder)) {
    const candidate = treePath(folder, 'Cargo.toml');
    const workspace = tableAt(tomlFile(tree, candidate), 'workspace');
    if (workspace) return { path, table, workspace: { path: candidate, table: workspace } };
    if (folder === posix.dirname(folder)) return { path, table };
  }
}

/** A key of `[package]`, which `key.workspace = true` takes from the workspace. */
export function packageField({ table, workspace }: Manifest, key: string): string | undefined {
  const inherits = valueAt(table, 'package', key, 'workspace') === true;
  return stringAt(inherits ? workspace?.table : table, 'package', key);
}

export function dependenciesOf(manifest: Manifest): Dependency[] {
  const targets = Object.entries(tableAt(manifest.table, 'target') ?? {});
  const scopes = [
    { table: manifest.table, forLinux: true },
    ...targets.map(([target, table]) => ({ table, forLinux: isForLinux(target) })),
  ];
  return scopes.flatMap(({ table, forLinux }) =>
    sections.flatMap(([section, kind]) =>
      Object.entries(tableAt(table, section) ?? tableAt(table, section.replace('-', '_')) ?? {}).map(
        ([key, entry]) => ({ ...readDependency(manifest, key, entry), kind, forLinux }),
      ),
    ),
  );
}

function readDependency(
  manifest: Manifest,
  key: string,
  entry: unknown,
): Omit<Dependency, 'kind' | 'forLinux'> {
  const owner = valueAt(entry, 'workspace') === true ? manifest.workspace : undefined;
  const written = owner ? valueAt(owner.table, 'dependencies', key) : entry;
  const table = isRecord(written) ? written : { version: written };
  const folder = stringAt(table, 'path');
  const base = folderOf((owner ?? manifest).path);
  return {
    key,
    name: stringAt(table, 'package') ?? key,
    requirement: stringAt(table, 'version') ?? '*',
    features: [table, owner && entry].flatMap((each) => stringsAt(each, 'features') ?? []),
    defaultFeatures: (valueAt(table, 'default-features') ?? valueAt(table, 'default_features')) !== false,
    optional: valueAt(entry, 'optional') === true,
    fromGit: stringAt(table, 'git') !== undefined,
    ...(folder === undefined ? {} : { manifest: treePath(base, folder, 'Cargo.toml') }),
  };
}
