import { sha256Of } from '../../sources/hashing.js';
import { UsageError } from '../../support/errors.js';

/** Whether a package belongs to the shard `I/N`. The split depends on the name alone, and never changes. */
export function shardSelector(shard: string | undefined): (name: string) => boolean {
  if (shard === undefined) return () => true;
  const [index = 0, count = 0] = /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(shard)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count)
    throw new UsageError(`"${shard}" is not a shard`, 'Write I/N, with I from 1 to N, such as 2/4.');
  return (name) => Number.parseInt(sha256Of(name).slice(0, 8), 16) % count === index - 1;
}
