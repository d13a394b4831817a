import { attempt, ParseError } from './scanner.js';
import type { Repair, Repaired } from './types.js';

/** A named rewrite. It returns other text unchanged. */
export type Mend = readonly [name: string, rewrite: (text: string) => string];

// Nobody mistypes anything this long, and the bound keeps every mend's pattern cheap.
const longestMended = 1000;

/**
 * Applies mends in order until the strict parser is content. If it never is, the error is about the
 * text as it was written.
 */
export function parseWithMends<T>(
  text: string,
  parse: (text: string) => T,
  mends: readonly Mend[],
): Repaired<T> {
  const strict = attempt(() => parse(text));
  if (!(strict instanceof ParseError)) return { value: strict, repairs: [] };
  if (text.length > longestMended) throw strict;
  const repairs: Repair[] = [];
  let before = text;
  for (const [name, rewrite] of mends) {
    const after = rewrite(before);
    if (after === before) continue;
    repairs.push({ name, before, after });
    const value = attempt(() => parse(after));
    if (!(value instanceof ParseError)) return { value, repairs };
    before = after;
  }
  throw strict;
}
