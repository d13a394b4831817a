// What a release depends on, in the target's package names.

import { pythonPackage } from '../ecosystems/python-names.js';
import { ecosystemOf } from '../ecosystems/registry.js';
import { ids } from '../needs/ids.js';
import type { Dependency, Plan } from '../plan/types.js';
import { isDeveloperExtra } from '../project/extras.js';
import { formatMarker } from '../standards/markers.js';
import { normalizeName } from '../standards/names.js';
import { formatSpecifiers } from '../standards/specifiers.js';
import type { Requirement } from '../standards/types.js';
import { uniqueBy } from '../support/collections.js';
import { bestOf } from '../support/facts.js';
import type { TargetName } from '../targets/registry.js';
import { looseName } from './matching.js';
import type { Purpose, UpstreamDependencies, UpstreamDependency } from './types.js';

export function upstreamDependenciesOf(plan: Plan, target: TargetName): UpstreamDependencies {
  const { requires, tests } = plan.project;
  const takenNames = new Set<string>();
  const wantedAs = (name: string, requirement: Requirement, purpose: Purpose): UpstreamDependency => {
    const { specifiers, marker, extras } = requirement;
    takenNames.add(looseName(name));
    return {
      package: name,
      id: name,
      project: normalizeName(requirement.name),
      extras,
      aliases: [],
      takenNames,
      purpose,
      specifiers,
      marker,
    };
  };
  const planned = (purpose: Purpose, dependencies: readonly Dependency[]): UpstreamDependency[] =>
    dependencies.map(({ package: name, requirement }) => wantedAs(name, requirement, purpose));
  const unplanned = (purpose: Purpose, requirements: readonly Requirement[]): UpstreamDependency[] =>
    requirements.flatMap((requirement) => {
      const name = pythonPackage(ecosystemOf(target), requirement.name);
      return name === undefined ? [] : [wantedAs(name, requirement, purpose)];
    });

  const groups = [...Object.entries(bestOf(requires.extras) ?? {}), ...Object.entries(requires.groups)];
  const forTests = groups.filter(([name]) => isDeveloperExtra(name) && name.includes('test'));
  const extras = Object.entries(plan.requires.extras).map(
    ([name, dependencies]) => [name, planned('optional', dependencies)] as const,
  );
  const required = unplanned('run', [...(bestOf(requires.build) ?? []), ...(bestOf(requires.run) ?? [])]);
  const declared = [
    ...required,
    ...unplanned(
      'optional',
      groups.flatMap(([, group]) => group),
    ),
  ];
  return {
    build: planned('build', plan.requires.build),
    run: planned('run', plan.requires.run),
    test: uniqueBy(
      unplanned('test', [...forTests.flatMap(([, group]) => group), ...(tests?.requires ?? [])]),
      ({ id }) => id,
    ),
    optional: extras.flatMap(([, wanted]) => wanted),
    library: librariesOf(plan, takenNames),
    extras: Object.fromEntries(extras),
    required,
    declared,
    named: declared.concat(
      planned('optional', [...plan.requires.build, ...plan.requires.run]),
      unplanned('optional', [
        ...requires.undeclared.map(({ requirement }) => requirement),
        ...(tests ? [...tests.requires, ...tests.helpful] : []),
      ]),
    ),
  };
}

function librariesOf({ system, native }: Plan, takenNames: ReadonlySet<string>): UpstreamDependency[] {
  const libraries = system.filter(({ role, need }) => role === 'host' && need.id !== ids.python);
  return libraries.map(({ package: name, specifiers, marker, need }) => ({
    package: name,
    id: need.id,
    project: '',
    takenNames,
    extras: [],
    aliases: [need.id.replace(/^.*\/|\?.*/g, ''), ...need.pkgconfig],
    purpose: 'library',
    specifiers,
    marker,
    isOptional: need.feature !== undefined || native.bundles.some(({ id }) => id === need.id),
  }));
}

export function describeDependency({
  package: name,
  specifiers,
  marker,
}: Pick<UpstreamDependency, 'package' | 'specifiers' | 'marker'>): string {
  return (
    `${name} ${formatSpecifiers(specifiers)}`.trim() + (marker ? ` (where ${formatMarker(marker)})` : '')
  );
}
