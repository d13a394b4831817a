// What a plan needs, by purpose, and which entries of a recipe stand for it.
import { pythonPackage } from '../ecosystems/python-names.js';
import { ecosystemOf } from '../ecosystems/registry.js';
import type { Dependency, Plan } from '../plan/types.js';
import { isDeveloperExtra } from '../project/extras.js';
import { formatMarker } from '../standards/markers.js';
import { normalizeName } from '../standards/names.js';
import { formatSpecifiers } from '../standards/specifiers.js';
import type { Requirement } from '../standards/types.js';
import { lookUp, uniqueBy } from '../support/collections.js';
import { bestOf } from '../support/facts.js';
import type { TargetName } from '../targets/registry.js';
import type { Listed, Purpose, RecipeFacts, Section, Wanted } from './types.js';

export interface Wants extends Record<Purpose, Wanted[]> {
  extras: Record<string, Wanted[]>;
  /** What its metadata requires to build and to run, on any platform. */
  required: Wanted[];
  /** Those, its extras and its dependency groups. */
  declared: Wanted[];
  /** Those, and every other Python package that it was seen to use. */
  named: Wanted[];
}

export function wantsOf(plan: Plan, target: TargetName): Wants {
  const { requires, tests } = plan.project;
  const rivals = new Set<string>();
  const wantedAs = (name: string, requirement: Requirement, purpose: Purpose): Wanted => {
    const { specifiers, marker, extras } = requirement;
    rivals.add(letters(name));
    return {
      package: name,
      id: name,
      project: normalizeName(requirement.name),
      extras,
      aliases: [],
      rivals,
      purpose,
      specifiers,
      marker,
    };
  };
  const planned = (purpose: Purpose, dependencies: readonly Dependency[]): Wanted[] =>
    dependencies.map(({ package: name, requirement }) => wantedAs(name, requirement, purpose));
  const unplanned = (purpose: Purpose, requirements: readonly Requirement[]): Wanted[] =>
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
    library: librariesOf(plan, rivals),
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

function librariesOf({ system, native }: Plan, rivals: ReadonlySet<string>): Wanted[] {
  const libraries = system.filter(({ role, need }) => role === 'host' && need.id !== 'dep:generic/python');
  return libraries.map(({ package: name, specifiers, marker, need }) => ({
    package: name,
    id: need.id,
    project: '',
    rivals,
    extras: [],
    aliases: [need.id.replace(/^.*\/|\?.*/g, ''), ...need.pkgconfig],
    purpose: 'library',
    specifiers,
    marker,
    isOptional: need.feature !== undefined || native.bundles.some(({ id }) => id === need.id),
  }));
}

export function described({
  package: name,
  specifiers,
  marker,
}: Pick<Wanted, 'package' | 'specifiers' | 'marker'>): string {
  return (
    `${name} ${formatSpecifiers(specifiers)}`.trim() + (marker ? ` (where ${formatMarker(marker)})` : '')
  );
}

/** Whether whoever installs the package gets what the section lists. */
export function isForUsers({ lists }: Section): boolean {
  return lists.includes('run') && !lists.includes('build');
}

export function entriesIn({ dependencies }: RecipeFacts, { name }: Section): Listed[] {
  return dependencies.filter(({ section }) => section === name);
}

/** The entries for a package in other sections that serve as well, such as Build-Depends-Indep. */
export function standIns(wanted: Wanted, { metBy = [] }: Section, { dependencies }: RecipeFacts): Listed[] {
  return entriesFor(
    wanted,
    dependencies.filter(({ section }) => metBy.includes(section)),
  );
}

/** The entries that stand for a package: by the target's own name for it, or else by a name that people use. */
export function entriesFor<T extends Listed>(wanted: Wanted, entries: readonly T[]): T[] {
  const exact = entries.filter((entry) => letters(entry.package) === letters(wanted.package));
  if (exact.length > 0) return exact;
  const free = entries.filter((entry) => !wanted.rivals.has(letters(entry.package)));
  if (wanted.purpose !== 'library')
    return free.filter(({ projects }) => projects.some((name) => letters(name) === letters(wanted.project)));
  const stems = [wanted.package, ...wanted.aliases].map(libraryStem);
  return free.filter((entry) => stems.includes(libraryStem(entry.package)));
}

function letters(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, '');
}

/** `libfoo-dev`, `foo-devel` and `pkgconfig(foo)` are one library. */
function libraryStem(name: string): string {
  return letters(name.replace(/^pkgconfig\(|\)$/g, '').replace(/^lib|-dev(?:el)?$/g, ''));
}

/** The extra that a variant or an output is named after: `speed`, `demo-speed` or `demo-with-speed`. */
export function extraOf({ variant }: Section, project: string, wants: Wants): string | undefined {
  if (variant === undefined) return undefined;
  const own = letters(project);
  return Object.keys(wants.extras).find((extra) =>
    ['', own, `${own}with`].some((prefix) => prefix + letters(extra) === letters(variant)),
  );
}

/** What a section's entries answer to for one package: the first of its purposes that has the package. */
export function linesFor(id: string, section: Section, extra: string | undefined, wants: Wants): Wanted[] {
  const own =
    extra === undefined
      ? section.lists.map((purpose) => wants[purpose])
      : [lookUp(wants.extras, extra) ?? []];
  const tiers = [own.flat(), ...section.alsoLists.map((purpose) => wants[purpose])];
  return (
    tiers.map((tier) => tier.filter((wanted) => wanted.id === id)).find(({ length }) => length > 0) ?? []
  );
}
