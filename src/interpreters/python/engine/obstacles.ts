import { posix } from 'node:path';
import { lazy } from '../../../support/collections.js';
import { shippedJson } from '../../../support/shipped.js';
import { releaseRoot } from '../../shared/roots.js';
import type { RemovedUse } from '../types.js';
import { isCaught } from './exceptions.js';
import type { Machine } from './machine.js';
import { hasDefault } from './worlds.js';

// What stops a build. The walk notes it and goes on, so that the rest of the script is still read.

type Removal = Omit<RemovedUse, 'evidence'>;

/** From mappings/python/removed.toml, by name. */
export const removals = lazy(() => {
  const table = shippedJson<Record<Removal['from'], Record<string, string[]>>>('data/removed.json');
  const all = (['python', 'setuptools', 'pip'] as const).flatMap((from) =>
    Object.entries(table[from]).flatMap(([version, names]) => names.map((name) => ({ name, from, version }))),
  );
  return new Map<string, Removal>(all.map((removal) => [removal.name, removal]));
});

/** Notes the use of a dotted name if it has been removed, unless the script catches the `error` that follows. */
export function noteUse(m: Machine, name: string, error: string): void {
  const removal = removals().get(name);
  if (removal && stopsBuild(m, error))
    m.removedUses.push({ when: m.live, value: { ...removal, evidence: m.at } });
}

/** As `noteUse`, for a module and the packages above it. */
export function noteImport(m: Machine, name: string): void {
  const parts = name.split('.', 4);
  for (const index of parts.keys()) noteUse(m, parts.slice(0, index + 1).join('.'), 'ModuleNotFoundError');
}

/** Notes that the script reads a path in the release, or beside it, that is not there. */
export function noteMissing(m: Machine, absolute: string, error = 'FileNotFoundError'): void {
  if (!absolute.startsWith(`${posix.dirname(releaseRoot)}/`) || !stopsBuild(m, error)) return;
  const path = posix.relative(releaseRoot, absolute);
  if (!mayBeMade(m, path)) m.missingFiles.push({ when: m.live, value: { path, evidence: m.at } });
}

/** We do not know what a command or the compiler writes. */
function mayBeMade(m: Machine, path: string): boolean {
  m.spend(m.effects.length / 8);
  return (
    /^build\/|\.(?:c|cc|cpp|so)$/.test(path) ||
    m.effects.some(({ action, when }) => hasDefault(when) && ['command', 'download'].includes(action.kind))
  );
}

function stopsBuild(m: Machine, error: string): boolean {
  return hasDefault(m.live) && !m.inOptionalModule && !isCaught(m, error);
}
