import type { Tree } from '../../sources/types.js';
import { remembered } from '../../support/collections.js';

/** Makes a cache that computes a result once for each Tree and key. */
export function perTree<T>(): (tree: Tree, key: string, compute: () => T) => T {
  const results = new WeakMap<Tree, Map<string, T>>();
  return (tree, key, compute) => {
    const ofTree = results.get(tree) ?? new Map<string, T>();
    results.set(tree, ofTree);
    return remembered(ofTree, key, compute);
  };
}
