import type { PlanOptions } from '../plan/types.js';
import type { SourceOptions } from '../sources/types.js';
import type { Limits } from '../support/limits.js';
import type { RecipeOptions } from '../targets/context.js';

/** How a SOURCE is found and read. */
export interface ReadOptions extends Omit<SourceOptions, 'limits'> {
  limits?: Partial<Limits>;
}

/** Everything that shapes a recipe. Each has a flag of the same name: see docs/settings.md. */
export interface Options extends ReadOptions, PlanOptions, RecipeOptions {
  /** Spack: cover this many of the newest releases. */
  versions?: number;
  /** Also give the release's archive, named as the target's build tool wants it. */
  orig?: boolean;
  /** Files of the distribution's repository metadata to check dependencies against; `[]` means apt's lists. */
  checkAvailable?: string[];
}
