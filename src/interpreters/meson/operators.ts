import { compareText } from '../../support/collections.js';
import { holds } from '../shared/order.js';
import { piecesOfJoinedPath } from '../shared/paths.js';
import { either, not, truth } from '../shared/truth.js';
import type { Truth } from '../shared/types.js';
import { boolean, inexact, integer, is, textOf, type Value } from './values.js';

/** Every binary operator but `and` and `or`, which may skip their right side. */
export function applyOperator(operator: string, left: Value, right: Value): Value {
  if (operator === '==') return boolean(equal(left, right));
  if (operator === '!=') return boolean(not(equal(left, right)));
  if (operator === 'in') return boolean(contains(right, left));
  if (operator === '[]') return itemOf(left, right) ?? null;
  if (operator === '+' && Array.isArray(left)) return left.concat(right ?? inexact);
  if (operator === '+' && is(left, 'dictionary') && is(right, 'dictionary')) {
    return { kind: 'dictionary', entries: new Map([...left.entries, ...right.entries]) };
  }
  if (typeof left === 'number' && typeof right === 'number') return arithmetic(operator, left, right);
  const [a, b] = [textOf(left), textOf(right)];
  if (a === undefined || b === undefined) return null;
  if (operator === '+') return a + b;
  return operator === '/' ? joinPaths([a, b]) : boolean(holds(compareText(a, b), operator));
}

export function joinPaths(parts: string[]): string {
  return piecesOfJoinedPath(parts).join('').replaceAll('\\', '/');
}

export function itemOf(container: Value, key: Value | undefined): Value | undefined {
  if (is(container, 'dictionary')) {
    const name = textOf(key);
    return name === undefined ? null : container.entries.get(name);
  }
  if (typeof key !== 'number') return null;
  if (Array.isArray(container)) return container.includes(inexact) ? null : container.at(key);
  const text = textOf(container);
  return text === undefined ? null : [...text].at(key);
}

export function contains(container: Value, item: Value): Truth {
  if (Array.isArray(container)) {
    if (container.includes(inexact)) return truth(undefined);
    return container.reduce<Truth>((found, each) => either(found, equal(each, item)), truth(false));
  }
  const text = textOf(item);
  if (text === undefined) return truth(undefined);
  return truth(is(container, 'dictionary') ? container.entries.has(text) : textOf(container)?.includes(text));
}

function equal(left: Value, right: Value): Truth {
  if (Array.isArray(left) && Array.isArray(right)) {
    if (left.includes(inexact) || right.includes(inexact)) return truth(undefined);
    if (left.length !== right.length) return truth(false);
    const pairs = left.map((item, index) => equalScalars(item, right[index] ?? null).value);
    return truth(pairs.includes(undefined) ? undefined : !pairs.includes(false));
  }
  return equalScalars(left, right);
}

function equalScalars(left: Value, right: Value): Truth {
  if (is(left, 'boolean') && is(right, 'boolean')) {
    if (right.value === undefined) return truth(undefined);
    return right.value ? left : not(left);
  }
  if (typeof left === 'number' && typeof right === 'number') return truth(left === right);
  const [a, b] = [textOf(left), textOf(right)];
  if (a === undefined || b === undefined) return truth(undefined);
  if (a === b) return truth(true);
  if (is(left, 'setting')) return truth(false, { option: left.option, value: a, flipped: b });
  return is(right, 'setting') ? truth(false, { option: right.option, value: b, flipped: a }) : truth(false);
}

function arithmetic(operator: string, a: number, b: number): Value {
  if (operator === '+') return integer(a + b);
  if (operator === '-') return integer(a - b);
  if (operator === '*') return integer(a * b);
  if (operator === '/') return integer(Math.floor(a / b));
  if (operator === '%') return integer(((a % b) + b) % b);
  return boolean(holds(a - b, operator));
}
