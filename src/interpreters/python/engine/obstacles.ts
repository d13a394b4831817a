import { posix } from 'node:path';
import { lazy } from '../../../support/collections.js';
import { shippedJson } from '../../../support/shipped.js';
import { releaseRoot } from '../../shared/roots.js';
import type { RemovedUse } from '../types.js';
import { isCaught } from './exceptions.js';
import type { Machine } from './machine.js';
import { hasDefault } from './worlds.js';

// What would stop a real build: a removed API, or a missing file. We record it and go on, so that the rest of the
// script is still read.

type Removal = Omit<RemovedUse, 'evidence'>;

/** From mappings/python/removed.toml, by name. */
export const removals = lazy(() => {
  const tables = shippedJson<Record<string, Record<string, string[]>>>('data/removed.json');
  const all = Object.entries(tables).flatMap(([from, table]) =>
    Object.entries(table).flatMap(([version, names]) => names.map((name) => ({ name, from, version }))),
  );
  return new Map<string, Removal>(all.map((removal) => [removal.name, removal]));
});

/** `imp, which Python 3.12 removed` */
export function describeRemoval({ name, from, version }: Removal): string {
  return `${name}, which ${from === 'python' ? 'Python' : from} ${version} removed`;
}

/** The removal of a dotted name, or of a package above it. */
export function removalOf(name: string): Removal | undefined {
  const parts = name.split('.', 4);
  return parts.flatMap((_, index) => removals().get(parts.slice(0, index + 1).join('.')) ?? [])[0];
}

/**
 * Records the use of a dotted name that has been removed, unless the script catches the `error` that this raises.
 */
export function recordIfRemoved(m: Machine, name: string, error: string): void {
  const removal = removals().get(name);
  if (removal && stopsBuild(m, error))
    m.removedUses.push({ when: m.live, value: { ...removal, evidence: m.at } });
}

/** Likewise for a name, a module or syntax that only Python 2 had. */
export function recordPython2(m: Machine, name: string, error: string, evidence = m.at): void {
  if (stopsBuild(m, error))
    m.removedUses.push({ when: m.live, value: { name, from: 'python', version: '3.0', evidence } });
}

/** As `recordIfRemoved`, for a module and the packages above it. */
export function recordIfRemovedModule(m: Machine, name: string): void {
  recordIfRemoved(m, removalOf(name)?.name ?? name, 'ModuleNotFoundError');
}

/** Records that the script reads a file that is not there, in the release or in the folder above it. */
export function recordMissingFile(m: Machine, absolute: string, error = 'FileNotFoundError'): void {
  if (!absolute.startsWith(`${posix.dirname(releaseRoot)}/`) || !stopsBuild(m, error)) return;
  const path = posix.relative(releaseRoot, absolute);
  if (!mayBeMade(m, path)) m.missingFiles.push({ when: m.live, value: { path, evidence: m.at } });
}

/** The script asks version control, whose folder no sdist has, and cannot go on without an answer. */
export function recordMissingCheckout(m: Machine, program: string): void {
  if (stopsBuild(m, 'CalledProcessError'))
    m.missingFiles.push({ when: m.live, value: { path: `.${program}`, evidence: m.at } });
}

/** Whether the build may create the file. We do not know what a command, a download or the compiler writes. */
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
