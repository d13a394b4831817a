import { toRange, toSpecifiers } from '../../standards/ranges.js';
import type { Specifier } from '../../standards/types.js';

/** Neither a DepURL nor a package manager knows `!=` or `~=`, so they get the lowest and the highest bound. */
export function outerBounds(specifiers: readonly Specifier[]): Specifier[] {
  const range = toRange(specifiers);
  return toSpecifiers({ lower: range[0]?.lower, upper: range.at(-1)?.upper });
}
