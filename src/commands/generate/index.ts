import { requiredPython } from '../../ecosystems/environment.js';
import { ecosystemOf, type TargetName } from '../../ecosystems/registry.js';
import { newestOf } from '../../ecosystems/repository/standing.js';
import { checkAvailable } from '../../plan/availability.js';
import { type Decision, decisionsOf } from '../../plan/decisions.js';
import type { Plan, Reading } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import { locate, locateNewest } from '../../sources/locate.js';
import type { LocatedRelease } from '../../sources/types.js';
import { attempt, ParseError } from '../../standards/scanner.js';
import { readVersion } from '../../standards/version.js';
import { InputError, UsageError } from '../../support/errors.js';
import type { AnyNote } from '../../support/facts.js';
import { loadTarget } from '../../targets/registry.js';
import type { Recipe } from '../../targets/types.js';
import { readLocated, sourceOptions } from '../read.js';
import { recipeFrom, withExtrasOf } from './recipe.js';
import { repositoryFor, repositoryToCheck } from './repository.js';
import { unusedAccepts } from './unused-accepts.js';

export interface Generated extends Omit<Recipe, 'notes'> {
  /** The project's name and version. */
  name: string;
  version: string;
  notes: AnyNote[];
  /** With `orig`: the release's archive. */
  archive?: { path: string; content: Uint8Array };
  /** With `checkAvailable`: what the repository lacks or has too old. */
  unavailable: AnyNote[];
  /** Worth knowing, with nothing to review: the distribution has the project already, or `fit` passed over a release. */
  information?: string[];
  /** About overrides and accepted codes that match nothing. */
  warnings?: string[];
  decisions?: Decision[];
}

/** The release that a recipe is for, read once. */
export interface ChosenRelease {
  release: LocatedRelease;
  reading: Reading;
  /** For `versions`: the releases before it, newest first. */
  earlier: Reading[];
  information: string[];
}

/** Reads a SOURCE and makes its recipe. Nothing is written: see `writeRecipe`. */
export async function generate(
  target: TargetName,
  source: string,
  options: Options = {},
): Promise<Generated> {
  return (await generateFrom(target, await chooseRelease(target, source, options), options)).generated;
}

export async function chooseRelease(
  target: TargetName,
  source: string,
  options: Options,
): Promise<ChosenRelease> {
  if (options.setVersion !== undefined) checkStatedVersion(options.setVersion);
  const { python } = await repositoryFor(target, options);
  const finding = {
    ...sourceOptions(options),
    python: requiredPython(ecosystemOf(target), options.python ?? python),
  };
  const count = options.versions ?? 1;
  const fit = options.fit
    ? await (await import('./fit.js')).fittingRelease(target, source, finding, options)
    : undefined;
  const releases = fit?.releases ?? (count > 1 ? await locateNewest(source, count, finding) : []);
  const [release = await locate(source, finding), ...older] = releases.slice(0, count);
  const reading = fit?.reading ?? (await readLocated(release, options));
  const earlier: Reading[] = [];
  const sameButVersion = { ...options, setVersion: undefined };
  for (const each of older) earlier.push(await readLocated(each, sameButVersion));
  return { release, reading, earlier, information: fit?.information ?? [] };
}

function checkStatedVersion(text: string): void {
  const version = attempt(() => readVersion(text));
  if (version instanceof ParseError) throw new UsageError(`--set-version: ${version.message}`, version.hint);
}

export async function generateFrom(
  target: TargetName,
  { release, reading, earlier, information }: ChosenRelease,
  options: Options,
): Promise<{ plan: Plan; generated: Generated }> {
  const recipeWith = (given: Options): ReturnType<typeof recipeFrom> =>
    recipeFrom(target, reading, withExtrasOf(release, given), earlier);
  const { plan, recipe } = await recipeWith(options);
  const unused = await unusedAccepts(plan, options, async (given) => (await recipeWith(given)).recipe.notes);
  const generated = {
    ...recipe,
    name: plan.project.name,
    version: plan.project.version,
    archive: options.orig
      ? await (await loadTarget(target)).origArchive(plan, await archiveOf(release))
      : undefined,
    unavailable: options.checkAvailable ? checkAvailable(plan, await repositoryToCheck(target, options)) : [],
    information: [...information, ...existingPackage(plan)],
    warnings: [...plan.warnings, ...unused],
    decisions: decisionsOf(plan),
  };
  return { plan, generated };
}

function existingPackage({ existing, repository, project }: Plan): string[] {
  if (!existing) return [];
  const source =
    existing.source && existing.source !== existing.package
      ? `, from the source package ${existing.source}`
      : '';
  const epoch = existing.epoch > 0 ? `, with epoch ${existing.epoch}` : '';
  const name = [existing.package, newestOf(existing)].join(' ').trim();
  return [`${project.name} is already in ${repository.title}, as ${name}${source}${epoch}.`];
}

async function archiveOf(release: LocatedRelease): Promise<Buffer> {
  const archive = await release.archive();
  if (archive) return archive;
  throw new InputError(
    '--orig saves an archive, but SOURCE is a folder or a lone file',
    'Make an sdist with "python -m build --sdist", and pass that.',
  );
}
