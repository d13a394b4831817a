import { idNamed, ownerOf } from './catalogue.js';
import { ids } from './ids.js';
import { isAmong } from './knowledge.js';
import type { NamedClue } from './types.js';

/** The id that the catalogue gives a clue. */
export function catalogueIdOf({ kind, name }: NamedClue): string | undefined {
  if (isAmong('openmp', name)) return ids.openmp;
  const owner = ownerOf(kind, name);
  if (owner !== undefined || (kind !== 'pkgconfig' && kind !== 'cmake')) return owner;
  // Meson tries both ways with one name, and find modules are named after their libraries.
  return ownerOf('cmake', name) ?? ownerOf('pkgconfig', name.toLowerCase()) ?? idNamed(name);
}
