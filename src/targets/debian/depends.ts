import { systemNames } from '../../ecosystems/system-names.js';
import type { TestRun } from '../../plan/test-types.js';
import type { Dependency, Plan, SystemPackage } from '../../plan/types.js';
import { lowerBound, toSpecifiers } from '../../standards/ranges.js';
import type { Role } from '../../standards/types.js';
import { sortedUnique } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { runWithExtras } from '../extras.js';
import { conventions } from './conventions.js';
import { isPackageName, type Names } from './names.js';
import {
  formatRelations,
  joinRelations,
  plainRelation,
  pythonRelations,
  type Relation,
  type Relations,
  systemRelations,
} from './relations.js';
import { installsWithSetupPy, recordsRunPath } from './rules.js';
import { testProfile } from './tests.js';

export interface DependencyFields {
  buildDepends: string[];
  depends: string[];
  suggests: string[];
  notes: Note[];
}

/** `crates` are the Build-Depends of the Rust code. */
export function dependencyFields(plan: Plan, names: Names, crates: readonly Relation[]): DependencyFields {
  const loaded = systemRelations(systemPackages(plan, ['run']), plan.repository);
  const run = joinRelations([pythonRelations(runWithExtras(plan), plan.repository), loaded]);
  const build = joinRelations([
    pythonRelations(plan.requires.build.map(withMinimumOnly), plan.repository),
    systemRelations(systemPackages(plan, ['build', 'host']), plan.repository),
  ]);
  const check = joinRelations([
    pythonRelations(runWithExtras(plan).map(withMinimumOnly), plan.repository),
    loaded,
    ...(plan.tests.mode === 'run' ? [suiteRelations(plan, plan.tests)] : []),
  ]);
  const switchedOff = plan.tests.mode === 'import' ? plan.tests.switchedOff : undefined;
  const others = ({ relations }: Relations): Relation[] =>
    relations.filter((relation) => relation.package !== names.binary);

  const buildDepends = [
    ...toolsOf(plan),
    ...crates,
    ...others(build).filter((relation) => !conventions()['build-essential'].includes(relation.package)),
    ...others(check).map((relation): Relation => ({ ...relation, nocheck: true })),
    ...(switchedOff ? others(suiteRelations(plan, switchedOff)) : []).map(
      (relation): Relation => ({ ...relation, nocheck: true, profile: testProfile(names) }),
    ),
  ];
  const isCompiled = plan.compilers.length > 0;
  // A pure package serves all architectures, so it must ask for what any of them needs.
  const depends = others(run).map((relation) =>
    plan.isPure ? { ...relation, architectures: undefined } : relation,
  );
  const taken = new Set([names.binary, ...depends.map((relation) => relation.package)]);
  return {
    buildDepends: formatRelations(isCompiled ? buildDepends.map(forBuildMachine) : buildDepends),
    depends: formatRelations(depends),
    suggests: suggestedPackages(plan).filter((name) => !taken.has(name)),
    notes: [...build.notes, ...run.notes, ...check.notes],
  };
}

/** A cap in Build-Depends would only break the build when Debian moves on. Depends has the whole range. */
function withMinimumOnly({ requirement, ...rest }: Dependency): Dependency {
  const specifiers = toSpecifiers({ lower: lowerBound(requirement.specifiers) });
  return { ...rest, requirement: { ...requirement, specifiers } };
}

function systemPackages(plan: Plan, roles: readonly Role[]): SystemPackage[] {
  return plan.system.filter(
    ({ package: name, role, need }) =>
      roles.includes(role) &&
      !conventions().essential.includes(name) &&
      // `toolsOf` and dh-python name the interpreter and its headers.
      need.id !== 'dep:generic/python',
  );
}

function suiteRelations(plan: Plan, { requires, tools, suite }: TestRun): Relations {
  // Debian packages these apart, and tests take them for granted: a bound library's programs, and old names of time zones.
  const programs = systemPackages(plan, ['host'])
    .flatMap(({ need }) => systemNames('debian', []).packagesFor({ ...need, role: 'run' }).packages)
    .filter((name) => !/^z?lib|-lib/.test(name));
  const system = [...tools, ...programs, ...(suite.namesOldTimeZones ? ['tzdata-legacy'] : [])].filter(
    (name) =>
      isPackageName(name) &&
      ![...conventions().essential, ...conventions()['build-essential']].includes(name),
  );
  const { relations, notes } = pythonRelations(requires.map(withMinimumOnly), plan.repository);
  return { relations: [...relations, ...system.map(plainRelation)], notes };
}

function toolsOf(plan: Plan): Relation[] {
  const usesNumpy =
    plan.native.usesNumpyApi && plan.requires.build.some(({ package: name }) => name === 'python3-numpy');
  const tools = [
    'dh-sequence-python3',
    ...interpretersOf(plan),
    ...(usesNumpy ? ['dh-sequence-numpy3'] : []),
  ];
  if (recordsRunPath(plan)) tools.push('chrpath');
  if (plan.source.isWheel) tools.push('python3-installer');
  else if (!installsWithSetupPy(plan)) tools.push('pybuild-plugin-pyproject');
  return [{ package: 'debhelper-compat', restrictions: [['= 13']] }, ...tools.map(plainRelation)];
}

/** A library is built for every supported Python, and a program for the default one. */
function interpretersOf({ application, compilers }: Plan): string[] {
  const python = application ? 'python3' : 'python3-all';
  return compilers.length > 0 ? [`${python}-dev:any`, `lib${python}-dev`] : [python];
}

function forBuildMachine(relation: Relation): Relation {
  return conventions()['run-during-build'].includes(relation.package)
    ? { ...relation, package: `${relation.package}:native` }
    : relation;
}

/** What the extras that were not chosen need, as far as Debian has it. */
function suggestedPackages(plan: Plan): string[] {
  const optional = Object.values(plan.requires.extras).flat();
  const packaged = optional.filter(({ package: name }) => plan.repository.find(name));
  return sortedUnique(
    pythonRelations(packaged, plan.repository).relations.map((relation) => relation.package),
  );
}
