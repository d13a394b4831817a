import { isDeepStrictEqual } from 'node:util';
import type { TargetName } from '../../ecosystems/registry.js';
import { standingOf } from '../../ecosystems/repository/standing.js';
import type { LogReport } from '../../logs/types.js';
import type { Plan } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import { remembered } from '../../support/collections.js';
import { type ChosenRelease, type Generated, generateFrom } from '../generate/index.js';
import { type ConfigFile, overridesIn, withLessons } from './config-file.js';
import { diagnose } from './diagnose.js';
import { isForTestsOnly, projectOf } from './python-needs.js';
import { releaseFiles } from './release-files.js';
import type { Diagnosis, Lesson } from './types.js';

/** One release, read once for all rounds. */
interface ReleaseToBuild extends ChosenRelease {
  target: TargetName;
  /** Without the recipegen.toml's overrides. */
  options: Options;
}

/** A recipe, and the recipegen.toml that gives it. Neither need be on disk yet. */
export interface Draft {
  subject: ReleaseToBuild;
  configFile: ConfigFile;
  plan: Plan;
  recipe: Generated;
}

const testsOnReason = "builds are tried with upstream's tests";

/** A hostile log could otherwise have a recipe written for each of its lines. */
const mostTrials = 400;

export async function makeDraft(subject: ReleaseToBuild, configFile: ConfigFile): Promise<Draft> {
  const options = {
    ...subject.options,
    overrides: [...(subject.options.overrides ?? []), ...overridesIn(configFile)],
  };
  const { plan, generated } = await generateFrom(subject.target, subject, options);
  return { subject, configFile, plan, recipe: generated };
}

export function learn({ subject, configFile }: Draft, lessons: readonly Lesson[]): Promise<Draft> {
  return makeDraft(subject, withLessons(configFile, lessons, subject.target, subject.reading.project));
}

/** Turns upstream's tests on, unless the packager or an earlier build has decided. */
export async function withTestsOn(draft: Draft): Promise<Draft> {
  const { plan, subject } = draft;
  const isDecided = subject.options.tests === 'import' || plan.overrides.some(({ tests }) => tests);
  const run = plan.tests.mode === 'run' ? plan.tests : plan.tests.switchedOff;
  if (isDecided || !run || (run === plan.tests && subject.options.tests === undefined)) return draft;
  const lacking = run.requires
    .filter((each) => isForTestsOnly(each, plan) && standingOf(plan.repository, each.package) === 'missing')
    .map(projectOf);
  const without = `${plan.repository.title} lacks what some tests need`;
  return learn(draft, [
    { summary: "upstream's tests run", reason: testsOnReason, keys: { tests: 'run' } },
    ...(lacking.length > 0
      ? [{ summary: without, reason: without, keys: { 'drop-requires': lacking } }]
      : []),
  ]);
}

/** What the log of this draft's build teaches. */
export async function diagnoseDraft(draft: Draft, report: LogReport): Promise<Diagnosis> {
  const { plan, subject } = draft;
  const deciding = plan.overrides.findLast(({ tests }) => tests);
  const trials = new Map<string, Promise<boolean>>();
  const tryOut = async (lesson: Lesson): Promise<boolean> =>
    trials.size < mostTrials &&
    !isDeepStrictEqual((await learn(draft, [lesson])).recipe.files, draft.recipe.files);
  return diagnose(report, {
    plan,
    mappings: subject.options.mappings ?? [],
    files: await releaseFiles(await subject.release.open(() => undefined)),
    mustRunTests:
      subject.options.tests === 'run' || (deciding?.tests === 'run' && deciding.reason !== testsOnReason),
    changesRecipe: (lesson) => remembered(trials, JSON.stringify(lesson.keys), () => tryOut(lesson)),
  });
}
