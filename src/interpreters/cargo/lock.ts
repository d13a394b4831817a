import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, tablesAt } from '../../standards/toml.js';
import { groupBy } from '../../support/collections.js';
import { tomlFile } from '../shared/pyproject.js';
import { isForeignCrate } from './platform.js';

/** The locked crates that `roots` lead to on Linux, each with the names of its dependencies. */
export function lockedCrates(tree: Tree, lockFile: string, roots: string[]): Map<string, string[]> {
  const packages = groupBy(tablesAt(tomlFile(tree, lockFile), 'package'), (entry) => stringAt(entry, 'name'));
  const reached = new Map<string, string[]>();
  const queue = new Set(roots);
  for (const name of queue) {
    const versions = packages.get(name);
    if (!versions || isForeignCrate(name)) continue;
    const dependencies = versions
      .flatMap((entry) => stringsAt(entry, 'dependencies') ?? [])
      .map((dependency) => dependency.split(' ', 1)[0] ?? '');
    reached.set(name, dependencies);
    for (const dependency of dependencies) queue.add(dependency);
  }
  return reached;
}
