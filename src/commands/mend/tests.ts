// When upstream's tests fail: add what they need, else skip a few by name, else check imports only.

import type { LogReport, TestFailure, TestResult } from '../../logs/types.js';
import { lessonFrom, quote } from './evidence.js';
import { obstacleFrom } from './obstacles.js';
import { lessonFor } from './remedies.js';
import { planSkips } from './skips.js';
import type { Diagnosis, Lesson, MendContext } from './types.js';

export function stoppedInTests({ stage, tests, problems }: LogReport): boolean {
  const isRunnersFault = problems.some(({ kind }) => kind === 'no-tests' || kind === 'pytest-setting');
  return stage === 'tests' && (tests === undefined || tests.failed > 0 || isRunnersFault);
}

export async function diagnoseTests(report: LogReport, context: MendContext): Promise<Diagnosis> {
  const { tests } = report;
  // Tests may print anything, so once they have run only their own reports are believed.
  const problems = report.problems.filter(({ kind }) => !tests?.failed || kind === 'pytest-setting');
  const lessons: Lesson[] = [];
  for (const problem of problems) {
    const lesson = await lessonFor(problem, context);
    if (lesson) lessons.push(lesson);
  }

  const verdict = tests?.failed
    ? await judgeFailures(tests, context)
    : { lessons: [], giveUp: whyTestsDidNotRun(report) };
  lessons.push(...verdict.lessons);
  if (lessons.length > 0) return { lessons, obstacles: [] };

  const reason = verdict.giveUp ?? `${tests?.summary.text} in a build, and skipping them changes nothing`;
  const lesson = { summary: `only imports are checked: ${reason}`, reason, keys: { tests: 'import' } };
  if (!context.mustRunTests && (await context.changesRecipe(lesson)))
    return { lessons: [lesson], obstacles: [] };
  const lines = tests?.failed
    ? [...tests.failures.slice(0, 3).map(({ error }) => error), tests.summary]
    : (problems[0]?.lines ?? report.lastLines);
  const obstacle = obstacleFrom({ kind: 'failing-tests', name: '', lines }, context.plan);
  return { lessons: [], obstacles: [{ ...obstacle, cause: `Upstream's tests do not pass: ${reason}.` }] };
}

function whyTestsDidNotRun({ problems }: LogReport): string {
  if (problems.some(({ kind }) => kind === 'timeout'))
    return 'they did not end in the time that the build had';
  if (problems.some(({ kind }) => kind === 'no-tests')) return 'the runner finds none that it can run';
  const line = (problems.find(({ kind }) => kind !== 'error') ?? problems[0])?.lines[0];
  return `the runner stops in a build${line ? `, with ${quote(line)}` : ' before it reports'}`;
}

async function judgeFailures(
  result: TestResult,
  context: MendContext,
): Promise<{ lessons: Lesson[]; giveUp?: string }> {
  if (result.failures.length === 0) {
    const lesson = lessonFrom({ lines: [result.summary] }, 'pytest names the tests that fail', {
      'pytest-options': ['-rfE'],
    });
    if (await context.changesRecipe(lesson)) return { lessons: [lesson] };
  }
  const lessons: Lesson[] = [];
  const mendedErrors = new Set<string>();
  for (const failure of result.failures) {
    const lesson = await firstLesson(failure, context);
    if (!lesson) continue;
    lessons.push(lesson);
    mendedErrors.add(failure.error.text);
  }
  // A test whose report does not show the cause may fail with the same error as one whose report does.
  const unmet = result.failures.filter(({ error }) => !mendedErrors.has(error.text));
  const { skips, whyTooMany } = await planSkips(unmet, result, context);
  // What has just been added may mend more than the log shows, so the rest can wait for the next build.
  if (whyTooMany && lessons.length === 0) return { lessons, giveUp: whyTooMany };
  for (const skip of skips) if (await context.changesRecipe(skip)) lessons.push(skip);
  return { lessons };
}

/** The last cause is the one that the test died of. */
async function firstLesson({ causes }: TestFailure, context: MendContext): Promise<Lesson | undefined> {
  for (const cause of causes.toReversed()) {
    const lesson = await lessonFor(cause, context);
    if (lesson) return lesson;
  }
  return undefined;
}
