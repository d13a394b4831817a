// The packages that a release needs in Spack, before they become `depends_on` lines.
import { isBuiltAgainst } from '../../ecosystems/python-names.js';
import { requiresPython } from '../../plan/python.js';
import type { Dependency, Plan, SystemPackage } from '../../plan/types.js';
import { normalizeName } from '../../standards/names.js';
import { coversRange, intersectRanges, type Range, toRange } from '../../standards/ranges.js';
import type { Marker, Role, Specifier } from '../../standards/types.js';
import { tryParseVersion } from '../../standards/version.js';
import { lookUp, unique } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { buildDependencies, toolsAndLibraries, usableSpecifiers } from '../portable.js';
import { settingFrom, settingsOf } from './config-settings.js';
import { variantName } from './names.js';
import { suiteOf, testsVariant, usableExtras } from './variants.js';

export const dependencyTypes = ['build', 'link', 'run'] as const;
export type DependencyType = (typeof dependencyTypes)[number];

/** The paragraphs of a recipe, in order. */
export const sections = ['compilers', 'build', 'libraries', 'run', 'variants'] as const;
export type Section = (typeof sections)[number];

interface Wanted {
  section: Section;
  /** It may carry variants, as a mapping's `hdf5+hl` does. */
  name: string;
  specifiers: Specifier[];
  types: DependencyType[];
  marker?: Marker;
  /** The variant that brings it. */
  variant?: string;
}

export function wantedBy(plan: Plan, notes: Note[]): Wanted[] {
  return [
    ...compilers(plan),
    ...python(plan),
    ...pythonPackages(plan, notes),
    ...systemPackages(plan),
    ...testRequirements(plan),
  ];
}

function compilers(plan: Plan): Wanted[] {
  const rust = plan.native.rust?.minimumVersion;
  // Python's build tools call the C compiler whatever the language, and Spack sets CC only on request.
  const names = plan.compilers.length > 0 ? unique(['c', ...plan.compilers]) : [];
  return names.map((name) => ({
    section: 'compilers',
    name,
    specifiers: name === 'rust' && rust !== undefined && tryParseVersion(rust) ? atLeast(rust) : [],
    types: ['build'],
  }));
}

function atLeast(version: string): Specifier[] {
  return [{ operator: '>=', version }];
}

/** Only the bounds that say something about a Python that Spack has. */
function python(plan: Plan): Wanted[] {
  const available = intersectRanges([
    toRange(atLeast(plan.ecosystem.defaultPython)),
    toRange([{ operator: '<', version: '4' }]),
  ]);
  const matters = (range: Range): boolean => !coversRange(range, available);
  const specifiers = [...requiresPython(plan), ...atLeast(plan.python)].filter((clause) =>
    matters(toRange([clause])),
  );
  const types: DependencyType[] = plan.compilers.length > 0 ? ['build', 'link', 'run'] : ['build', 'run'];
  return [{ section: 'compilers', name: 'python', specifiers, types }];
}

function pythonPackages(plan: Plan, notes: Note[]): Wanted[] {
  const forRunning = (dependency: Dependency, section: Section, variant?: string): Wanted => ({
    ...pythonPackage(dependency, plan, notes),
    section,
    types: ['build', 'run'],
    variant,
  });
  return [
    ...pipForSettings(plan),
    ...buildDependencies(plan).map((dependency) => forBuilding(dependency, plan, notes)),
    ...plan.requires.run.map((dependency) => forRunning(dependency, 'run')),
    ...usableExtras(plan).flatMap((extra) =>
      (lookUp(plan.requires.extras, extra) ?? []).map((each) =>
        forRunning(each, 'variants', variantName(extra)),
      ),
    ),
  ];
}

