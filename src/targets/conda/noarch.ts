// A noarch package is built once, on the oldest Python, so its requirements can vary by system and nothing else.

import { oldestPython } from '../../plan/python.js';
import type { Plan } from '../../plan/types.js';
import type { System } from '../../standards/marker-conditions.js';
import { upperBound } from '../../standards/ranges.js';
import { lookUp, unique } from '../../support/collections.js';
import { bestOf, type Note } from '../../support/facts.js';
import { listOf } from '../../support/text.js';
import { conventions } from './conventions.js';
import type { Needed } from './needed.js';
import type { Builds } from './selectors.js';

export interface Noarch {
  run: Needed[];
  /** For conda-forge.yml; empty if one build serves every system. */
  platforms: string[];
}

const allSystems: System[] = ['linux', 'macos', 'windows'];

/** A build that requires one of these installs only on those systems. */
const virtualPackages: Record<
  'bySystem' | 'byFamily',
  { name: string; systems: System[]; platform: string }[]
> = {
  bySystem: [
    { name: '__linux', systems: ['linux'], platform: 'linux_64' },
    { name: '__osx', systems: ['macos'], platform: 'osx_64' },
    { name: '__win', systems: ['windows'], platform: 'win_64' },
  ],
  byFamily: [
    { name: '__unix', systems: ['linux', 'macos'], platform: 'linux_64' },
    { name: '__win', systems: ['windows'], platform: 'win_64' },
  ],
};

/** Why a release without compiled code cannot be noarch, if it cannot. */
export function noarchObstacle(plan: Plan, run: readonly Needed[]): string | undefined {
  if (!plan.isPure) return plan.native.architectureSpecific?.reason;
  // A wheel's scripts are pip's to install, and conda-forge takes a wheel only as noarch.
  if (!plan.source.isWheel && bestOf(plan.project.scripts)?.some(({ kind }) => kind === 'file')) {
    return 'it installs scripts that are not entry points';
  }
  const byMachine = run.find(({ builds }) => builds.some(({ machines }) => machines));
  if (byMachine) return `its need for ${byMachine.name} depends on the machine`;
  const onOldest = new Set(forOldestPython(run).map(({ name }) => name));
  const byPython = run.find(
    (needed) =>
      dependsOnPython(needed) && (!onOldest.has(needed.name) || upperBound(needed.specifiers) !== undefined),
  );
  return byPython && `its need for ${byPython.name} depends on the Python version`;
}

/** Leaves out what backports would make conditional: they do no harm on a Python that has no use for them. */
function dependsOnPython({ name, builds }: Needed): boolean {
  const isBackport = conventions().backports.includes(name);
  return builds.some(({ from, below }) => from !== undefined || (below !== undefined && !isBackport));
}

export function asNoarch(plan: Plan, requirements: readonly Needed[], notes: Note[]): Noarch {
  const varying = unique(requirements.filter(dependsOnPython).map(({ name }) => name));
  if (varying.length > 0) {
    notes.push({
      code: 'noarch-marker',
      message: `Upstream's need for ${listOf(varying)} depends on the Python version. To stay noarch, the recipe asks every Python for what ${oldestPython(plan)} needs. If that does harm, drop noarch and use selectors.`,
    });
  }
  const supported = allSystems.filter(
    (name) => !plan.unsupportedSystems.some(({ system }) => system === name),
  );
  const run = narrow(forOldestPython(requirements), (builds) => onSystems(builds, supported)).map(
    withWindowsShim,
  );
  const conditions = run.flatMap(({ builds }) => builds.flatMap(({ systems }) => (systems ? [systems] : [])));
  if (conditions.length === 0 && supported.length === allSystems.length) return { run, platforms: [] };
  const splitsUnix = [...conditions, supported].some(
    (some) => some.includes('linux') !== some.includes('macos'),
  );
  const kinds = (splitsUnix ? virtualPackages.bySystem : virtualPackages.byFamily).filter(({ systems }) =>
    systems.every((system) => supported.includes(system)),
  );
  const isOneBuild = kinds.length === 1;
  const virtuals = kinds.map(({ name, systems }) => ({
    name,
    specifiers: [],
    builds: [isOneBuild ? {} : { systems }],
  }));
  return { run: [...run, ...virtuals], platforms: isOneBuild ? [] : kinds.map(({ platform }) => platform) };
}

function onSystems(builds: Builds, supported: readonly System[]): Builds[] {
  const systems = supported.filter((system) => builds.systems?.includes(system) ?? true);
  if (systems.length === 0) return [];
  return [{ ...builds, systems: systems.length === supported.length ? undefined : systems }];
}

function withWindowsShim(needed: Needed): Needed {
  const shim = lookUp(conventions()['windows-only'], needed.name);
  const windowsOnly = needed.builds.every(({ systems }) => systems?.join() === 'windows');
  // The shim has versions of its own, so a bound needs the real package.
  return shim !== undefined && windowsOnly && upperBound(needed.specifiers) === undefined
    ? { name: shim, specifiers: [], builds: [{}] }
    : needed;
}

/** What the machines that build a noarch package need: x86_64 Linux, unless it is built for each system. */
export function forNoarchBuilders(requirements: readonly Needed[], { platforms }: Noarch): Needed[] {
  return narrow(forOldestPython(requirements), ({ systems, machines }) => {
    if (machines && !machines.includes('x86_64')) return [];
    if (platforms.length > 0) return [{ systems }];
    return !systems || systems.includes('linux') ? [{}] : [];
  });
}

function forOldestPython(requirements: readonly Needed[]): Needed[] {
  return narrow(requirements, ({ systems, machines, from }) =>
    from === undefined ? [{ systems, machines }] : [],
  );
}

function narrow(requirements: readonly Needed[], keep: (builds: Builds) => Builds[]): Needed[] {
  return requirements
    .map((needed) => ({ ...needed, builds: needed.builds.flatMap(keep) }))
    .filter(({ builds }) => builds.length > 0);
}
