import { idNamed, ownerOf } from './catalogue.js';
import { ids } from './ids.js';
import type { Clue } from './types.js';

/** The id that the catalogue gives a clue. */
export function catalogueIdOf({ kind, name }: Pick<Clue, 'kind' | 'name'>): string | undefined {
  if (/^(omp\.h|gomp|omp|iomp5|openmp)$/i.test(name)) return ids.openmp;
  const owner = ownerOf(kind, name);
  if (owner !== undefined || (kind !== 'pkgconfig' && kind !== 'cmake')) return owner;
  // Meson tries both ways with one name, and find modules are named after their libraries.
  return ownerOf('cmake', name) ?? ownerOf('pkgconfig', name.toLowerCase()) ?? idNamed(name);
}