/** An extra of the dependency is the variant of that name, where its recipe has one. */
function pythonPackage(
  dependency: Dependency,
  { repository }: Plan,
  notes: Note[],
): Pick<Wanted, 'name' | 'specifiers' | 'marker'> {
  const { package: name, requirement } = dependency;
  const variants = (repository.find(name)?.variants ?? []).map((variant) => variant.slice(1));
  const known = requirement.extras.filter((extra) => variants.includes(extra));
  const extras = requirement.extras.filter((extra) => !known.includes(extra));
  return {
    name: [name, ...known].join('+'),
    specifiers: usableSpecifiers({ ...dependency, requirement: { ...requirement, extras } }, notes),
    marker: requirement.marker,
  };
}

function forBuilding(dependency: Dependency, plan: Plan, notes: Note[]): Wanted {
  const wanted = { ...pythonPackage(dependency, plan, notes), section: 'build' as const };
  const isLinked = isBuiltAgainst(dependency.requirement.name) && plan.native.usesNumpyApi;
  const isRunToo =
    isBuiltAgainst(dependency.requirement.name) &&
    plan.requires.run.some((each) => each.package === dependency.package);
  if (!isLinked && !isRunToo)
    return {
      ...wanted,
      specifiers: [...wanted.specifiers, ...backendFloor(dependency, plan)],
      types: ['build'],
    };
  // Spack builds and runs with one version, so a floor or a pin for upstream's wheels would bind users too.
  const caps = wanted.specifiers.filter(({ operator }) => operator === '<' || operator === '<=');
  return { ...wanted, specifiers: caps, types: isLinked ? ['build', 'link'] : ['build'] };
}

/** These draw no notes, since the tests variant is usually off. */
function testRequirements(plan: Plan): Wanted[] {
  const { requires = [], tools = [] } = suiteOf(plan) ?? {};
  const packages = [
    ...requires.map((dependency) => pythonPackage(dependency, plan, [])),
    ...tools.map((name) => ({ name, specifiers: [] })),
  ];
  return packages.map((each) => ({ ...each, section: 'variants', types: ['build'], variant: testsVariant }));
}

/** Spack keeps old backends. setuptools before 61 ignores `[project]` without a word, and before 77 refuses its SPDX string. */
function backendFloor({ requirement }: Dependency, { project }: Plan): Specifier[] {
  const { backend, license } = project;
  if (
    backend?.name !== 'setuptools' ||
    normalizeName(requirement.name) !== backend.name ||
    !backend.readsProjectTable
  )
    return [];
  const floor = atLeast(license.usesExpressionKey ? '77' : '61');
  return toRange([...requirement.specifiers, ...floor]).length > 0 ? floor : [];
}

/** pip passes config settings from 22.1, and repeats a key from 23.1. */
function pipForSettings(plan: Plan): Wanted[] {
  const optional = plan.features.flatMap(({ enable, disable }) => (enable ?? disable)?.configSettings ?? []);
  const keys = [...settingsOf(plan), ...optional.map(settingFrom)].map(({ path }) => path[0]);
  if (keys.length === 0) return [];
  const version = new Set(keys).size < keys.length ? '23.1' : '22.1';
  return [{ section: 'build', name: 'py-pip', specifiers: atLeast(version), types: ['build'] }];
}

const placesOfRoles: Record<Role, Pick<Wanted, 'section' | 'types'>> = {
  build: { section: 'build', types: ['build'] },
  host: { section: 'libraries', types: ['build', 'link'] },
  run: { section: 'libraries', types: ['run'] },
};

function systemPackages(plan: Plan): Wanted[] {
  const wanted = ({ package: name, role, specifiers, marker }: SystemPackage, option?: string): Wanted => ({
    ...placesOfRoles[role],
    ...(option !== undefined && { section: 'variants', variant: variantName(option) }),
    name,
    specifiers,
    marker,
  });
  const isFixed = ({ need }: SystemPackage): boolean =>
    !plan.features.some(({ name }) => name === need.feature?.name);
  const extras = usableExtras(plan);
  return [
    ...toolsAndLibraries(plan)
      .filter((each) => isFixed(each) && (each.extra === undefined || extras.includes(each.extra)))
      .map((each) => wanted(each, each.extra)),
    ...plan.features.flatMap(({ name, packages }) => packages.map((each) => wanted(each, name))),
  ];
}
