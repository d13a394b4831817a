import type { Claims, Release } from '../claims.js';

/** What a backend makes of a release beyond `[project]`. */
export interface BackendReading {
  /** The most trusted first. */
  stated: Claims[];
  /** What an earlier build left behind, to be believed only where `stated` fails. */
  hints?: Claims;
  /** What holds when nothing says otherwise. Without it, unstated requirements and scripts are none. */
  otherwise?: Claims;
  /** Files that the build writes into the source tree. */
  leftovers?: string[];
}

/** `name` is the project's, if `[project]` or PKG-INFO gives it. */
export type BackendReader = (release: Release, name: string | undefined) => Promise<BackendReading>;
