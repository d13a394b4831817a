import { InputError } from './errors.js';

const MiB = 1024 * 1024;

/** Bounds on what a stranger's release may make us do. The keys are those of `[limits]` in recipegen.toml. */
export const defaultLimits = {
  'download-size': 2048 * MiB,
  'unpacked-size': 4096 * MiB,
  /** Unpacked size over packed size; checked only past 64 MiB. */
  'compression-ratio': 200,
  /** How much of a release's files is held in memory at once. */
  'kept-size': 192 * MiB,
  entries: 250_000,
  'file-size': 16 * MiB,
  nesting: 200,
  'evaluator-steps': 2_000_000,
  'marker-terms': 1024,
  /** Past this, what was used longest ago leaves the cache. */
  'cache-size': 4096 * MiB,
};

export type Limits = typeof defaultLimits;

export class LimitError extends InputError {
  readonly limit: keyof Limits;

  /** `subject` names what went past the limit, such as a file. */
  constructor(subject: string, limit: keyof Limits, limits: Limits) {
    super(
      `${subject} goes past the limit ${limit} (${limits[limit]})`,
      `If you trust it, raise the limit with --limit ${limit}=N, or under [limits] in recipegen.toml.`,
    );
    this.limit = limit;
  }
}
