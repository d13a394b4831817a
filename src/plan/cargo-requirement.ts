import type { Specifier } from '../standards/types.js';

/** One comparator of a Cargo requirement, such as `^0.22.2` or `1.*`. Missing numbers are open. */
interface Comparator {
  operator: string;
  numbers: string[];
}

function comparatorsOf(requirement: string): Comparator[] | undefined {
  const comparators = requirement.split(',').map((text) => {
    const [, operator, numbers = '', wildcard] =
      /^([=^~]|[<>]=?)? ?(\d{1,9}(?:\.\d{1,9}){0,2})?(\.?\*(?:\.\*)?)?(?:\+[\w.-]+)?$/.exec(text.trim()) ??
      [];
    if (numbers === '' && !wildcard) return undefined;
    return { operator: operator ?? (wildcard ? '=' : '^'), numbers: numbers.match(/\d+/g) ?? [] };
  });
  return comparators.every((comparator) => comparator !== undefined) ? comparators : undefined;
}

/** The releases that a Cargo requirement admits, as a PEP 440 range. Undefined for one on a pre-release. */
export function cargoRange(requirement: string): Specifier[] | undefined {
  return comparatorsOf(requirement)?.flatMap(({ operator, numbers }): Specifier[] => {
    if (numbers.length === 0) return [];
    const version = numbers.join('.');
    const from: Specifier = { operator: '>=', version };
    const within = (prefix: string): Specifier => ({ operator: '==', version: `${prefix}.*` });
    const next = [...numbers.slice(0, -1), Number(numbers.at(-1)) + 1].join('.');
    if (operator === '^') return [from, within(seriesOf(version))];
    if (operator === '~') return [from, within(numbers.slice(0, 2).join('.'))];
    if (operator === '=') return [within(version)];
    if (operator === '>') return [{ operator: '>=', version: next }];
    if (operator === '>=') return [from];
    return [{ operator: '<', version: operator === '<' ? version : next }];
  });
}

/** The numbers that compatible releases share: 1 for 1.4.2, and 0.22 for 0.22.6. */
export function seriesOf(version: string): string {
  const numbers = version.split('.');
  const significant = numbers.findIndex((number) => Number(number) !== 0);
  return numbers.slice(0, significant < 0 ? undefined : significant + 1).join('.');
}

/** A pin (`=1.4.2`, `~1.4`) as the plain requirement that also takes later compatible releases. */
export function withoutPin(requirement: string): string | undefined {
  const [only, ...more] = comparatorsOf(requirement) ?? [];
  return only && more.length === 0 && '=~'.includes(only.operator) ? only.numbers.join('.') : undefined;
}
