import type { LogReport, Problem } from '../../logs/types.js';
import { uniqueBy } from '../../support/collections.js';
import { obstacleFrom } from './obstacles.js';
import { isOwnModule } from './python-needs.js';
import { lessonFor } from './remedies.js';
import { diagnoseTests, stoppedInTests } from './tests.js';
import type { Diagnosis, Lesson, MendContext } from './types.js';

const mostObstacles = 5;

/** All that one log teaches, and what in it cannot be mended. */
export async function diagnose(report: LogReport, context: MendContext): Promise<Diagnosis> {
  const inTests = stoppedInTests(report);
  const problems = [...report.problems, ...(report.tests?.failures.flatMap(({ causes }) => causes) ?? [])];
  // If the package's own module is missing, the cause is a compiler error that the build ignored earlier.
  const lostModule = problems.some(
    ({ kind, name }) => kind === 'python-module' && isOwnModule(name, context.plan),
  );
  const ignored = lostModule ? await diagnoseEach(report.tolerated.filter(isSpecific), context) : undefined;
  if (ignored?.lessons.length) return distinct({ ...ignored, obstacles: [] });
  if (inTests) return distinct(await diagnoseTests(report, context));

  const specific = report.problems.filter(isSpecific);
  const { lessons, obstacles } = await diagnoseEach(
    specific.length > 0 ? specific : report.problems,
    context,
  );
  return distinct({ lessons, obstacles: [...obstacles, ...(ignored?.obstacles ?? [])] });
}

function isSpecific({ kind }: Problem): boolean {
  return kind !== 'error' && kind !== 'not-installed';
}

async function diagnoseEach(problems: readonly Problem[], context: MendContext): Promise<Diagnosis> {
  const lessons = new Map<Problem, Lesson>();
  for (const problem of problems) {
    const lesson = await lessonFor(problem, context);
    if (lesson) lessons.set(problem, lesson);
  }
  // A line may fit two patterns, of which one is enough.
  const mended = new Set([...lessons.keys()].map(({ lines }) => lines.at(-1)?.number));
  const left = problems.filter(({ lines }) => !mended.has(lines.at(-1)?.number));
  return {
    lessons: [...lessons.values()],
    obstacles: uniqueBy(left, ({ lines }) => `${lines.at(-1)?.number}`).map((problem) =>
      obstacleFrom(problem, context.plan),
    ),
  };
}

function distinct({ lessons, obstacles }: Diagnosis): Diagnosis {
  return {
    lessons: uniqueBy(lessons, ({ keys }) => JSON.stringify(keys)),
    obstacles: obstacles.slice(0, mostObstacles),
  };
}
