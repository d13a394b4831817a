import { attempt, ParseError } from './scanner.js';
import type { Repair, Repaired } from './types.js';

/** A named rewrite. It returns other text unchanged. */
export type RepairRule = readonly [name: string, rewrite: (text: string) => string];

// Nobody mistypes anything this long, and the bound keeps every rule's pattern cheap.
const longestRepaired = 1000;

/**
 * Applies the rules in order until the strict parser accepts the text. If it never does, the error is about the
 * text as it was written.
 */
export function parseWithRepairs<T>(
  text: string,
  parse: (text: string) => T,
  rules: readonly RepairRule[],
): Repaired<T> {
  const strict = attempt(() => parse(text));
  if (!(strict instanceof ParseError)) return { value: strict, repairs: [] };
  if (text.length > longestRepaired) throw strict;
  const repairs: Repair[] = [];
  let before = text;
  for (const [name, rewrite] of rules) {
    const after = rewrite(before);
    if (after === before) continue;
    repairs.push({ name, before, after });
    const value = attempt(() => parse(after));
    if (!(value instanceof ParseError)) return { value, repairs };
    before = after;
  }
  throw strict;
}
