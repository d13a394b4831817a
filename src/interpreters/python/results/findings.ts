import { uniqueBy } from '../../../support/collections.js';
import { compareDotted } from '../../shared/order.js';
import { oppositeOperators } from '../../shared/truth.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import { type Case, unknownText, usualValue } from '../engine/values.js';
import { everyWorld, hasDefault, type Worlds } from '../engine/worlds.js';
import { platformValues } from '../platforms.js';
import type { BuildScriptOutcome, VersionCheck } from '../types.js';
import { guardOf, isDoubtful } from './guards.js';

type Findings = Omit<
  BuildScriptOutcome,
  | 'arguments'
  | 'extensions'
  | 'extensionsComplete'
  | 'effects'
  | 'commands'
  | 'hookRequirements'
  | 'files'
  | 'stopped'
>;

/** What the interpreter recorded, other than the arguments of `setup()`, the extensions and the effects. */
export function findingsOf(m: Machine): Findings {
  const certain = <T>(cases: Case<T>[]): T[] =>
    cases.filter(({ when }) => hasDefault(when) && !isDoubtful(guardOf(m, when))).map(({ value }) => value);
  return {
    missingFiles: uniqueBy(certain(m.missingFiles), ({ path }) => path),
    removedUses: uniqueBy(certain(m.removedUses), ({ name }) => name),
    generatedModules: uniqueBy(certain(m.generatedModules), ({ name }) => name),
    versionChecks: uniqueBy(versionChecksOf(m), (check) => JSON.stringify(check)),
    refusedPlatforms: refusedPlatformsOf(m),
    refusedPython: refusedPythonOf(m),
    platformSpecific: m.platformSpecific,
    versionVariable: versionVariableOf(m),
    assignedEnvironment: assignedEnvironmentOf(m),
  };
}

function refusedPlatformsOf(m: Machine): BuildScriptOutcome['refusedPlatforms'] {
  return m.worlds.all.flatMap(({ world, variation }) => {
    if (variation.kind !== 'platform' || variation.variable !== 'sys_platform') return [];
    const refusal = m.refusals.find(({ when }) => !hasDefault(when) && (when & world & m.failed) !== 0n);
    return refusal ? [{ value: variation.value, evidence: refusal.value }] : [];
  });
}

function refusedPythonOf(m: Machine): BuildScriptOutcome['refusedPython'] {
  const { usual } = platformValues.python_version;
  const others = m.worlds.all.flatMap(({ world, variation }) =>
    variation.kind === 'platform' && variation.variable === 'python_version'
      ? [{ world, version: variation.value }]
      : [],
  );
  const oldestFirst = [...others, { world: defaultWorld(m), version: usual }].sort((a, b) =>
    compareDotted(a.version, b.version),
  );
  for (const { when, value: evidence } of m.refusals) {
    const accepted = oldestFirst.findLastIndex(({ world }) => (when & world) === 0n);
    const version = oldestFirst[accepted + 1]?.version;
    // An older Python that never got here may have been refused for its age.
    const isReached = ((oldestFirst[accepted]?.world ?? 0n) & ~m.failed) !== 0n;
    if (version && isReached && !isDoubtful(guardOf(m, when))) return { version, evidence };
  }
  return undefined;
}

function defaultWorld(m: Machine): Worlds {
  return everyWorld << BigInt(m.worlds.all.length);
}

/** A comparison is a check if the script stops when it comes out the other way. */
function versionChecksOf(m: Machine): VersionCheck[] {
  return m.comparisons
    .filter(({ outcome }) => ((outcome.doubt ?? 0n) & m.failed) !== 0n)
    .map(({ outcome, operator, ...check }) => ({
      ...check,
      operator: outcome.likely ? operator : oppositeOperators[operator],
    }));
}

/** The environment variable that gives the version: the one in whose world with the value `1` the version is `1`. */
function versionVariableOf(m: Machine): string | undefined {
  const follows = (world: Worlds, value: string): boolean => {
    const options = m.setups.find(({ when }) => (when & world) !== 0n)?.value;
    return usualValue(options?.entries.get('version')?.value ?? null, world) === value;
  };
  for (const { world, variation } of m.worlds.all) {
    if (
      variation.kind === 'environment' &&
      variation.value === '1' &&
      follows(world, '1') &&
      !follows(defaultWorld(m), '1')
    )
      return variation.name;
  }
  return undefined;
}

function assignedEnvironmentOf(m: Machine): Record<string, string> {
  const assigned = [...(m.assignedEnvironment?.entries.values() ?? [])]
    .filter(({ key, when }) => hasDefault(when) && key !== 'PATH' && key !== 'HOME')
    .map(({ key, value }) => [textOf(key), textOf(usualValue(value)).replaceAll(unknownText, '…')]);
  return Object.fromEntries(assigned);
}
