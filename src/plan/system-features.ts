// The optional parts of a native build: fixed as the packager chose them, or left to a recipe's variants.
import { isRuledOut, standingOf } from '../ecosystems/repository/standing.js';
import type { Repository } from '../ecosystems/repository/types.js';
import { isCompilerId } from '../needs/ids.js';
import type { BuildSwitch, Feature, Native } from '../needs/types.js';
import { groupBy } from '../support/collections.js';
import type { MappedChoice } from './system-plan.js';
import type { SystemPackage } from './types.js';

/** An optional part of the build that a recipe can switch either way. */
export interface SwitchableFeature extends Feature {
  isOn: boolean;
  /** They are in the plan's `system` too while it is on. */
  packages: SystemPackage[];
}

interface Supply {
  packagesFor(choices: readonly MappedChoice[]): SystemPackage[];
  repository: Repository;
}

/** Those that can be turned on, and whose libraries are all to be had. */
export function switchableFeatures(
  choices: readonly MappedChoice[],
  { bundles }: Native,
  { packagesFor, repository }: Supply,
): SwitchableFeature[] {
  const isPlainLibrary = ({ need, status }: MappedChoice): boolean =>
    status === 'mapped' && !isCompilerId(need.id) && !bundles.some(({ id }) => id === need.id);
  return featuresOf(choices).flatMap(({ feature, members }) => {
    const isOn = members.every(({ included }) => included);
    const isOff = members.every(({ included }) => !included);
    // A build that looks for a library by itself does without it when the recipe leaves it out.
    const canBeOn = feature.byDefault || feature.enable !== undefined;
    if (!canBeOn || !(isOn || isOff) || !members.every(isPlainLibrary)) return [];
    const packages = packagesFor(members);
    const isLacking = packages.some((each) =>
      isRuledOut(standingOf(repository, each.package, each.specifiers)),
    );
    const changesNothing = packages.length === 0 && !feature.enable && !feature.disable;
    return isLacking || changesNothing ? [] : [{ ...feature, isOn, packages }];
  });
}

/** What moves each of the other features from upstream's default to the packager's choice. */
export function fixedSwitches(
  choices: readonly MappedChoice[],
  switchable: readonly SwitchableFeature[],
): BuildSwitch[] {
  return featuresOf(choices).flatMap(({ feature: { name, byDefault, enable, disable }, members }) => {
    if (switchable.some((other) => other.name === name)) return [];
    if (byDefault) return members.every(({ included }) => included) ? [] : (disable ?? []);
    return members.some(({ included }) => included) ? (enable ?? []) : [];
  });
}

function featuresOf(choices: readonly MappedChoice[]): { feature: Feature; members: MappedChoice[] }[] {
  const optional = choices.flatMap((choice) =>
    choice.need.feature ? [{ feature: choice.need.feature, choice }] : [],
  );
  return [...groupBy(optional, ({ feature }) => feature.name).values()].map((group) => ({
    feature: group[0].feature,
    members: group.map(({ choice }) => choice),
  }));
}
