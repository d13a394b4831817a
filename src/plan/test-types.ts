import type { TestSuite } from '../project/types.js';
import type { Dependency } from './types.js';

export interface InstalledTests {
  /** The folder of the release whose content goes to site-packages: `src/`, or nothing. */
  root: string;
  /** The import names of the packages that hold the tests. */
  packages: string[];
}

export type TestPlan =
  | {
      mode: 'run';
      suite: TestSuite;
      requires: Dependency[];
      /** Present if the tests lie inside the installed packages. */
      installed?: InstalledTests;
      /** pytest node ids, test files or bare test names, each with its reason. */
      skipped: { test: string; reason: string }[];
    }
  | {
      mode: 'import';
      /** Why upstream's tests are not run: a clause for a comment in the recipe. */
      reason: string;
    };
