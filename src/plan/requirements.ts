import { isBuiltAgainst, projectBehind, pythonPackage } from '../ecosystems/python-names.js';
import { topModule } from '../project/modules.js';
import { anyVersionOf } from '../project/requirements.js';
import { providerOf } from '../project/tests/providers.js';
import type { Project } from '../project/types.js';
import { evaluateMarker } from '../standards/markers.js';
import { isValidName, normalizeName } from '../standards/names.js';
import type { Requirement } from '../standards/types.js';
import { lookUp, sortedUnique, uniqueBy } from '../support/collections.js';
import { bestOf } from '../support/facts.js';
import { buildRequirements } from './build-requirements.js';
import { canBeMet, type Destination, type KnownExtras, type Translation, translate } from './dependencies.js';
import { chooseExtras, extrasOf } from './extras.js';
import type { Dependency, Override, Plan, Reading } from './types.js';

type Decided =
  | 'requires'
  | 'chosenExtras'
  | 'availableExtras'
  | 'droppedBounds'
  | 'droppedRequirements'
  | 'renamedRequirements'
  | 'addedRequirements';

interface RequirementChoices {
  overrides: readonly Override[];
  extras: readonly string[];
  knownExtras?: KnownExtras;
}

/** The Python packages of a recipe, and how they depart from upstream's metadata. */
export function planRequirements(
  reading: Reading,
  destination: Destination,
  { overrides, extras: asked, knownExtras }: RequirementChoices,
): Pick<Plan, Decided> & { translation: Translation } {
  const { project } = reading;
  const build = buildRequirements(reading, destination);
  const declaredRun = bestOf(project.requires.run) ?? [];
  const chosenExtras = chooseExtras(project, [...overrides.flatMap(({ extras }) => extras), ...asked]);
  const declaredExtras = extrasOf(project, chosenExtras);
  const declared = [
    ...build.declared,
    ...declaredRun,
    ...chosenExtras.flatMap((name) => lookUp(declaredExtras, name) ?? []),
  ];
  const backports = declared.filter(
    ({ name, marker }) =>
      pythonPackage(destination.ecosystem, name) === undefined &&
      evaluateMarker(marker, destination.environment) !== false,
  );
  const translation: Translation = {
    ...destination,
    knownExtras,
    renames: new Map(
      overrides.flatMap(({ renames }) => renames).map(([from, to]) => [normalizeName(from), to]),
    ),
    droppedBounds: uniqueBy(
      [...overrides.flatMap(({ dropBounds }) => dropBounds).reverse(), ...build.droppedBounds],
      ({ name }) => name,
    ),
    droppedRequirements: sortedUnique([
      ...build.droppedRequirements,
      ...namesOf(backports),
      ...overrides.flatMap(({ dropRequires }) => dropRequires),
    ]),
  };
  const addedBuild = [...build.added, ...addedFor('build', project, overrides)];
  // A module that is compiled against NumPy imports it, whatever upstream declares.
  const linked = reading.native.usesNumpyApi
    ? namesOf([...build.declared, ...addedBuild])
        .filter(isBuiltAgainst)
        .map(projectBehind)
    : [];
  const addedRun = [
    ...linked.filter((name) => !namesOf(declaredRun).includes(name)).map(anyVersionOf),
    ...addedFor('run', project, overrides),
    ...splitOff(project, declaredRun, destination),
  ];
  const extras = Object.entries(declaredExtras).map(
    ([name, items]) => [name, translate(items, translation)] as const,
  );
  const requires = {
    build: translate([...build.declared, ...addedBuild], translation),
    run: translate([...declaredRun, ...addedRun], translation),
    extras: Object.fromEntries(extras),
  };
  const renamed = neededBy({ requires, chosenExtras })
    .filter(({ isRenamed }) => isRenamed)
    .map(({ requirement }) => requirement);
  return {
    translation,
    requires,
    chosenExtras,
    availableExtras: extras
      .filter(([, dependencies]) => isAvailable(dependencies, destination))
      .map(([name]) => name),
    droppedBounds: translation.droppedBounds,
    droppedRequirements: translation.droppedRequirements,
    renamedRequirements: namesOf(renamed).filter((name) => namesOf(declared).includes(name)),
    addedRequirements: namesOf([...addedBuild, ...addedRun]),
  };
}

/** What the package cannot be built or installed without. */
export function neededBy({ requires, chosenExtras }: Pick<Plan, 'requires' | 'chosenExtras'>): Dependency[] {
  return [
    ...requires.build,
    ...requires.run,
    ...chosenExtras.flatMap((extra) => lookUp(requires.extras, extra) ?? []),
  ];
}

/** What upstream's tests need besides, if they are on. */
export function neededByTests({ tests }: Pick<Plan, 'tests'>): Dependency[] {
  return tests.mode === 'run' ? tests.requires : [];
}

function namesOf(requirements: readonly Requirement[]): string[] {
  return sortedUnique(requirements.map(({ name }) => normalizeName(name)));
}

/** A distribution may split one project into several packages, as Debian does with pymongo's bson and gridfs. */
function splitOff(
  { onImport }: Project,
  declared: readonly Requirement[],
  { ecosystem, repository }: Destination,
): Requirement[] {
  const packageOf = (name: string): string => pythonPackage(ecosystem, name) ?? '';
  const required = declared.map(({ name }) => packageOf(name));
  const sources = required.flatMap((name) => repository.find(name)?.source ?? []);
  // A snapshot that was read from recipes only guesses what such a part provides.
  if (sources.length === 0 || !repository.isExact) return [];
  const listed = new Set(namesOf(declared));
  const foreignTops = onImport.modules
    .map(topModule)
    .filter((top) => !listed.has(normalizeName(providerOf(top, listed))));
  return sortedUnique([...foreignTops, ...onImport.modules.filter((module) => module.includes('.'))])
    .filter((name) => isValidName(name) && !required.includes(packageOf(name)))
    .filter((name) => sources.includes(repository.find(packageOf(name))?.source ?? ''))
    .map(anyVersionOf);
}

function addedFor(
  role: 'build' | 'run',
  { requires }: Project,
  overrides: readonly Override[],
): Requirement[] {
  return [...requires.undeclared, ...overrides.flatMap(({ addRequires }) => addRequires)]
    .filter((item) => item.role === role)
    .map(({ requirement }) => requirement);
}

/** An extra of a dependency is a further package, which counts only if the repository is seen to have it. */
function isAvailable(dependencies: readonly Dependency[], destination: Destination): boolean {
  const hasExtras = ({ requirement, extraPackages }: Dependency): boolean =>
    extraPackages.filter((name) => destination.repository.find(name)).length === requirement.extras.length;
  return (
    dependencies.length > 0 &&
    dependencies.every((each) => hasExtras(each) && canBeMet(each.requirement, destination))
  );
}
