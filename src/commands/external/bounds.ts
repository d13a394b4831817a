import { lowerBound, toSpecifiers, upperBound } from '../../standards/ranges.js';
import type { Specifier } from '../../standards/types.js';

/** Neither a DepURL nor a package manager knows `!=` or `~=`, so they get the lowest and the highest bound. */
export function outerBounds(specifiers: readonly Specifier[]): Specifier[] {
  return toSpecifiers({ lower: lowerBound(specifiers), upper: upperBound(specifiers) });
}
