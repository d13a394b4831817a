export interface LogLine {
  /** Counted from 1. */
  number: number;
  /** Printable, and without colours or the builder's prefix. */
  text: string;
}

/** What a builder was doing. `import` is the check that the installed modules load. */
export type Stage = 'dependencies' | 'build' | 'tests' | 'import' | 'packaging';

/** mappings/logs/problems.toml describes each kind that a pattern finds. */
export type ProblemKind =
  | 'header'
  | 'library'
  | 'shared-library'
  | 'pkg-config'
  | 'cmake'
  | 'program'
  | 'python-module'
  | 'python-project'
  | 'pytest-plugin'
  | 'pytest-setting'
  | 'uninstallable'
  | 'not-installed'
  | 'unpackaged-file'
  | 'clashing-file'
  | 'missing-file'
  | 'unreadable-file'
  | 'compiler-error'
  | 'classifier'
  | 'download'
  | 'outside'
  | 'failing-tests'
  | 'no-tests'
  | 'import'
  | 'timeout'
  | 'error';

export interface Problem {
  kind: ProblemKind;
  /** What is missing or wrong: `ffi.h`, `yaml`, `network`. It is upstream's text, and may be empty. */
  name: string;
  /** For `uninstallable`, the version that is wanted. For `pytest-plugin`: `fixture`, `mark` or `option`. */
  detail?: string;
  stage: Stage;
  lines: LogLine[];
  /** The files that Python was importing when it happened, outermost first. */
  importing: string[];
  /** Compiler flags or pytest options that get past it. They come from our patterns, not from the log. */
  remedy?: string[];
}

export interface TestFailure {
  /** A path as the runner printed it, or unittest's dotted name of a module, class or test. */
  place: { path: string; test?: string } | { dotted: string };
  /** The line that states the error. */
  error: LogLine;
  /** What the failure's own report shows to be missing. */
  causes: Problem[];
}

/** One run of pytest or unittest. */
export interface TestResult {
  passed: number;
  /** Tests that failed, and files that could not be collected. */
  failed: number;
  /** The tests that ran or, if collecting them failed, that were found. */
  total: number;
  /** Fewer than `failed` if the runner did not name them all. */
  failures: TestFailure[];
  summary: LogLine;
}

/** All that a log shows. */
export interface LogReport {
  /** Those outside any test's report. */
  problems: Problem[];
  /** What the build went on without. It may be why a compiled module is missing later. */
  tolerated: Problem[];
  tests?: TestResult;
  /** Where the log ends. */
  stage: Stage;
  lastLines: LogLine[];
}
