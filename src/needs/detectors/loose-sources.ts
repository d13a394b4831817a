import { posix } from 'node:path';
import { isScanned } from './includes/scanned.js';
import type { Findings, Release } from './types.js';

/**
 * A build hook or an in-tree backend is a program that we do not read. If the release has one and no other
 * detector saw a compiler at work, its Cython sources, or failing those its C and C++ sources, are taken as compiled.
 */
export function detect({ tree, project }: Release): Partial<Findings> {
  const candidates = tree.paths.filter((path) => isScanned(path) && /\.(pyx|c|cc|cpp|cxx)$/.test(path));
  const cython = candidates.filter((path) => path.endsWith('.pyx'));
  const sources = cython.length > 0 ? cython : candidates;
  const [first] = sources;
  if (first === undefined || (cython.length === 0 && project.backend?.inTree)) return {};
  const evidence = { file: first };
  return {
    compilations: [{ sources, includeFolders: [posix.dirname(first)], macros: new Map(), evidence }],
    buildImports: cython.length > 0 ? [{ name: 'Cython', evidence }] : [],
  };
}
