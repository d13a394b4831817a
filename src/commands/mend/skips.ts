// Which failing tests may be skipped: all that need a network, server, display or device, and only a few others.

import type { LogLine, TestFailure, TestResult } from '../../logs/types.js';
import { groupBy, unique } from '../../support/collections.js';
import { listOf } from '../../support/text.js';
import { lessonFrom, quote } from './evidence.js';
import type { ReleaseFiles } from './release-files.js';
import { skipKeyOf, testCountOf, testIdOf } from './test-ids.js';
import type { Lesson, MendContext } from './types.js';

/** So many tests, or this share of the suite if that is more, may be skipped for no known reason. */
const fewTests = 3;
const fewShare = 0.05;
/** More names than this make a recipe unreadable. */
const mostNames = 200;

interface Skip {
  id: string;
  /** More than one if several cases of a parametrised test share the id. */
  failures: number;
  /** The line that shows why it fails. */
  line: LogLine;
  /** What it needs that no build has: `network`, `server`, `display` or `device`. */
  needs?: string;
}

/** With `whyTooMany`, only the tests that need what no build has are in `skips`. */
export async function planSkips(
  failures: readonly TestFailure[],
  result: TestResult,
  context: MendContext,
): Promise<{ skips: Lesson[]; whyTooMany?: string }> {
  const { plan, files } = context;
  const folders = plan.tests.mode === 'run' ? plan.tests.suite.paths : [];
  const byId = groupBy(failures, (failure) => testIdOf(failure, folders, files) ?? '');
  const all = [...byId].flatMap(([id, cases]) => (id === '' ? [] : skipOf(id, cases)));
  const needy = all.filter(({ needs }) => needs);
  const excused = needy.length > mostNames ? await byWholeFiles(needy, files) : needy;
  const others = all.filter(({ needs }) => !needs);

  const [unnamed] = byId.get('') ?? [];
  const whyTooMany = unnamed
    ? `they fail outside the test files, with ${quote(unnamed.error)}`
    : await whyNotSkip(excused, others, result, context);
  const skips: Lesson[] = [];
  const [first] = excused;
  if (first) {
    const keys = { 'skip-tests': await reasonsByKey(excused.slice(0, mostNames), context) };
    const summary = `${subjectOf(excused)} skipped for want of a ${first.needs}`;
    skips.push(lessonFrom({ lines: [first.line] }, summary, keys));
  }
  if (others.length > 0 && !whyTooMany) {
    const keys = { 'failing-tests': await reasonsByKey(others, context) };
    skips.push(lessonFrom({ lines: [result.summary] }, `${subjectOf(others)} skipped, to be reviewed`, keys));
  }
  return { skips, whyTooMany };
}

/** A file takes the place of its tests, if it has no others. */
async function byWholeFiles(skips: readonly Skip[], files: ReleaseFiles): Promise<Skip[]> {
  const fewer: Skip[] = [];
  for (const [path, inFile] of groupBy(skips, ({ id }) => id.split('::', 1)[0] ?? '')) {
    const tests = unique(inFile.map(({ id }) => id.replace(/\[.*/, '')));
    const isWhole = tests.length >= (await testCountOf(path, files));
    fewer.push(...(isWhole ? inFile.slice(0, 1).map((skip) => ({ ...skip, id: path })) : inFile));
  }
  return fewer;
}

/** One case that fails for no known reason is enough to have the test reviewed. */
function skipOf(id: string, cases: readonly TestFailure[]): Skip[] {
  const needOf = ({ causes }: TestFailure) => causes.findLast(({ kind }) => kind === 'outside');
  const failure = cases.find((each) => !needOf(each)) ?? cases[0];
  if (!failure) return [];
  const need = needOf(failure);
  // unittest reports each failing subtest, but counts the test once.
  const failures =
    'path' in failure.place ? unique(cases.map(({ place }) => JSON.stringify(place))).length : 1;
  return [{ id, failures, line: need?.lines[0] ?? failure.error, needs: need?.name }];
}

async function whyNotSkip(
  excused: readonly Skip[],
  others: readonly Skip[],
  result: TestResult,
  { plan, files }: MendContext,
): Promise<string | undefined> {
  if (result.failures.length === 0)
    return `${result.summary.text} in a build, and the log does not say which`;
  const isWholeFile = ({ id }: Skip): boolean => !id.includes('::');
  const [first] = others;
  if (!first) {
    // A file that cannot be collected stops the run before any test passes.
    const isNoneLeft = result.passed === 0 && !excused.some(isWholeFile);
    return excused.length > mostNames || isNoneLeft ? `they need a ${excused[0]?.needs}` : undefined;
  }

  let failing = 0;
  let total = result.total;
  for (const { test } of plan.overrides.flatMap(({ failingTests = [] }) => failingTests)) {
    const count = await testCountOf(test, files);
    failing += count;
    total += count;
  }
  for (const [index, skip] of others.entries()) {
    const count = index < mostNames ? await testCountOf((await skipKeyOf(skip.id, files)).key, files) : 1;
    failing += Math.max(count, skip.failures);
    if (isWholeFile(skip)) total += count;
  }
  const isFew =
    failing <= Math.max(fewTests, total * fewShare) &&
    failing < total &&
    excused.length + others.length <= mostNames;
  if (isFew) return undefined;
  return `${failing} of ${Math.max(total, failing)} fail in a build, the first with ${quote(first.line)}`;
}

async function reasonsByKey(skips: readonly Skip[], { files }: MendContext): Promise<Record<string, string>> {
  const reasons: Record<string, string> = {};
  for (const { id, line, needs } of skips) {
    const { key, alsoSkipped } = await skipKeyOf(id, files);
    const also = alsoSkipped.length > 0 ? ` (pytest skips ${listOf(alsoSkipped)} with it)` : '';
    reasons[key] = (needs ? `it needs a ${needs}` : quote(line)) + also;
  }
  return reasons;
}

function subjectOf(skips: readonly Skip[]): string {
  return skips.length === 1 ? `${skips[0]?.id} is` : `${skips.length} tests are`;
}
