import type { TestSuite } from '../project/types.js';
import type { Dependency } from './types.js';

export interface InstalledTests {
  /** The folder of the release whose content goes to site-packages: `src/`, or nothing. */
  root: string;
  /** The import names of the packages that hold the tests. */
  packages: string[];
}

export interface TestRun {
  mode: 'run';
  suite: TestSuite;
  requires: Dependency[];
  /** The ecosystem's packages of the programs and libraries that the tests need. */
  tools: string[];
  /** Present if the tests lie inside the installed packages. */
  installed?: InstalledTests;
  /** Present if they belong there, but the build leaves them out. */
  leftOut?: InstalledTests;
  /** pytest node ids, test files or bare test names, each with its reason. */
  skipped: { test: string; reason: string }[];
  /** Further words for pytest's command line. */
  options: string[];
}

export interface ImportCheck {
  mode: 'import';
  /** Why upstream's tests are not run: a clause for a comment in the recipe. */
  reason: string;
  /** The suite, for the recipe to hold switched off, so that turning it on is one edit. Absent if there is none. */
  switchedOff?: TestRun;
}

export type TestPlan = TestRun | ImportCheck;
