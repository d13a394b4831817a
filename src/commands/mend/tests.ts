// A pass must be honest: meet what a test needs, skip by name what no build can give it, and skip little else.

import type { LogReport, TestFailure, TestResult } from '../../logs/types.js';
import { uniqueBy } from '../../support/collections.js';
import { lessonFrom, quote } from './evidence.js';
import { obstacleFrom } from './obstacles.js';
import { lessonFor } from './remedies.js';
import { testCountOf, testIdOf } from './test-ids.js';
import type { Diagnosis, Lesson, Situation } from './types.js';

/** So many tests, or this share of the suite if that is more, may be skipped for no known reason. */
const fewTests = 3;
const fewShare = 0.05;
/** More names than this make a recipe unreadable. */
const mostNames = 200;

interface Skip {
  id: string;
  failure: TestFailure;
  /** What it wants that a build does not have. */
  wants?: string;
}

export function stoppedInTests({ stage, tests, problems }: LogReport): boolean {
  const isRunnersFault = problems.some(({ kind }) => kind === 'no-tests' || kind === 'pytest-setting');
  return stage === 'tests' && (tests === undefined || tests.failed > 0 || isRunnersFault);
}

export async function diagnoseTests(report: LogReport, situation: Situation): Promise<Diagnosis> {
  const { tests } = report;
  // While tests run, anything may be printed.
  const problems = report.problems.filter(({ kind }) => !tests?.failed || kind === 'pytest-setting');
  const lessons: Lesson[] = [];
  for (const problem of problems) lessons.push(...[(await lessonFor(problem, situation)) ?? []].flat());

  const verdict = tests?.failed
    ? await judgeFailures(tests, situation)
    : { lessons: [], giveUp: whyNoRun(report) };
  lessons.push(...verdict.lessons);
  if (lessons.length > 0) return { lessons, obstacles: [] };

  const reason = verdict.giveUp ?? `${tests?.summary.text} in a build, and skipping them changes nothing`;
  const lesson = { summary: `only imports are checked: ${reason}`, reason, keys: { tests: 'import' } };
  if (!situation.mustRunTests && (await situation.changesRecipe(lesson)))
    return { lessons: [lesson], obstacles: [] };
  const lines = tests?.failed
    ? [...tests.failures.slice(0, 3).map(({ error }) => error), tests.summary]
    : (problems[0]?.lines ?? report.lastLines);
  const obstacle = obstacleFrom({ kind: 'failing-tests', name: '', lines }, situation.plan);
  return { lessons: [], obstacles: [{ ...obstacle, cause: `Upstream's tests do not pass: ${reason}.` }] };
}

function whyNoRun({ problems }: LogReport): string {
  if (problems.some(({ kind }) => kind === 'timeout'))
    return 'they did not end in the time that the build had';
  if (problems.some(({ kind }) => kind === 'no-tests')) return 'the runner finds none that it can run';
  const line = problems[0]?.lines[0];
  return `the runner stops in a build${line ? `, with ${quote(line)}` : ' before it reports'}`;
}

