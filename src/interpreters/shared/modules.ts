import { sortedUnique } from '../../support/collections.js';
import type { Installation } from './types.js';

export type WithModules = Installation & { modules: string[]; extensionModules: string[]; complete: boolean };

/** Import names from installed paths. A folder without `__init__` that holds only packages is a namespace. */
export function withModules(installation: Installation): WithModules {
  const installed = installation.files
    .filter(({ scheme, kind }) => scheme === 'site-packages' && kind !== 'library')
    .map(({ path }) => path);
  const modules = installed
    .filter((path) => /\.(py|so)$/.test(path))
    .map((path) => ({ parts: path.replace(/\.[^/]*$/, '').split('/'), compiled: path.endsWith('.so') }))
    .filter(({ parts }) => parts.every((part) => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(part)));
  const packages = new Set(modules.map(({ parts }) => parts.slice(0, -1).join('.')));
  const topOf = (parts: string[]): string => {
    const depth = parts.findIndex((_, index) => packages.has(parts.slice(0, index + 1).join('.')));
    return parts.slice(0, depth < 0 ? parts.length : depth + 1).join('.');
  };
  return {
    modules: sortedUnique(modules.map(({ parts }) => topOf(parts))),
    extensionModules: sortedUnique(
      modules.filter(({ compiled }) => compiled).map(({ parts }) => parts.join('.')),
    ),
    complete: !installation.gap || installation.gapsWithin !== undefined,
    ...installation,
  };
}
