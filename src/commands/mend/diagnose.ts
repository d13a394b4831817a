import type { LogReport, Problem } from '../../logs/types.js';
import { uniqueBy } from '../../support/collections.js';
import { obstacleFrom } from './obstacles.js';
import { isOwnModule } from './python-needs.js';
import { lessonFor } from './remedies.js';
import { diagnoseTests, stoppedInTests } from './tests.js';
import type { Diagnosis, Lesson, Situation } from './types.js';

const mostObstacles = 5;

/** All that one log teaches, and what in it cannot be mended. */
export async function diagnose(report: LogReport, situation: Situation): Promise<Diagnosis> {
  const inTests = stoppedInTests(report);
  const problems = [...report.problems, ...(report.tests?.failures.flatMap(({ causes }) => causes) ?? [])];
  // A build that falls back to pure Python has passed over the real cause.
  const lostModule = problems.some(
    ({ kind, name }) => kind === 'python-module' && isOwnModule(name, situation.plan),
  );
  const passedOver = lostModule
    ? await diagnoseEach(report.tolerated.filter(isTelling), situation)
    : undefined;
  if (passedOver?.lessons.length) return distinct({ ...passedOver, obstacles: [] });
  if (inTests) return distinct(await diagnoseTests(report, situation));

  const telling = report.problems.filter(isTelling);
  const { lessons, obstacles } = await diagnoseEach(
    telling.length > 0 ? telling : report.problems,
    situation,
  );
  return distinct({ lessons, obstacles: [...obstacles, ...(passedOver?.obstacles ?? [])] });
}

function isTelling({ kind }: Problem): boolean {
  return kind !== 'error' && kind !== 'not-installed';
}

async function diagnoseEach(problems: readonly Problem[], situation: Situation): Promise<Diagnosis> {
  const lessons = new Map<Problem, Lesson>();
  for (const problem of problems) {
    const lesson = await lessonFor(problem, situation);
    if (lesson) lessons.set(problem, lesson);
  }
  // A line may fit two patterns, of which one is enough.
  const mended = new Set([...lessons.keys()].map(({ lines }) => lines.at(-1)?.number));
  const left = problems.filter(({ lines }) => !mended.has(lines.at(-1)?.number));
  return {
    lessons: [...lessons.values()],
    obstacles: uniqueBy(left, ({ lines }) => `${lines.at(-1)?.number}`).map((problem) =>
      obstacleFrom(problem, situation.plan),
    ),
  };
}

function distinct({ lessons, obstacles }: Diagnosis): Diagnosis {
  return {
    lessons: uniqueBy(lessons, ({ keys }) => JSON.stringify(keys)),
    obstacles: obstacles.slice(0, mostObstacles),
  };
}
