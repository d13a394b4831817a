import { posix } from 'node:path';
import type { InstalledTests, TestRun } from '../plan/test-types.js';

export type { TestRun };

/** A test's name, or names joined as for pytest's -k: `test_a.py and test_1 and not test_10`. */
const keywords = /^(?:\w+|[\w.-]+(?: and (?:not )?[\w.-]+)+)$/;

/** Where a path of the release, or a test's id, lies below site-packages. */
export function installedPath(path: string, { root }: InstalledTests): string {
  return path.startsWith(root) ? path.slice(root.length) : path;
}

/** The options that leave out what must not run, not yet quoted. `placeOf` says where a path of the release lies then. */
export function pytestOptions(
  { suite, skipped, options }: TestRun,
  placeOf: (path: string) => string = (path) => path,
): string[] {
  const tests = skipped.map(({ test }) => test);
  const names = tests.filter((test) => keywords.test(test));
  const located = tests.filter((test) => !names.includes(test));
  const noneOf = (flag: string, words: readonly string[]): string[] =>
    words.length > 0
      ? [flag, words.map((word) => (word.includes(' ') ? `not (${word})` : `not ${word}`)).join(' and ')]
      : [];
  return [
    ...(suite.clearOptions ? ['-o', 'addopts='] : []),
    ...options,
    ...noneOf('-m', suite.networkMarks),
    // An id starts at pytest's root, which may otherwise be a folder further up.
    ...(located.some((test) => test.includes('::')) ? ['--rootdir=.'] : []),
    ...located.map((test) => `${test.includes('::') ? '--deselect' : '--ignore'}=${placeOf(test)}`),
    ...noneOf('-k', names),
  ];
}

/** For a run with --pyargs, under which the ids of tests are not those of the source. */
export function skippingByName(run: TestRun): TestRun {
  const skipped = run.skipped.map(({ test, reason }) => {
    const [path = '', ...names] = test.replace(/\[.*/s, '').split('::').filter(Boolean);
    const words = names.length > 0 ? [posix.basename(path), ...names] : [posix.basename(path, '.py')];
    return { test: words.join(' and '), reason };
  });
  return { ...run, skipped };
}

/** What follows `python -m unittest` for a file or a folder of tests. `place` is quoted already. */
export function unittestArguments(place: string, arePackages: boolean): string {
  return /\.py['"]?$/.test(place) ? place : `discover ${arePackages ? '-t . ' : ''}-s ${place}`;
}
