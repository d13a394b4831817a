import { environmentOf } from '../ecosystems/environment.js';
import { systemNames } from '../ecosystems/system-names.js';
import type { Ecosystem } from '../ecosystems/types.js';
import { settleUncatalogued } from '../needs/uncatalogued.js';
import { normalizeName } from '../standards/names.js';
import { formatSpecifiers, satisfies } from '../standards/specifiers.js';
import type { Requirement } from '../standards/types.js';
import { sortedUnique, uniqueBy } from '../support/collections.js';
import { UsageError } from '../support/errors.js';
import { bestOf, type Note } from '../support/facts.js';
import { buildRequirements, cythonOutputToRemake } from './build-requirements.js';
import { buildSettings } from './build-settings.js';
import { chooseNeeds } from './choose-needs.js';
import { isCommonlyPackaged, type Translation, translate } from './dependencies.js';
import { chooseExtras, extrasOf } from './extras.js';
import { importsOf } from './imports.js';
import { lastSet, overridesFor } from './overrides.js';
import { homepageOf, isPure, planSource } from './source.js';
import { planSystem } from './system-plan.js';
import { planTests } from './test-plan.js';
import type { Dependency, Override, Plan, PlanOptions, Reading } from './types.js';

/** Makes every decision that a recipe for one ecosystem needs. */
export function makePlan(asRead: Reading, ecosystem: Ecosystem, options: PlanOptions): Plan {
  const names = systemNames(ecosystem.id, options.mappings ?? []);
  const native = settleUncatalogued(asRead.native, (need) => {
    const { status, packages } = names.packagesFor(need);
    return status === 'mapped' ? packages : [];
  });
  const reading = { ...asRead, native };
  const { project } = reading;
  const python = options.python ?? ecosystem.defaultPython;
  const environment = environmentOf(ecosystem, python);
  const overrides = overridesFor(project, ecosystem, options);
  const renames = overrides.flatMap((entry) => entry.renames);

  const choices = chooseNeeds(native, overrides, options);
  const { switches, notes, lacksLibrary, ...system } = planSystem(native, choices, {
    ecosystem,
    environment,
    names,
    renames: new Map(renames),
  });

  const build = buildRequirements(reading, ecosystem, { environment });
  const translation: Translation = {
    ecosystem,
    environment,
    renames: new Map(renames.map(([from, to]) => [normalizeName(from), to])),
    droppedBounds: uniqueBy(
      [...overrides.flatMap(({ dropBounds }) => dropBounds).reverse(), ...build.droppedBounds],
      ({ name }) => name,
    ),
    droppedRequirements: sortedUnique([
      ...build.droppedRequirements,
      ...overrides.flatMap(({ dropRequires }) => dropRequires),
    ]),
  };
  const addedBuild = [...build.added, ...addedBy(overrides, 'build')];
  const addedRun = addedBy(overrides, 'run');
  const chosenExtras = chooseExtras(project, [
    ...overrides.flatMap(({ extras }) => extras),
    ...(options.extras ?? []),
  ]);
  const extras = Object.entries(extrasOf(project, chosenExtras)).map(
    ([name, items]) => [name, translate(items, translation)] as const,
  );
  const generated = translation.droppedRequirements.includes('cython')
    ? []
    : cythonOutputToRemake(project, ecosystem);

  const requires = {
    build: translate([...build.declared, ...addedBuild], translation),
    run: translate([...(bestOf(project.requires.run) ?? []), ...addedRun], translation),
    extras: Object.fromEntries(extras),
  };
  const { source, notes: sourceNotes } = planSource(reading, options);
  const tests = planTests(
    project,
    { asked: options.tests, lacksLibrary, isWheel: source.isWheel },
    overrides,
    translation,
  );

  return {
    ...reading,
    ...system,
    ...buildSettings(reading, ecosystem, switches, overrides),
    ecosystem,
    python,
    repository: ecosystem.snapshot,
    source,
    homepage: homepageOf(project, source),
    isPure: isPure(system.compilers, source),
    name: checkedName(options.name ?? lastSet(overrides, 'name')),
    application: options.application ?? lastSet(overrides, 'application') ?? false,
    requires,
    chosenExtras,
    availableExtras: extras
      .filter(([, dependencies]) => canBeMet(dependencies, ecosystem))
      .map(([name]) => name),
    droppedBounds: translation.droppedBounds,
    droppedRequirements: translation.droppedRequirements,
    renamedRequirements: sortedUnique(
      [...requires.build, ...requires.run]
        .filter(({ isRenamed }) => isRenamed)
        .map(({ requirement }) => normalizeName(requirement.name)),
    ),
    addedRequirements: sortedUnique([...addedBuild, ...addedRun].map(({ name }) => normalizeName(name))),
    patches: uniqueBy(
      overrides.flatMap(({ patches }) => patches),
      ({ name }) => name,
    ),
    regenerate: generated.map(({ path }) => path),
    cythonize: generated.filter(({ isRemade }) => !isRemade),
    vendor: native.rust !== undefined && (options.vendor ?? lastSet(overrides, 'vendor') ?? false),
    tests,
    imports: importsOf(project, system.compilers.length > 0 && !lacksLibrary),
    notes: [
      ...project.notes,
      ...native.notes,
      ...names.notes,
      ...notes,
      ...pythonNotes(reading, ecosystem, python),
      ...sourceNotes,
    ],
  };
}

function addedBy(overrides: readonly Override[], role: 'build' | 'run'): Requirement[] {
  return overrides.flatMap(({ addRequires }) =>
    addRequires.filter((item) => item.role === role).map(({ requirement }) => requirement),
  );
}

/** An extra of a dependency is a further package, which may well be missing. */
function canBeMet(dependencies: readonly Dependency[], ecosystem: Ecosystem): boolean {
  return (
    dependencies.length > 0 &&
    dependencies.every(
      ({ requirement }) => requirement.extras.length === 0 && isCommonlyPackaged(requirement, ecosystem),
    )
  );
}

/** The name becomes a file name, and a word in every kind of recipe. */
function checkedName(name: string | undefined): string | undefined {
  if (name === undefined || /^[A-Za-z0-9][\w.+-]{0,99}$/.test(name)) return name;
  throw new UsageError(
    `"${name}" cannot be the name of a package`,
    'Use letters, digits and the characters . _ + -',
  );
}

function pythonNotes({ project }: Reading, { scope }: Ecosystem, python: string): Note[] {
  const range = bestOf(project.requiresPython) ?? [];
  // A distribution ships a late patch release of its Python.
  if (scope === 'portable' || satisfies(`${python}.0`, range) || satisfies(`${python}.99`, range)) return [];
  const message = `Upstream requires Python ${formatSpecifiers(range)}, and the target has ${python}. Choose another release, or pass --python.`;
  return [{ code: 'python-unsupported', message }];
}
