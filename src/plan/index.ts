import { environmentOf } from '../ecosystems/environment.js';
import type { Repository } from '../ecosystems/repository/types.js';
import { systemNames } from '../ecosystems/system-names.js';
import type { Ecosystem } from '../ecosystems/types.js';
import { nameOfId } from '../needs/ids.js';
import { normalizeName } from '../standards/names.js';
import { availabilityNotes } from './availability.js';
import { cythonRemakes } from './build-requirements.js';
import { buildSettings } from './build-settings.js';
import { packagerChoices } from './choices.js';
import { addedNeed, chooseNeeds } from './choose-needs.js';
import type { KnownExtras } from './dependencies.js';
import { planFiles } from './files.js';
import { importNotes, importsOf, withImportLimits } from './imports.js';
import { planLicense } from './license.js';
import { nativeFor } from './native.js';
import { acceptedCodes, openNotes } from './notes.js';
import { misspeltProjects, requirementNames, unmatchedNames, withProjectNames } from './override-names.js';
import { overridesFor } from './overrides.js';
import { pythonNotes } from './python.js';
import { planRequirements } from './requirements.js';
import { homepageOf, planSource } from './source.js';
import { statedLicense, statedSourceUrl, withStatedFacts } from './stated.js';
import { planSystem } from './system-plan.js';
import { planTests, testNotes } from './test-plan.js';
import type { Plan, PlanOptions, Reading } from './types.js';

/** What the planner cannot look up for itself, as it takes the network. */
interface Surroundings {
  /** In place of the ecosystem's snapshot. */
  repository?: Repository;
  knownExtras?: KnownExtras;
  /** The projects that the same run packages, by normalised name. */
  alongside?: readonly string[];
}

/** Makes every decision that a recipe for one ecosystem needs. */
export function makePlan(
  asRead: Reading,
  ecosystem: Ecosystem,
  options: PlanOptions,
  { repository = ecosystem.snapshot, knownExtras, alongside }: Surroundings = {},
): Plan {
  const python = options.python ?? repository.python ?? ecosystem.defaultPython;
  const destination = { ecosystem, repository, environment: environmentOf(ecosystem, python) };
  const names = systemNames(ecosystem.id, options.mappings ?? []);
  const entries = overridesFor(asRead.project, ecosystem, options);
  const callableNames = requirementNames(asRead, ecosystem, entries);
  const overrides = entries.map((entry) => withProjectNames(entry, callableNames));
  const reading = {
    ...withStatedFacts(asRead, overrides, options),
    native: nativeFor(withImportLimits(asRead.native, asRead.project), [{ names, repository }]),
  };
  const { project, native } = reading;

  const choices = chooseNeeds(native, overrides, options, (need) => names.packagesFor(need).packages);
  const renames = new Map(entries.flatMap((entry) => entry.renames));
  const {
    switches,
    notes: systemNotes,
    lacksLibrary,
    ...system
  } = planSystem(native, choices, { ...destination, names, renames, classifiers: project.classifiers });
  const { translation, ...requirements } = planRequirements(reading, destination, {
    overrides,
    extras: options.extras ?? [],
    knownExtras,
  });
  const { source, notes: sourceNotes } = planSource(reading, {
    sourceBase: options.sourceBase,
    fetchesWithGit: ecosystem.scope === 'portable',
    sourceUrl: statedSourceUrl(overrides, options),
  });
  const license = planLicense(reading, {
    bundles: system.bundles,
    stated: statedLicense(overrides, options),
  });
  const files = planFiles(project, ecosystem, overrides);
  const tests = planTests(
    project,
    {
      asked: options.tests,
      lacksLibrary,
      needs: system.system.map(({ need }) => nameOfId(need.id)),
      isWheel: source.isWheel,
      packagesOf: (need, evidence) => names.packagesFor(addedNeed(need, 'run', evidence)).packages,
    },
    overrides,
    translation,
  );
  const ownPackage = ecosystem.pythonPackage(normalizeName(project.name));
  const ownOffer = repository.find(ownPackage);

  const decided = {
    ...reading,
    ...system,
    ...requirements,
    ...buildSettings(reading, ecosystem, switches, overrides),
    ecosystem,
    python,
    repository,
    existing: ownOffer && { package: ownPackage, ...ownOffer },
    overrides,
    source,
    homepage: homepageOf(project, source),
    license,
    files,
    tests,
    accepted: acceptedCodes(overrides, options),
    isPure:
      system.compilers.length === 0 &&
      !native.architectureSpecific &&
      (!source.isWheel || reading.origin.filename.endsWith('-any.whl')),
    ...packagerChoices(native, overrides, options),
    ...cythonRemakes(project, ecosystem, requirements.droppedRequirements),
    imports: importsOf(project, system.compilers.length > 0 && !lacksLibrary, {
      modules: files.modules,
      notModules: native.notModules,
      overrides,
    }),
  };
  const systemPackages = choices.flatMap(({ need }) => names.packagesFor(need).packages);
  const own = entries.filter((entry) => options.overrides?.includes(entry));
  return {
    ...decided,
    notes: openNotes(decided, [
      ...[...project.notes, ...native.notes].filter(({ code }) => !license.settled.includes(code)),
      ...license.notes,
      ...names.notes,
      ...systemNotes,
      ...pythonNotes(decided, destination),
      ...availabilityNotes(decided, names, alongside),
      ...testNotes(tests, overrides),
      ...importNotes(project, overrides),
      ...sourceNotes,
    ]),
    warnings: [
      ...misspeltProjects(options.overrides ?? [], [normalizeName(project.name)]),
      ...unmatchedNames(own, [
        ...callableNames.keys(),
        ...systemPackages,
        ...(project.habits.cythonOutput.length > 0 ? ['cython'] : []),
      ]),
    ],
  };
}
