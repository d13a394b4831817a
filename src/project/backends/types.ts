import type { Evidence, Note } from '../../support/facts.js';
import type { Claims, Release } from '../claims.js';

/** A part of the build that is code, the release's own or a plugin's, and that has a hand in what is installed. */
export interface UnreadStep {
  /** `the build hook "custom"`. */
  subject: string;
  /** Its code, if that is in the release. */
  file?: string;
  /** It adds run requirements of its own, whatever `[project]` says. */
  addsRequirements?: boolean;
}

/** What a backend makes of a release beyond `[project]`. */
export interface BackendReading {
  /** The most trusted first. */
  stated: Claims[];
  /** Where this backend does not take `[project]` at its word. */
  overrules?: (keyof Claims)[];
  /** What an earlier build left behind, to be believed only where `stated` fails. */
  hints?: Claims;
  /** What holds when nothing says otherwise. Without it, unstated requirements and scripts are none. */
  otherwise?: Claims;
  /** Files that the build writes into the source tree. */
  leftovers?: string[];
  /** Environment variables that the build takes the version from. */
  versionVariables?: string[];
  /** Plugins that the build's settings call for, whether they are among its requirements or not. */
  plugins?: { name: string; evidence: Evidence }[];
  unreadSteps?: UnreadStep[];
  notes?: Note[];
}

/** `name` is the project's, if `[project]` or PKG-INFO gives it. */
export type BackendReader = (release: Release, name: string | undefined) => Promise<BackendReading>;
