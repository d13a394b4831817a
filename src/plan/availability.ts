import { isRuledOut, newestOf, type Standing, standingOf } from '../ecosystems/repository/standing.js';
import type { Repository } from '../ecosystems/repository/types.js';
import type { SystemNames } from '../ecosystems/system-names.js';
import { ids } from '../needs/ids.js';
import { evaluateMarker, linuxEnvironment, portableEnvironment } from '../standards/markers.js';
import { normalizeName } from '../standards/names.js';
import { formatSpecifiers } from '../standards/specifiers.js';
import type { Marker, Specifier } from '../standards/types.js';
import { lookUp, sortedUnique, uniqueBy } from '../support/collections.js';
import type { Note } from '../support/facts.js';
import { listOf } from '../support/text.js';
import { oldestPython } from './python.js';
import { neededByTests } from './requirements.js';
import type { Dependency, Plan } from './types.js';

/** A package that a recipe names. */
interface Wanted {
  name: string;
  specifiers: readonly Specifier[];
  marker?: Marker;
  purpose: string;
  /** Absent for a library or a tool. */
  dependency?: Dependency;
}

type Judged = Wanted & { standing: Standing };
type Needs = Pick<Plan, 'requires' | 'chosenExtras' | 'tests' | 'system' | 'ecosystem'>;

/** For each package that the plan's repository lacks, or has in no fitting version: why the build will fail. */
export function availabilityNotes(
  plan: Needs & Pick<Plan, 'project' | 'python' | 'repository'>,
  names: SystemNames,
  /** The projects that the same run packages, by normalised name. */
  alongside: readonly string[] = [],
): Note[] {
  const { repository, ecosystem } = plan;
  const pythons = portableEnvironment(oldestPython(plan));
  // A snapshot has versions for packages, but not for the pkg-config modules that they provide.
  const providers = plan.system.flatMap(({ package: name, need, ...rest }) =>
    rest.specifiers.length > 0 && standingOf(repository, name) === 'unknown' && !repository.isExact
      ? names.packagesToInstall(need).packages.map((each) => ({ ...rest, need, package: each }))
      : [],
  );
  // Names from the catalogue were checked, and the packager vouches for their own.
  const isTrusted = ({ standing, dependency }: Judged): boolean =>
    standing === 'missing' && repository === ecosystem.snapshot && (dependency?.isRenamed ?? true);
  const applying = wantedBy({ ...plan, system: [...plan.system, ...providers] }).filter(
    ({ marker }) => evaluateMarker(marker, pythons) !== false,
  );
  const unmet = unmetAmong(applying, repository).filter((each) => !isTrusted(each));
  return [
    ...missingNotes(
      unmet.filter(
        ({ standing, dependency }) =>
          standing === 'missing' && !alongside.includes(normalizeName(dependency?.requirement.name ?? '')),
      ),
      repository,
    ),
    ...unmet.filter(({ standing }) => standing !== 'missing').map((each) => versionNote(each, repository)),
  ];
}

/** For `--check-available`: one finding for each package that a build on Linux would not get. */
export function checkAvailable(plan: Needs & Pick<Plan, 'python'>, repository: Repository): Note[] {
  const onLinux = linuxEnvironment(plan.python);
  const applying = wantedBy(plan).filter(({ marker }) => evaluateMarker(marker, onLinux) !== false);
  return unmetAmong(applying, repository).map(({ name, specifiers, purpose, standing }): Note => {
    if (standing === 'missing')
      return {
        code: 'dependency-missing',
        message: `${name} is needed ${purpose}, but the repository lacks it. Package it first.`,
      };
    const start = `${name} ${formatSpecifiers(specifiers)} is needed ${purpose}, but the repository has ${versionIn(repository, name)}.`;
    return standing === 'too-old'
      ? { code: 'dependency-too-old', message: `${start} Update it first, or package an older release.` }
      : {
          code: 'dependency-excluded',
          message: `${start} If that version works, drop the bound with an override.`,
        };
  });
}

export function wantedBy({ requires, chosenExtras, tests, system }: Needs): Wanted[] {
  const python = (dependencies: readonly Dependency[], purpose: string): Wanted[] =>
    dependencies.flatMap((dependency) => {
      const { specifiers, marker } = dependency.requirement;
      return [dependency.package, ...dependency.extraPackages].map((name) => ({
        name,
        specifiers,
        marker,
        purpose,
        dependency,
      }));
    });
  const native = system
    // conda's compilers are template calls, which name no package.
    .filter(({ package: name, extra }) => !name.includes('{{') && (!extra || chosenExtras.includes(extra)))
    .map(({ package: name, specifiers, marker, role, need }) => ({
      name,
      specifiers: need.id === ids.python ? [] : specifiers,
      marker,
      purpose: role === 'run' ? 'to run' : 'to build',
    }));
  return [
    ...python(requires.build, 'to build'),
    ...native,
    ...python(requires.run, 'to run'),
    ...chosenExtras.flatMap((extra) =>
      python(lookUp(requires.extras, extra) ?? [], `for the extra ${extra}`),
    ),
    ...python(neededByTests({ tests }), 'for the tests'),
  ];
}

function unmetAmong(wanted: readonly Wanted[], repository: Repository): Judged[] {
  const judged = wanted.map((each) => ({
    ...each,
    standing: standingOf(repository, each.name, each.specifiers),
  }));
  return uniqueBy(
    judged.filter(({ standing }) => isRuledOut(standing)),
    ({ name }) => name,
  );
}

function versionIn(repository: Repository, name: string): string | undefined {
  const offer = repository.find(name);
  return offer && newestOf(offer);
}

function missingNotes(missing: readonly Wanted[], { title, isExact }: Repository): Note[] {
  if (missing.length === 0) return [];
  const names = listOf(sortedUnique(missing.map(({ name }) => name)));
  const lack = `${title.replace(/^the /, 'The ')} ${isExact ? 'lacks' : 'seems to lack'} ${names}.`;
  const check = isExact ? 'Package' : 'Check that with --repository. Then package';
  return [
    {
      code: 'dependency-unavailable',
      message: `${lack} ${check} what is missing first, or use drop-requires in recipegen.toml.`,
    },
  ];
}

function versionNote({ name, specifiers, standing, dependency }: Judged, repository: Repository): Note {
  const project = dependency && normalizeName(dependency.requirement.name);
  const has = `${repository.title} has ${name} ${versionIn(repository, name)}`;
  const override = `${standing === 'excluded' && !specifiers.some(({ operator }) => operator === '!=') ? 'drop-upper-bounds' : 'drop-bounds'} = ["${project}"]`;
  const isPinned = standing === 'excluded' || specifiers.some(({ operator }) => operator.startsWith('=='));
  const step =
    project !== undefined && isPinned
      ? `If that works, put ${override} in this project's overrides.`
      : `${standing === 'too-old' ? 'Update it first, or take an older release, as --fit does' : 'Package the version that it wants, or take another release'}.`;
  return {
    code: 'version-unavailable',
    message: `Upstream wants ${project ?? name} ${formatSpecifiers(specifiers)}, and ${has}. ${step}`,
  };
}
