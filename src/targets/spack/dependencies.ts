import type { Dependency, Plan } from '../../plan/types.js';
import { normalizeName } from '../../standards/names.js';
import { coversRange, intersectRanges, type Range, toRange } from '../../standards/ranges.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import type { Marker, Role, Specifier } from '../../standards/types.js';
import { tryParseVersion } from '../../standards/version.js';
import { groupBy } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import {
  buildDependencies,
  compilersOf,
  conditionsFor,
  oldestPython,
  requiresPython,
  toolsAndLibraries,
  usableSpecifiers,
} from '../portable.js';
import { joinSpec, whenSpecs } from './conditions.js';
import { settingsOf } from './config-settings.js';
import { variantName } from './names.js';
import { spackRange } from './ranges.js';

const dependencyTypes = ['build', 'link', 'run'] as const;
type DependencyType = (typeof dependencyTypes)[number];

/** The paragraphs of a recipe, in order. */
export const sections = ['compilers', 'build', 'libraries', 'run', 'variants'] as const;
type Section = (typeof sections)[number];

/** One `depends_on`, for one release. */
interface DependsOn {
  section: Section;
  name: string;
  spec: string;
  types: DependencyType[];
  when: string;
}

interface Wanted {
  section: Section;
  /** It may carry variants, as a mapping's `hdf5+hl` does. */
  name: string;
  specifiers: Specifier[];
  types: DependencyType[];
  marker?: Marker;
  extra?: string;
}

export function dependenciesOf(plan: Plan, notes: Note[]): DependsOn[] {
  const wanted = [
    ...compilers(plan),
    ...python(plan),
    ...pythonPackages(plan, notes),
    ...systemPackages(plan),
  ];
  const oldest = oldestPython(plan);
  const placed = wanted.flatMap((entry) => {
    const variant = entry.extra === undefined ? '' : `+${variantName(entry.extra)}`;
    const conditions = conditionsFor(entry.name, entry.marker, oldest, notes).flatMap(whenSpecs);
    return conditions.map((condition) => ({ ...entry, when: joinSpec(variant, condition) }));
  });
  const groups = groupBy(placed, ({ name, when, types }) => `${name}\n${when}\n${types}`);
  const lines = [...groups.values()].map((group) => {
    const [{ section, name, types, when }] = group;
    const spec = specOf(
      name,
      group.flatMap(({ specifiers }) => specifiers),
      notes,
    );
    return { section, name, spec, types, when };
  });
  return withoutImplied(lines);
}

/** Lines that differ only in type become one, and what PythonPackage declares goes. */
function withoutImplied(lines: readonly DependsOn[]): DependsOn[] {
  const merged = [...groupBy(lines, ({ spec, when }) => `${spec}\n${when}`).values()].map((group) => ({
    ...(group.at(-1) ?? group[0]),
    types: dependencyTypes.filter((type) => group.some(({ types }) => types.includes(type))),
  }));
  const inherited = ['python build,run', 'py-pip build', 'py-wheel build'];
  return merged.filter(({ spec, types }) => !inherited.includes(`${spec} ${types}`));
}

function specOf(name: string, specifiers: readonly Specifier[], notes: Note[]): string {
  const spelled = spackRange(toRange(specifiers));
  const hasEpoch = specifiers.some(({ version }) => version.includes('!'));
  const hasOwnRange = name.includes('@') && spelled !== '';
  if (spelled === undefined || hasEpoch || hasOwnRange) {
    const message = `Spack cannot express ${name} ${formatSpecifiers(specifiers)}, so that range is left out. Choose one from Spack's own versions.`;
    notes.push({ code: 'range-lost', message });
    return name;
  }
  return spelled === '' ? name : name.replace(/^[\w.-]*/, (bare) => `${bare}@${spelled}`);
}

function compilers(plan: Plan): Wanted[] {
  const rust = plan.native.rust?.minimumVersion;
  return compilersOf(plan).map((name) => ({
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
  const wanted = (dependency: Dependency, section: Section, extra?: string): Wanted => {
    const { name, marker } = dependency.requirement;
    const givesHeaders =
      section === 'build' && plan.native.usesNumpyApi && normalizeName(name).endsWith('numpy');
    const types: DependencyType[] = section === 'build' ? ['build'] : ['build', 'run'];
    const specifiers = [
      ...usableSpecifiers(dependency, notes),
      ...(section === 'build' ? backendFloor(dependency, plan) : []),
    ];
    return {
      section,
      name: dependency.package,
      specifiers,
      types: givesHeaders ? [...types, 'link'] : types,
      marker,
      extra,
    };
  };
  return [
    ...pipForSettings(plan),
    ...buildDependencies(plan).map((dependency) => wanted(dependency, 'build')),
    ...plan.requires.run.map((dependency) => wanted(dependency, 'run')),
    ...Object.entries(plan.requires.extras).flatMap(([extra, dependencies]) =>
      dependencies.map((dependency) => wanted(dependency, 'variants', extra)),
    ),
  ];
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
  const keys = settingsOf(plan).map(({ path }) => path[0]);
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
  return toolsAndLibraries(plan).map(({ package: name, role, specifiers, marker, extra }) => ({
    ...placesOfRoles[role],
    ...(extra !== undefined && { section: 'variants' }),
    name,
    specifiers,
    marker,
    extra,
  }));
}
