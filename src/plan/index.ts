import { systemNames } from '../ecosystems/system-names.js';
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
import { environmentOf } from './profile.js';
import { planSystem } from './system-plan.js';
import { planTests } from './test-plan.js';
import type { Dependency, Override, Plan, PlanOptions, Profile, Reading } from './types.js';

/** Makes every decision that a recipe for one ecosystem needs. */
export function makePlan(reading: Reading, profile: Profile, options: PlanOptions): Plan {
  const { project, native } = reading;
  const { ecosystem } = profile;
  const python = options.python ?? profile.defaultPython;
  const environment = environmentOf(profile, python);
  const overrides = overridesFor(project, ecosystem, options);
  const renames = overrides.flatMap((entry) => entry.renames);

  const names = systemNames(ecosystem, options.mappings ?? []);
  const choices = chooseNeeds(native, overrides, options);
  const { switches, notes, lacksLibrary, ...system } = planSystem(native, choices, {
    ecosystem,
    environment,
    names,
    renames: new Map(renames),
  });

  const build = buildRequirements(reading, profile, { environment });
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
    : cythonOutputToRemake(project, profile);

  return {
    ...reading,
    ...system,
    ...buildSettings(reading, ecosystem, switches, overrides),
    ecosystem,
    python,
    name: checkedName(options.name ?? lastSet(overrides, 'name')),
    application: options.application ?? lastSet(overrides, 'application') ?? false,
    requires: {
      build: translate([...build.declared, ...addedBuild], translation),
      run: translate([...(bestOf(project.requires.run) ?? []), ...addedRun], translation),
      extras: Object.fromEntries(extras),
    },
    chosenExtras,
    availableExtras: extras.filter(([, dependencies]) => canBeMet(dependencies)).map(([name]) => name),
    droppedBounds: translation.droppedBounds,
    droppedRequirements: translation.droppedRequirements,
    addedRequirements: sortedUnique([...addedBuild, ...addedRun].map(({ name }) => normalizeName(name))),
    patches: uniqueBy(
      overrides.flatMap(({ patches }) => patches),
      ({ name }) => name,
    ),
    regenerate: generated.map(({ path }) => path),
    cythonize: generated.filter(({ isRemade }) => !isRemade),
    vendor: native.rust !== undefined && (options.vendor ?? lastSet(overrides, 'vendor') ?? false),
    tests: planTests(project, { asked: options.tests, lacksLibrary }, overrides, translation),
    imports: importsOf(project, system.compilers.length > 0 && !lacksLibrary),
    notes: [
      ...project.notes,
      ...native.notes,
      ...names.notes,
      ...notes,
      ...pythonNotes(reading, profile, python),
    ],
  };
}

function addedBy(overrides: readonly Override[], role: 'build' | 'run'): Requirement[] {
  return overrides.flatMap(({ addRequires }) =>
    addRequires.filter((item) => item.role === role).map(({ requirement }) => requirement),
  );
}

/** An extra of a dependency is a further package, which may well be missing. */
function canBeMet(dependencies: readonly Dependency[]): boolean {
  return (
    dependencies.length > 0 &&
    dependencies.every(
      ({ requirement }) => requirement.extras.length === 0 && isCommonlyPackaged(requirement),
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

function pythonNotes({ project }: Reading, { scope }: Profile, python: string): Note[] {
  const range = bestOf(project.requiresPython) ?? [];
  // A distribution ships a late patch release of its Python.
  if (scope === 'portable' || satisfies(`${python}.0`, range) || satisfies(`${python}.99`, range)) return [];
  const message = `Upstream requires Python ${formatSpecifiers(range)}, and the target has ${python}. Choose another release, or pass --python.`;
  return [{ code: 'python-unsupported', message }];
}
