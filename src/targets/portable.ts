// What conda and Spack have in common: one recipe serves many Pythons, systems and machines.
import { projectBehind, pythonPackage, wrapsTool } from '../ecosystems/python-names.js';
import type { Compiler } from '../needs/types.js';
import type { Dependency, Plan, SystemPackage } from '../plan/types.js';
import { type Condition, conditionsOf, type Machine } from '../standards/marker-conditions.js';
import { allMarkers, formatMarker, portableEnvironment } from '../standards/markers.js';
import { normalizeName } from '../standards/names.js';
import { parseRequirement } from '../standards/requirement.js';
import type { Marker, Specifier } from '../standards/types.js';
import { compareVersions, tryParseVersion } from '../standards/version.js';
import { sortedUnique } from '../support/collections.js';
import type { Note } from '../support/facts.js';
import { listOf } from '../support/text.js';

/**
 * The ecosystem's name for the release itself. Undefined where that only stands in for it as a dependency:
 * a virtual package, a variant of other software, or the project that it repackages.
 */
export function establishedName({ ecosystem, project, repository }: Plan): string | undefined {
  const own = normalizeName(project.name);
  const usual = ecosystem.pythonPackage(own);
  if (projectBehind(own) !== own || repository.find(usual)) return usual;
  const name = pythonPackage(ecosystem, own);
  return name !== undefined && /^[\w.-]+$/.test(name) && !wrapsTool(own) ? name : undefined;
}

/** The alternatives under which `name` is needed. A marker that no recipe can spell counts as always true. */
export function conditionsFor(
  name: string,
  marker: Marker | undefined,
  python: string,
  notes: Note[],
): Condition[] {
  if (!marker) return [{}];
  const conditions = conditionsOf(marker, portableEnvironment(python));
  if (conditions) return conditions;
  notes.push({
    code: 'marker-lost',
    message: `${name} is listed always, as the recipe cannot say: ${formatMarker(marker)}. Narrow or remove it if it does harm.`,
  });
  return [{}];
}

/** Those of a target's machines that a condition admits; undefined if it admits them all. */
export function machinesAmong<M extends Machine>(
  { machines }: Condition,
  known: readonly M[],
): M[] | undefined {
  const admitted = known.filter(
    (machine) => !machines || machines.names.includes(machine) !== machines.except,
  );
  return admitted.length === known.length ? undefined : admitted;
}

/** The clauses that a recipe can spell. Each part of the requirement that it cannot draws a note. */
export function usableSpecifiers({ package: name, requirement }: Dependency, notes: Note[]): Specifier[] {
  if (requirement.extras.length > 0) {
    notes.push({
      code: 'dependency-extra',
      message: `Upstream asks for ${requirement.name}[${requirement.extras.join(',')}], and only ${name} itself is listed. Add what ${listOf(requirement.extras)} would bring.`,
    });
  }
  if (requirement.url !== undefined) {
    notes.push({
      code: 'url-requirement',
      message: `Upstream takes ${requirement.name} from a URL. Check that the packaged ${name} will do.`,
    });
  }
  return requirement.specifiers.filter(({ operator, version }) => {
    if (operator !== '===') return true;
    const usable = tryParseVersion(version) !== undefined;
    notes.push({
      code: 'arbitrary-equality',
      message: `${requirement.name}===${version} has no equivalent, so ${name} is ${usable ? 'pinned to that version' : 'not pinned'}. Check it.`,
    });
    return usable;
  });
}

/** By custom, a build tool's `toml` extra brings the parser that Python has had built in since 3.11. */
export function buildDependencies(plan: Plan): Dependency[] {
  return plan.requires.build.flatMap((dependency) => {
    const { extras, marker } = dependency.requirement;
    if (extras.join() !== 'toml') return [dependency];
    const parser = parseRequirement('tomli; python_version < "3.11"');
    return [
      { ...dependency, requirement: { ...dependency.requirement, extras: [] } },
      {
        package: pythonPackage(plan.ecosystem, parser.name) ?? parser.name,
        extraPackages: [],
        isRenamed: false,
        requirement: { ...parser, marker: allMarkers(marker, parser.marker) },
      },
    ];
  });
}

/** Rust links through the C compiler. */
export function compilersOf({ compilers }: Plan): Compiler[] {
  return sortedUnique<Compiler>(compilers.includes('rust') ? ['c', ...compilers] : compilers);
}

/** Tools and libraries: Python and the compilers of `compilersOf` have lines of their own. */
export function toolsAndLibraries(plan: Plan): SystemPackage[] {
  const compilers = plan.compilers.map((compiler) => `dep:virtual/compiler/${compiler}`);
  return plan.system.filter(
    ({ need, role }) =>
      need.id !== 'dep:generic/python' && !(role === 'build' && compilers.includes(need.id)),
  );
}

export function isNewer(a: string, b: string): boolean {
  return compareVersions(a, b) > 0;
}
