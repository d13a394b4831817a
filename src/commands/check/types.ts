import type { Span } from '../../recipes/types.js';
import type { Note } from '../../support/facts.js';
import type { TargetName } from '../../targets/registry.js';
import type { PlacedNote, UpdateOptions } from '../update/types.js';

export interface CheckOptions extends Omit<UpdateOptions, 'to' | 'from' | 'dryRun'> {
  /** `I/N`, counted from 1. */
  shard?: string;
  jobs?: number;
  onResult?: (result: CheckResult, progress: { done: number; total: number }) => void;
}

/** A finding before it has a line. `subject` is the package, licence or version that it is about. */
export interface UnplacedFinding extends Note {
  span: Span;
  subject: string;
}

export interface Finding extends PlacedNote {
  /** The entry of `accept` that settles this finding and no other: `CODE:NAME`. */
  accept: string;
}

export interface CheckResult {
  /** Of the recipe's main file. */
  path: string;
  target: TargetName;
  status: 'ok' | 'findings' | 'failed';
  project?: string;
  version?: string;
  findings: Finding[];
  /** What could not be compared. */
  notes: PlacedNote[];
  error?: { message: string; hint: string };
}

/** What `check --format json` prints. */
export interface CheckReport {
  format: 1;
  /** Every recipe could be checked, and none has a finding. */
  ok: boolean;
  /** Sorted by path. */
  recipes: CheckResult[];
}
