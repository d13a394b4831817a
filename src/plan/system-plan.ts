import type { Repository } from '../ecosystems/repository/types.js';
import type { Mapped, SystemNames } from '../ecosystems/system-names.js';
import type { Ecosystem } from '../ecosystems/types.js';
import { allCompilers, compilerId, ids, isCompilerId, nameOfId } from '../needs/ids.js';
import type { BuildSwitch, Native, Need } from '../needs/types.js';
import type { System } from '../standards/marker-conditions.js';
import { allMarkers, type Environment, evaluateMarker, formatMarker } from '../standards/markers.js';
import type { Specifier } from '../standards/types.js';
import { compareText, groupBy, sortedUnique, uniqueBy } from '../support/collections.js';
import { type Note, placeOf } from '../support/facts.js';
import { groupOf, type NeedChoice } from './choose-needs.js';
import type { Destination } from './dependencies.js';
import { fixedSwitches, type SwitchableFeature, switchableFeatures } from './system-features.js';
import { markerFor, systemsLacking, type UnsupportedSystem, unsupportedSystems } from './system-support.js';
import type { Plan, SystemPackage } from './types.js';

export interface SystemChoices {
  /** Empty unless the ecosystem has variants. Their switches are not in the plan's environment or settings. */
  features: SwitchableFeature[];
  /** Where a portable recipe does not build. */
  unsupportedSystems: UnsupportedSystem[];
}

interface SystemPlan extends SystemChoices, Pick<Plan, 'system' | 'compilers' | 'bundles' | 'notes'> {
  /** What turns the chosen features and system libraries on, and the others off. */
  switches: BuildSwitch[];
  /** A library of upstream's default build is left out or not packaged, so its compiled module may be too. */
  lacksLibrary: boolean;
}

interface Setting {
  ecosystem: Ecosystem;
  environment: Environment;
  names: SystemNames;
  renames: ReadonlyMap<string, string>;
  repository: Repository;
  classifiers: readonly string[];
}

export type MappedChoice = NeedChoice & Mapped;

/** Turns the chosen needs into one ecosystem's packages. */
export function planSystem(native: Native, chosen: readonly NeedChoice[], setting: Setting): SystemPlan {
  const choices = withPythonHeaders(sharingPkgConfig(chosen, setting.ecosystem))
    .filter(({ need }) => evaluateMarker(need.marker, setting.environment) !== false)
    .map((choice) => mapChoice(choice, native, setting));
  const included = choices.filter((choice) => choice.included);
  const isIncluded = (id: string | undefined): boolean => included.some(({ need }) => need.id === id);
  const unbundled = native.bundles.filter(({ id, useSystem }) => useSystem && isIncluded(id));
  const listed = choices.filter(
    ({ need, included }) => included || (setting.ecosystem.hasVariants && groupOf(need)),
  );

  const packagesFor = (some: readonly MappedChoice[]): SystemPackage[] =>
    mergePackages(some.flatMap((choice) => packagesOf(choice, setting)));
  const features = setting.ecosystem.hasVariants
    ? switchableFeatures(choices, native, { packagesFor, repository: setting.repository })
    : [];
  const compilers = allCompilers.filter((compiler) => isIncluded(compilerId(compiler)));

  return {
    features,
    unsupportedSystems:
      setting.ecosystem.scope === 'portable'
        ? unsupportedSystems(included, native, compilers.length > 0 ? setting.classifiers : [])
        : [],
    system: packagesFor(listed),
    compilers,
    bundles: native.bundles.filter((bundle) => !unbundled.includes(bundle)),
    switches: [...fixedSwitches(choices, features), ...unbundled.flatMap(({ useSystem }) => useSystem ?? [])],
    lacksLibrary: choices.some(
      ({ need, included, status }) =>
        need.role === 'host' &&
        (need.feature?.byDefault ?? true) &&
        !native.bundles.some(({ id }) => id === need.id) &&
        (!included || status === 'not-packaged'),
    ),
    notes: uniqueBy(included, ({ need }) => need.id).flatMap((choice) => nameNotes(choice, setting)),
  };
}

