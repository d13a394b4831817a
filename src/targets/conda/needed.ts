import { oldestPython } from '../../plan/python.js';
import type { Dependency, Plan } from '../../plan/types.js';
import type { Role, Specifier } from '../../standards/types.js';
import { groupBy } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { conditionsFor, toolsAndLibraries, usableSpecifiers } from '../portable.js';
import type { ListItem } from './list-items.js';
import { matchSpec } from './match-spec.js';
import { type Builds, buildsOf, selectorOf } from './selectors.js';
import { fits } from './text.js';

/** A conda package, and the builds that need it: at least one. */
export interface Needed {
  name: string;
  specifiers: Specifier[];
  builds: Builds[];
}

export function neededPython(dependencies: readonly Dependency[], plan: Plan, notes: Note[]): Needed[] {
  const oldest = oldestPython(plan);
  return dependencies.flatMap((dependency) => {
    const name = dependency.package;
    const builds = buildsOf(conditionsFor(name, dependency.requirement.marker, oldest, notes), oldest);
    if (builds.length === 0 || !fits('package', 'dependency', notes)(name)) return [];
    return [{ name, specifiers: usableSpecifiers(dependency, notes), builds }];
  });
}

export function neededSystem(role: Role, plan: Plan, notes: Note[]): Needed[] {
  const oldest = oldestPython(plan);
  return toolsAndLibraries(plan)
    .filter((entry) => entry.role === role)
    .filter((entry) => fits('package', 'dependency', notes)(entry.package))
    .map(({ package: name, specifiers, marker }) => ({
      name,
      specifiers: specifiers.filter(({ operator }) => operator !== '==='),
      builds: buildsOf(conditionsFor(name, marker, oldest, notes), oldest),
    }))
    .filter(({ builds }) => builds.length > 0);
}

/** One item for each package and condition, with all their bounds. */
export function itemsOf(needed: readonly Needed[]): ListItem[] {
  const groups = groupBy(needed, ({ name, builds }) => `${name}\n${selectorOf(builds)?.v0}`);
  return [...groups.values()].map((group) => {
    const [{ name, builds }] = group;
    const specifiers = group.flatMap((member) => member.specifiers);
    return { value: matchSpec(name, specifiers), when: selectorOf(builds) };
  });
}
