import type { Dependency, Plan, SystemPackage } from '../../plan/types.js';
import { conditionsOf } from '../../standards/marker-conditions.js';
import { linuxEnvironment } from '../../standards/markers.js';
import { normalizeName } from '../../standards/names.js';
import type { Marker } from '../../standards/types.js';
import { sortedUnique, unique } from '../../support/collections.js';
import { specText } from './escape.js';
import { distVersion, rpmDependency, versionTag } from './versions.js';

/** A dependency, for all machines unless `condition` says otherwise. */
interface RpmRelation {
  dependency: string;
  condition?: string;
}

export function tagLine(tag: string, value: string): string {
  return `${`${tag}:`.padEnd(15)} ${value}`;
}

/** What the macros cannot generate: compilers, tools, libraries, and Python packages that upstream does not declare. */
export function buildRequiresLines(plan: Plan): string[] {
  // %check imports the package, so the libraries that it loads are needed in the build too.
  const system = plan.system.map((item) => systemRelation(item, plan));
  const tooling = [
    'python3-devel',
    ...(plan.native.rust ? ['cargo-rpm-macros'] : []),
    ...(plan.source.isWheel ? ['pyproject-rpm-macros', 'python3-pip'] : []),
  ];
  const undeclared = [
    ...plan.requires.build.filter((item) => isAdded(item, plan)),
    ...plan.requires.run.filter((item) => isAdded(item, plan) || !generatesRunRequirements(plan)),
  ];
  return lines('BuildRequires', [
    ...tooling.map((dependency) => ({ dependency })),
    ...system,
    ...pythonRelations(undeclared, plan),
  ]);
}

export function testRequiresLines(plan: Plan): string[] {
  return plan.tests.mode === 'run' ? lines('BuildRequires', pythonRelations(plan.tests.requires, plan)) : [];
}

/** Linked libraries are left to rpm's ELF scanner, and declared Python packages to its generator. */
export function requiresLines(plan: Plan): string[] {
  const loaded = plan.system.filter(({ role }) => role === 'run').map((item) => systemRelation(item, plan));
  const added = plan.requires.run.filter((item) => isAdded(item, plan));
  return lines('Requires', [...loaded, ...pythonRelations(added, plan)]);
}

/** A wheel has no backend to ask, and meson-python gives metadata only by building, unless `[project]` has it. */
export function generatesRunRequirements({ project }: Plan): boolean {
  return (
    project.backend !== undefined &&
    (project.backend.name !== 'meson-python' || project.backend.readsProjectTable)
  );
}

/** Upstream's metadata does not lead rpm's generators to it. */
function isAdded({ requirement, isRenamed }: Dependency, plan: Plan): boolean {
  return isRenamed || plan.addedRequirements.includes(normalizeName(requirement.name));
}

function systemRelation({ package: name, specifiers, marker }: SystemPackage, plan: Plan): RpmRelation {
  return {
    dependency: rpmDependency(specText(name), specifiers, versionTag),
    condition: conditionOf(marker, plan),
  };
}

function pythonRelations(dependencies: readonly Dependency[], plan: Plan): RpmRelation[] {
  return dependencies.flatMap(({ package: name, extraPackages, requirement }) => {
    const names = extraPackages.length > 0 ? extraPackages : [specText(name)];
    const condition = conditionOf(requirement.marker, plan);
    return names.map((each) => ({
      dependency: rpmDependency(each, requirement.specifiers, distVersion),
      condition,
    }));
  });
}

/** The planner has settled the system and the Python, so only the machine can still be open. */
function conditionOf(marker: Marker | undefined, plan: Plan): string | undefined {
  const [only, ...others] = conditionsOf(marker, linuxEnvironment(plan.python)) ?? [];
  // A noarch package is built once, so it takes the dependency on every machine.
  if (!only?.machines || others.length > 0 || plan.compilers.length === 0) return undefined;
  const machines = unique(only.machines.names.map((name) => (/^i.86$/.test(name) ? '%{ix86}' : name)));
  return `${only.machines.except ? '%ifnarch' : '%ifarch'} ${machines.join(' ')}`;
}

function lines(tag: string, relations: readonly RpmRelation[]): string[] {
  const everywhere = sortedUnique(
    relations.filter(({ condition }) => !condition).map(({ dependency }) => dependency),
  );
  const bounded = (name: string): boolean =>
    everywhere.some((other) => other.replace(/^\(+/, '').startsWith(`${name} `));
  const conditional = unique(
    relations.flatMap(({ dependency, condition }) =>
      condition ? [`${condition}\n${tagLine(tag, dependency)}\n%endif`] : [],
    ),
  );
  return [
    ...everywhere.filter((name) => !bounded(name)).map((dependency) => tagLine(tag, dependency)),
    ...conditional,
  ];
}
