import type { Options } from '../../settings/options.js';
import type { Note } from '../../support/facts.js';
import type { TargetName } from '../../targets/registry.js';
import type { Diff } from '../diff/types.js';

export interface UpdateOptions
  extends Omit<Options, 'extras' | 'with' | 'without' | 'application' | 'name' | 'versions' | 'orig'> {
  /** A version, or a SOURCE. Default: the newest release on the index. */
  to?: string;
  /** The SOURCE of the release that the recipe is for, where the index lacks it or the recipe does not name it. */
  from?: string;
  /** Write nothing. */
  dryRun?: boolean;
}

/** A note about one line of a recipe. */
export interface PlacedNote extends Note {
  file: string;
  line: number;
}

/** What `update --format json` prints. */
export interface UpdateResult {
  format: 1;
  target: TargetName;
  project: string;
  /** The versions. They are equal if the recipe was up to date. */
  old: string;
  new: string;
  /** The files that change, each with its unified diff. */
  files: { path: string; diff: string }[];
  /** What was done, a sentence each. */
  applied: string[];
  /** What is left to the packager. Lines are those of the updated files. */
  notes: PlacedNote[];
  /** What changed between the two releases. */
  upstream?: Diff;
}