async function judgeFailures(
  result: TestResult,
  situation: Situation,
): Promise<{ lessons: Lesson[]; giveUp?: string }> {
  const { plan, files } = situation;
  if (result.failures.length === 0) {
    const lesson = lessonFrom({ lines: [result.summary] }, 'pytest names the tests that fail', {
      'pytest-options': ['-rfE'],
    });
    if (await situation.changesRecipe(lesson)) return { lessons: [lesson] };
  }
  const lessons: Lesson[] = [];
  const skips: Skip[] = [];
  const unnamed: TestFailure[] = [];
  for (const failure of result.failures) {
    const met = await firstLesson(failure, situation);
    const id = testIdOf(failure, plan.tests.mode === 'run' ? plan.tests.suite.paths : [], files);
    if (met) lessons.push(met);
    else if (id === undefined) unnamed.push(failure);
    else skips.push({ id, failure, wants: failure.causes.findLast(({ kind }) => kind === 'outside')?.name });
  }
  const isMet = lessons.length > 0;
  const outside = uniqueBy(
    skips.filter(({ wants }) => wants),
    ({ id }) => id,
  );
  const others = uniqueBy(
    skips.filter(({ wants }) => !wants),
    ({ id }) => id,
  );
  const tooMany = await whyTooMany(outside, others, unnamed, result, situation);
  // What has just been added may mend more than the log shows, so the rest can wait for the next build.
  if (tooMany && !isMet) return { lessons: [], giveUp: tooMany };
  for (const lesson of [
    ...skipOutside(outside.slice(0, mostNames)),
    ...(tooMany ? [] : skipFailing(others, result)),
  ])
    if (await situation.changesRecipe(lesson)) lessons.push(lesson);
  return { lessons };
}

/** The last cause is the one that the test died of. */
async function firstLesson({ causes }: TestFailure, situation: Situation): Promise<Lesson | undefined> {
  for (const cause of causes.toReversed()) {
    const lesson = await lessonFor(cause, situation);
    if (lesson) return lesson;
  }
  return undefined;
}

async function whyTooMany(
  outside: Skip[],
  others: Skip[],
  unnamed: TestFailure[],
  result: TestResult,
  { plan, files }: Situation,
): Promise<string | undefined> {
  const [stranger] = unnamed;
  if (stranger) return `they fail outside the test files, with ${quote(stranger.error)}`;
  if (result.failures.length === 0)
    return `${result.summary.text} in a build, and the log does not say which`;
  const isCollecting = [...outside, ...others].some(({ id }) => !id.includes('::'));
  if (others.length === 0 && (outside.length > mostNames || (result.passed === 0 && !isCollecting)))
    return `they need a ${outside[0]?.wants}`;

  const countOf = async (ids: string[]): Promise<number> => {
    let count = 0;
    for (const id of ids.slice(0, mostNames)) count += await testCountOf(id, files);
    return count + Math.max(0, ids.length - mostNames);
  };
  const earlier = await countOf(
    plan.overrides.flatMap(({ failingTests = [] }) => failingTests.map(({ test }) => test)),
  );
  const uncollected = await countOf(others.map(({ id }) => id).filter((id) => !id.includes('::')));
  const failing = earlier + (await countOf(others.map(({ id }) => id)));
  const total = Math.max(result.total + earlier + uncollected, failing);
  const isFew =
    failing <= Math.max(fewTests, total * fewShare) &&
    failing < total &&
    outside.length + others.length <= mostNames;
  const [first] = others;
  return isFew || !first
    ? undefined
    : `${failing} of ${total} fail in a build, the first with ${quote(first.failure.error)}`;
}

function skipOutside(skips: readonly Skip[]): Lesson[] {
  const table = skips.map(({ id, wants }) => [id, `it needs a ${wants}`]);
  const lines = skips.flatMap(
    ({ failure }) => failure.causes.findLast(({ kind }) => kind === 'outside')?.lines ?? [],
  );
  const summary = `${counted(skips)} skipped for want of a ${skips[0]?.wants}`;
  return skips.length > 0
    ? [lessonFrom({ lines: lines.slice(0, 1) }, summary, { 'skip-tests': Object.fromEntries(table) })]
    : [];
}

function skipFailing(skips: readonly Skip[], { summary }: TestResult): Lesson[] {
  const table = skips.map(({ id, failure }) => [id, quote(failure.error)]);
  const keys = { 'failing-tests': Object.fromEntries(table) };
  return skips.length > 0
    ? [lessonFrom({ lines: [summary] }, `${counted(skips)} skipped, to be reviewed`, keys)]
    : [];
}

function counted(skips: readonly Skip[]): string {
  return skips.length === 1 ? `${skips[0]?.id} is` : `${skips.length} tests are`;
}
