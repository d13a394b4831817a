import type { LogLine, ProblemKind } from '../../logs/types.js';
import type { Plan } from '../../plan/types.js';
import type { ReleaseFiles } from './release-files.js';

/** What a log taught: one override. */
export interface Lesson {
  /** What changes, as in `the tests need pytest-mock`. */
  summary: string;
  /** The override's `reason`. */
  reason: string;
  /** Its other keys, as recipegen.toml spells them. */
  keys: Record<string, unknown>;
}

/** A problem that recipegen cannot mend, or may not. */
export interface Obstacle {
  kind: ProblemKind;
  /** The few lines of the log that matter. */
  lines: LogLine[];
  cause: string;
  next: string;
  /** An override that would get past it, but that only the packager may choose. TOML. */
  proposal?: string;
}

export interface Diagnosis {
  lessons: Lesson[];
  obstacles: Obstacle[];
}

/** What is needed to turn a problem into an override. */
export interface MendContext {
  /** Of the recipe that was built. */
  plan: Plan;
  /** The user's PEP 804 files. */
  mappings: string[];
  files: ReleaseFiles;
  /** The packager asked for upstream's tests, so they may not be switched off. */
  mustRunTests: boolean;
  /** Whether the recipe would be any different. */
  changesRecipe(lesson: Lesson): Promise<boolean>;
}
