import { compareText } from '../../support/collections.js';
import { holds } from '../shared/order.js';
import { truth } from '../shared/truth.js';
import type { Truth } from '../shared/types.js';
import { textOf, type Value } from './values.js';

/** `>= 1.2` as its operator and its version. */
export function splitRange(range: Value | undefined): { operator: string; version: string } {
  const [, operator = '==', version = ''] = /^([<>!=]=|[<>=])?(.*)$/s.exec(textOf(range) ?? '') ?? [];
  return { operator: operator === '=' ? '==' : operator, version: version.trim() };
}

export function versionMeets(own: string, range: string): Truth {
  const { operator, version } = splitRange(range);
  return truth(holds(compareMesonVersions(own, version), operator));
}

/**
 * Compares runs of digits and of letters in turn, as Meson does. A number is greater than a word, and `1.0` than
 * `1`.
 */
function compareMesonVersions(a: string, b: string): number {
  const [left = [], right = []] = [a, b].map((text) => [...(text.match(/\d+|[a-z]+/gi) ?? [])]);
  for (const [index, ours] of left.slice(0, right.length).entries()) {
    const theirs = right[index] ?? '';
    const [isOursNumber, isTheirsNumber] = [/\d/.test(ours), /\d/.test(theirs)];
    if (isOursNumber !== isTheirsNumber) return isOursNumber ? 1 : -1;
    const order = isOursNumber ? Number(ours) - Number(theirs) : compareText(ours, theirs);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}
