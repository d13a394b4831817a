import type { TestRun } from '../../plan/test-types.js';
import type { Dependency, Plan, SystemPackage } from '../../plan/types.js';
import { conditionsOf } from '../../standards/marker-conditions.js';
import { linuxEnvironment } from '../../standards/markers.js';
import { normalizeName } from '../../standards/names.js';
import type { Marker } from '../../standards/types.js';
import { sortedUnique, unique } from '../../support/collections.js';
import { dependencyName, specText } from './escape.js';
import { ifWithTests, tagLine } from './layout.js';
import { distVersion, rpmDependency, versionTag } from './versions.js';

/** A dependency, for all machines unless `condition` says otherwise. */
interface RpmRelation {
  dependency: string;
  condition?: string;
}

/** What the macros cannot generate: compilers, tools, libraries, and Python packages that upstream does not declare. */
export function buildRequiresLines(plan: Plan): string[] {
  // %check imports the package, so the libraries that it loads are needed in the build too.
  const system = plan.system.map((item) => systemRelation(item, plan));
  const tooling = [
    'python3-devel',
    ...(plan.native.rust ? ['cargo-rpm-macros'] : []),
    // The first release whose %pyproject_patch_dependency works before any BuildRequires is generated.
    ...(metadataEdits(plan).length > 0 ? ['pyproject-rpm-macros >= 1.20.1'] : []),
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
  const linesOf = ({ requires, tools }: TestRun): string[] =>
    lines('BuildRequires', [
      ...pythonRelations(requires, plan),
      ...tools.map((tool) => ({ dependency: dependencyName(tool) })),
    ]);
  const { tests } = plan;
  if (tests.mode === 'run') return linesOf(tests);
  return tests.switchedOff ? ifWithTests(linesOf(tests.switchedOff)) : [];
}

/** Linked libraries are left to rpm's ELF scanner, and declared Python packages to its generator. */
export function requiresLines(plan: Plan): string[] {
  const loaded = plan.system.filter(({ role }) => role === 'run').map((item) => systemRelation(item, plan));
  const added = plan.requires.run.filter((item) => isAdded(item, plan));
  return lines('Requires', [...loaded, ...pythonRelations(added, plan)]);
}

/** The arguments of %pyproject_patch_dependency, which bring upstream's metadata in line with the plan. */
export function metadataEdits({ droppedBounds, droppedRequirements, renamedRequirements }: Plan): string[] {
  const boundActions = { upper: 'drop_upper', all: 'drop_constraints' };
  return [
    ...droppedBounds.map(({ name, bounds }) => `${name}:${boundActions[bounds]}`),
    ...sortedUnique([...droppedRequirements, ...renamedRequirements]).map((name) => `${name}:ignore`),
  ];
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
  // What a package provides, such as pkgconfig(foo), has upstream's version and no epoch.
  const epoch = name.includes('(') ? 0 : plan.repository.find(name)?.epoch;
  return {
    dependency: rpmDependency(
      specText(name),
      specifiers,
      (version) => (epoch ? `${epoch}:` : '') + versionTag(version),
    ),
    condition: conditionOf(marker, plan),
  };
}

function pythonRelations(dependencies: readonly Dependency[], plan: Plan): RpmRelation[] {
  return dependencies.flatMap(({ package: name, extraPackages, requirement }) => {
    const names = extraPackages.length > 0 ? extraPackages : [specText(name)];
    const condition = conditionOf(requirement.marker, plan);
    return names.map((each) => {
      // rpm does not normalise an extra, and Fedora's package may spell it either way.
      const spellings = unique([each, each.replace(/\[.*/, (extra) => extra.replaceAll('-', '_'))]);
      const either = spellings
        .map((one) => rpmDependency(one, requirement.specifiers, distVersion))
        .join(' or ');
      return { dependency: spellings.length > 1 ? `(${either})` : either, condition };
    });
  });
}

/** The planner has settled the system and the Python, so only the machine can still be open. */
function conditionOf(marker: Marker | undefined, plan: Plan): string | undefined {
  const [only, ...others] = conditionsOf(marker, linuxEnvironment(plan.python)) ?? [];
  // A noarch package is built once, so it takes the dependency on every machine.
  if (!only?.machines || others.length > 0 || plan.isPure) return undefined;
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
