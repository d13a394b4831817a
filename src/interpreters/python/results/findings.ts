import { uniqueBy } from '../../../support/collections.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import { type Case, hole, typical } from '../engine/values.js';
import { everyWorld, hasDefault, type Worlds } from '../engine/worlds.js';
import type { SetupRun, VersionCheck } from '../types.js';
import { guardOf, isDoubtful } from './guards.js';

type Findings = Omit<
  SetupRun,
  'arguments' | 'extensions' | 'extensionsComplete' | 'effects' | 'commands' | 'files' | 'stopped'
>;

/** What the walk saw on its way, beside the arguments of `setup()` and the extensions. */
export function findingsOf(m: Machine): Findings {
  const sure = <T>(cases: Case<T>[]): T[] =>
    cases.filter(({ when }) => hasDefault(when) && !isDoubtful(guardOf(m, when))).map(({ value }) => value);
  return {
    missingFiles: uniqueBy(sure(m.missingFiles), ({ path }) => path),
    removedUses: uniqueBy(sure(m.removedUses), ({ name }) => name),
    generatedModules: uniqueBy(sure(m.generatedModules), ({ name }) => name),
    versionChecks: uniqueBy(versionChecksOf(m), (check) => JSON.stringify(check)),
    refusedPlatforms: refusedPlatformsOf(m),
    platformSpecific: m.platformSpecific,
    versionVariable: versionVariableOf(m),
    assignedEnvironment: assignedEnvironmentOf(m),
  };
}

function refusedPlatformsOf(m: Machine): SetupRun['refusedPlatforms'] {
  return m.worlds.all.flatMap(({ world, variation }) => {
    if (variation.kind !== 'platform' || variation.variable !== 'sys_platform') return [];
    const refusal = m.refusals.find(({ when }) => (when & world & m.failed) !== 0n);
    return refusal ? [{ value: variation.value, evidence: refusal.value }] : [];
  });
}

const opposites = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

/** A comparison is a check if the script stops when it comes out the other way. */
function versionChecksOf(m: Machine): VersionCheck[] {
  return m.comparisons
    .filter(({ outcome }) => ((outcome.doubt ?? 0n) & m.failed) !== 0n)
    .map(({ outcome, operator, ...check }) => ({
      ...check,
      operator: outcome.likely ? operator : opposites[operator],
    }));
}

/** Each variable that the script reads is tried with some values: the version is taken from the one that it follows. */
function versionVariableOf(m: Machine): string | undefined {
  const follows = (world: Worlds, value: string): boolean => {
    const options = m.setups.find(({ when }) => (when & world) !== 0n)?.value;
    return typical(options?.entries.get('version')?.value ?? null, world) === value;
  };
  const defaultBuild = everyWorld << BigInt(m.worlds.all.length);
  for (const { world, variation } of m.worlds.all) {
    if (
      variation.kind === 'environment' &&
      variation.value === '1' &&
      follows(world, '1') &&
      !follows(defaultBuild, '1')
    )
      return variation.name;
  }
  return undefined;
}

function assignedEnvironmentOf(m: Machine): Record<string, string> {
  const assigned = [...(m.assignedEnvironment?.entries.values() ?? [])]
    .filter(({ key, when }) => hasDefault(when) && key !== 'PATH' && key !== 'HOME')
    .map(({ key, value }) => [textOf(key), textOf(typical(value)).replaceAll(hole, '…')]);
  return Object.fromEntries(assigned);
}
