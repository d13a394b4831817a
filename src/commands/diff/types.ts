import type { Native, Need } from '../../needs/types.js';
import type { ReadOptions } from '../../settings/options.js';
import type { Requirement, Role } from '../../standards/types.js';
import type { TargetName } from '../../targets/registry.js';

export type ChangeKind =
  | 'requirement'
  | 'extra'
  | 'need'
  | 'python'
  | 'backend'
  | 'license'
  | 'license-file'
  | 'test'
  | 'module'
  | 'script'
  | 'compiled';

export interface Change {
  kind: ChangeKind;
  /** `unknown`: it could be read on one side only. */
  change: 'added' | 'removed' | 'tightened' | 'loosened' | 'changed' | 'unknown';
  /** The requirement, extra, need, module or script. With a target, its package there. */
  name?: string;
  role?: Role;
  extra?: string;
  /** Absent on the side that lacks it, and `null` where it is unknown. */
  before?: string | null;
  after?: string | null;
}

/** What `diff --format json` prints. */
export interface Diff {
  format: 1;
  old: { name: string; version: string };
  new: { name: string; version: string };
  changes: Change[];
  /** What could be read on neither side, and so was not compared. */
  uncompared: string[];
}

export interface DiffOptions extends ReadOptions {
  /** Speak in this target's package names, and leave out what is for platforms that it does not have. */
  target?: TargetName;
  /** PEP 804 files to lay over ours. */
  mappings?: string[];
}

/** How requirements and needs are named, and which of them count. */
export interface Vocabulary {
  /** Undefined if the requirement does not apply. */
  requirement(requirement: Requirement): Requirement | undefined;
  /** Empty if the need does not apply. */
  need(need: Need): string[];
  /** Decides the libraries that the catalogue lacks. */
  settle(native: Native): Native;
}
