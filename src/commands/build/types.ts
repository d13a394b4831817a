import type { TargetName } from '../../ecosystems/registry.js';
import type { Lesson, Obstacle } from '../mend/types.js';

/** How upstream's code is run. These come from the command line or the caller, never from a file. */
export interface BuilderOptions {
  /** A command, in place of the ecosystem's own builder: see docs/building.md. */
  builder?: string;
  /** What the ecosystem's builder builds against: a Debian suite, a configuration of mock, a conda channel. */
  base?: string;
  /** `false` allows an ecosystem's builder that has no sandbox. */
  sandbox?: boolean;
  /** The most builds of one recipe. Default: 6. */
  rounds?: number;
  /** The seconds that one build may take. Default: four hours. */
  buildTimeout?: number;
  /** Stops the builder. The call then throws the signal's reason. */
  signal?: AbortSignal;
  onBuildEvent?: (event: BuildEvent) => void;
}

export type BuildEvent =
  | { kind: 'set-up'; what: string; log: string }
  | { kind: 'round'; name: string; round: number; builder: string; log: string }
  | { kind: 'lesson'; name: string; lesson: Lesson };

export interface BuildResult {
  /** `mended` is a pass that took a lesson. Either means that the recipe as it is now has built. */
  status: 'pass' | 'mended' | 'failed';
  /** One for each round. */
  logs: string[];
  lessons: Lesson[];
  /** Why it failed. */
  obstacles: Obstacle[];
  /** How many of upstream's tests passed in the last round, by its log. */
  testsPassed: number;
  /** The folder with the built packages. */
  packages: string;
}

/** One target's build of a package, in bulk's report. */
export interface PackageBuild {
  target: TargetName;
  status: BuildResult['status'];
  rounds: number;
  learned: string[];
  /** Why it failed, with the next step. */
  cause?: string;
  /** Of the last round. */
  log?: string;
  /** The folder with the built packages. */
  packages?: string;
}