/** The reading gives pkg-config to the first feature that calls it, but it serves them all. */
function sharingPkgConfig(choices: readonly NeedChoice[], { hasVariants }: Ecosystem): NeedChoice[] {
  const users = choices.filter(({ need }) => need.pkgconfig.length > 0);
  return choices.map((choice) => {
    const { feature, ...need } = choice.need;
    const isShared =
      need.id === ids.pkgConfig && feature && users.some((user) => user.need.feature?.name === feature.name);
    return isShared
      ? { ...choice, need, included: hasVariants || users.some(({ included }) => included) }
      : choice;
  });
}

/** A compiler that an override added brings the headers too, and leaving all compilers out drops them. */
function withPythonHeaders(choices: readonly NeedChoice[]): NeedChoice[] {
  const compiler = choices.find(({ need, included }) => included && isCompilerId(need.id));
  const isImplied = ({ need }: NeedChoice): boolean => need.id === ids.python && need.basis === 'implied';
  const others = choices.filter((choice) => !isImplied(choice));
  if (!compiler) return others;
  const need: Need = {
    id: ids.python,
    role: 'host',
    specifiers: [],
    basis: 'implied',
    pkgconfig: [],
    evidence: compiler.need.evidence,
  };
  return [...others, { need, included: true, explicit: false }];
}

/** Where the ecosystem lacks a library, a build that can do without it does so. */
function mapChoice(choice: NeedChoice, native: Native, { names }: Setting): MappedChoice {
  const { need, included, explicit } = choice;
  const mapped = names.packagesFor(need);
  const isBundled = native.bundles.some(({ id }) => id === need.id);
  // A switch to the system's copy holds on every system.
  const cannotReplaceBundle = isBundled && (mapped.keepsBundled || systemsLacking(mapped).length > 0);
  const isLacking = mapped.status === 'not-packaged' || mapped.status === 'unknown' || cannotReplaceBundle;
  const isDispensable = need.basis !== 'declared' && (need.feature !== undefined || isBundled);
  return { ...choice, ...mapped, included: included && !(isLacking && isDispensable && !explicit) };
}

function packagesOf(choice: MappedChoice, { environment, renames }: Setting): SystemPackage[] {
  const { need, packages, companions = [], explicit } = choice;
  // A build that only looks for the library does without it on the systems that lack it.
  const systems = choice.neededOn ?? (need.feature?.byDefault ? choice.systems : undefined);
  const listed = (name: string, only: System[] | undefined, specifiers: Specifier[]): SystemPackage => {
    const open = evaluateMarker(allMarkers(need.marker, markerFor(only)), environment);
    return {
      package: renames.get(name) ?? name,
      role: need.role,
      specifiers,
      marker: typeof open === 'boolean' ? undefined : open,
      extra: explicit ? undefined : groupOf(need),
      need,
    };
  };
  return [
    ...packages.map((name) => listed(name, systems, need.specifiers)),
    ...companions.flatMap((more) => more.packages.map((name) => listed(name, more.systems ?? systems, []))),
  ];
}

function mergePackages(packages: readonly SystemPackage[]): SystemPackage[] {
  const keyOf = (item: SystemPackage): string =>
    [item.role, item.package, item.extra, item.marker && formatMarker(item.marker)].join(' ');
  return [...groupBy(packages, keyOf)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, same]) => ({
      ...same[0],
      specifiers: uniqueBy(
        same.flatMap(({ specifiers }) => specifiers),
        ({ operator, version }) => operator + version,
      ),
    }));
}

function nameNotes(
  { need, status, packages }: MappedChoice,
  { ecosystem, repository }: Pick<Destination, 'ecosystem' | 'repository'>,
): Note[] {
  const [evidence] = need.evidence;
  const subject = `${nameOfId(need.id)}${evidence ? ` (${placeOf(evidence)})` : ''}`;
  if (status === 'unchecked') {
    const message = `${subject} is written as ${sortedUnique(packages).join(', ')}. Check that ${repository.title} has that name.`;
    return [{ code: 'name-unchecked', message }];
  }
  if (status === 'not-packaged') {
    return [
      {
        code: 'not-packaged',
        message: `${subject} is needed, but ${repository.title} does not package it. Package it first.`,
      },
    ];
  }
  if (status === 'unknown') {
    const message = `${subject} is needed, but no ${ecosystem.id} package is known for ${need.id}. Add it by hand, or with --mapping.`;
    return [{ code: 'need-unmapped', message }];
  }
  return [];
}
