// Matches the names in a packager's overrides to what the release requires.
import { pythonPackage } from '../ecosystems/python-names.js';
import type { Ecosystem } from '../ecosystems/types.js';
import { normalizeName } from '../standards/names.js';
import { sortedUnique } from '../support/collections.js';
import { bestOf, placeOf } from '../support/facts.js';
import { nearestOf } from '../support/nearest.js';
import type { Override, Reading } from './types.js';

/** Each name by which a requirement may be called, with its normalised name: its own, and the ecosystem's. */
export function requirementNames(
  { project: { requires, tests }, native }: Reading,
  ecosystem: Ecosystem,
  overrides: readonly Override[],
): Map<string, string> {
  const added = [
    ...requires.undeclared,
    ...native.buildImports,
    ...overrides.flatMap(({ addRequires }) => addRequires),
  ];
  const names = sortedUnique(
    [
      ...[requires.build, requires.run].flatMap((fact) => bestOf(fact) ?? []),
      ...Object.values(bestOf(requires.extras) ?? {}).flat(),
      ...(tests ? [...tests.requires, ...tests.helpful] : []),
      ...added.map(({ requirement }) => requirement),
    ].map(({ name }) => normalizeName(name)),
  );
  const packages = names.map(
    (name) => [normalizeName(pythonPackage(ecosystem, name) ?? name), name] as const,
  );
  return new Map([...packages, ...names.map((name) => [name, name] as const)]);
}

/** Notes print the ecosystem's names, such as python3-six, so those must work too. */
export function withProjectNames(entry: Override, names: ReadonlyMap<string, string>): Override {
  const projectOf = (name: string): string => names.get(normalizeName(name)) ?? name;
  return {
    ...entry,
    dropRequires: entry.dropRequires.map(projectOf),
    dropBounds: entry.dropBounds.map(({ name, bounds }) => ({ name: projectOf(name), bounds })),
    renames: entry.renames.map(([from, to]) => [projectOf(from), to]),
  };
}

/** For each name in the packager's own entries that matches nothing. `known` has the recipe's other packages too. */
export function unmatchedNames(entries: readonly Override[], known: readonly string[]): string[] {
  const normalized = new Set(known.map(normalizeName));
  return entries.flatMap(({ dropRequires, dropBounds, renames, evidence }) =>
    sortedUnique([...dropRequires, ...dropBounds.map(({ name }) => name), ...renames.map(([from]) => from)])
      .filter((name) => !normalized.has(normalizeName(name)))
      .map(
        (name) =>
          `${placeOf(evidence)} names "${name}", which this release does not require. ${hintFor(name, known)}`,
      ),
  );
}

/** One file may hold the overrides of many projects, so only a near miss of these projects' names is reported. */
export function misspeltProjects(entries: readonly Override[], projects: readonly string[]): string[] {
  return entries.flatMap(({ project, evidence }) => {
    const meant =
      projects.find((name) => project.replace(/^py(thon3?)?-/, '') === name) ?? nearestOf(project, projects);
    const hasOwnEntry = entries.some((entry) => entry.project === meant);
    if (projects.includes(project) || meant === undefined || hasOwnEntry) return [];
    return [`${placeOf(evidence)} is not used, as it names another project. Did you mean "${meant}"?`];
  });
}

function hintFor(name: string, known: readonly string[]): string {
  const nearest = nearestOf(name, known);
  return nearest === undefined
    ? 'Remove it, or limit the entry with versions.'
    : `Did you mean "${nearest}"?`;
}
