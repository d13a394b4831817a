import { lookUp } from '../../../support/collections.js';
import { fail } from './exceptions.js';
import type { Machine } from './machine.js';
import { is, type Plain, unknown, type Value } from './values.js';

/** The value of an int, a bool or a float. */
export function numberOf(value: Value | undefined): number | undefined {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  return is(value, 'float') ? value.value : undefined;
}

export function float(value: number): Plain {
  return Number.isFinite(value) ? { kind: 'float', value } : unknown();
}

/** Unknown if it is too large for JavaScript to hold exactly. */
export function integer(value: number | bigint): Plain {
  return Number.isSafeInteger(Number(value)) ? Number(value) + 0 : unknown();
}

/** `repr` of a float. Python and JavaScript agree on the digits, and not on when to use an exponent. */
export function floatText(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e16)) return value.toExponential().replace(/(?<=e.)\d$/, '0$&');
  return `${Object.is(value, -0) ? '-' : ''}${value}${Number.isInteger(value) ? '.0' : ''}`;
}

const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;
const largestExponent = 64n;
const isExponent = (b: bigint): boolean => b >= 0n && b <= largestExponent;

const onIntegers: Record<string, (a: bigint, b: bigint) => bigint | false> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '//': (a, b) => (a - modulo(a, b)) / b,
  '%': modulo,
  '**': (a, b) => isExponent(b) && a ** b,
  '<<': (a, b) => isExponent(b) && a << b,
  '>>': (a, b) => isExponent(b) && a >> b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '~': (_, b) => ~b,
};

/** Only the operators that round alike in Python and JavaScript. */
const onFloats: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  // The parser writes `-x` as `0 - x`, and the two differ in the sign of a zero.
  '-': (a, b) => (a === 0 && b === 0 ? Number.NaN : a - b),
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

export function calculate(m: Machine, operator: string, left: Plain, right: Plain): Value {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a === undefined || b === undefined || isInexactInteger(left) || isInexactInteger(right))
    return unknown();
  if (b === 0 && ['/', '//', '%'].includes(operator)) return fail(m, 'ZeroDivisionError');
  if (operator === '/' || is(left, 'float') || is(right, 'float'))
    return float(lookUp(onFloats, operator)?.(a, b) ?? Number.NaN);
  const result = lookUp(onIntegers, operator)?.(BigInt(a), BigInt(b)) ?? false;
  if (result === false) return unknown();
  const isLogic = typeof left === 'boolean' && typeof right === 'boolean' && '&|^'.includes(operator);
  return isLogic ? result !== 0n : integer(result);
}

/**
 * An int such as `sys.maxsize`, which we hold only roughly. It can be compared with a small number, and nothing
 * else.
 */
export function isInexactInteger(value: Plain): boolean {
  return typeof value === 'number' && !Number.isSafeInteger(value);
}
