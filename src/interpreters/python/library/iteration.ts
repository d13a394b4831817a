import { call } from '../engine/calls.js';
import { orderOf } from '../engine/compare.js';
import { fail } from '../engine/exceptions.js';
import {
  itemsOf,
  listOfItems,
  listOfValues,
  mapItems,
  tuple,
  withItems,
  withValues,
} from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { operate } from '../engine/operators.js';
import { decide } from '../engine/truth.js';
import {
  either,
  type Item,
  is,
  isVague,
  type Keywords,
  type NativeFunction,
  type Plain,
  typical,
  unknown,
  type Value,
} from '../engine/values.js';
import type { Worlds } from '../engine/worlds.js';
import { each, type Table, within } from './table.js';

// Iterators are lists here: each is run to its end at once.

export function sortedItems(m: Machine, items: Item[], keywords: Keywords): Item[] {
  const key = keywords.get('key') ?? null;
  const keyed = items.map((item) => ({
    item,
    key: key === null ? item.value : typical(call(m, key, [item.value])),
  }));
  m.spend(items.length * 2);
  const direction = keywords.get('reverse') === true ? -1 : 1;
  return keyed.sort((a, b) => direction * (orderOf(m, a.key, b.key) ?? 0)).map(({ item }) => item);
}

/** The worlds that have the item and in which `test` gives that truth value for it. */
function worldsWhere(m: Machine, item: Item, truth: boolean, test: Plain = null): Worlds {
  let found = 0n;
  m.only(item.when, () => {
    const value = item.open ? unknown(!truth) : item.value;
    const { yes, no } = decide(m, test === null ? value : call(m, test, [value]));
    found = truth ? yes : no;
  });
  return found;
}

function someItem(truth: boolean): NativeFunction {
  return (m, [iterable = null]) => {
    const found = itemsOf(m, iterable).reduce((worlds, item) => worlds | worldsWhere(m, item, truth), 0n);
    return either(found, truth, !truth);
  };
}

function extreme(index: 0 | -1): NativeFunction {
  return (m, args, keywords) => {
    const items = sortedItems(
      m,
      itemsOf(m, args.length === 1 ? (args[0] ?? null) : tuple(m, ...args)),
      keywords,
    );
    return withValues(m, listOfItems(m, items), (values) =>
      values.some(isVague) ? unknown() : (values.at(index) ?? unknown()),
    );
  };
}

function zip(m: Machine, iterables: Plain[], columns: Plain[][] = []): Value {
  const next = iterables[columns.length];
  if (next !== undefined) {
    return m.nested(() => withValues(m, next, (values) => zip(m, iterables, [...columns, values])));
  }
  const length = columns.length === 0 ? 0 : Math.min(...columns.map((column) => column.length));
  const rows = Array.from({ length }, (_, row) => tuple(m, ...columns.map((column) => column[row] ?? null)));
  return listOfValues(m, rows);
}

const range: NativeFunction = (m, args) => {
  if (!args.every((arg) => typeof arg === 'number')) return unknown();
  const [start = 0, end = 0, step = 1] = args.length === 1 ? [0, ...args] : args;
  const length = step === 0 ? 0 : Math.max(0, Math.ceil((end - start) / step));
  m.spend(length);
  return listOfValues(
    m,
    Array.from({ length }, (_, index) => start + index * step),
  );
};

function chain(m: Machine, iterables: Item[]): Value {
  const items = iterables.flatMap(({ value, when }) =>
    itemsOf(m, value).map((item) => ({ ...item, when: item.when & when })),
  );
  return listOfItems(m, items);
}

export const iteration: Table = {
  functions: {
    ...within('builtins', {
      len: (m, [value = null]) => {
        if (typeof value === 'string' && !isVague(value)) return value.length;
        return withValues(m, value, (values) => values.length);
      },
      ...each('range xrange', range),
      iter: (m, [iterable = null]) => listOfItems(m, itemsOf(m, iterable)),
      next: (m, [iterable = null, fallback]) =>
        withItems(m, itemsOf(m, iterable), ([first]) => {
          if (first) return first.value;
          return fallback === undefined ? fail(m, 'StopIteration') : fallback;
        }),
      sorted: (m, [iterable = null], keywords) =>
        listOfItems(m, sortedItems(m, itemsOf(m, iterable), keywords)),
      reversed: (m, [iterable = null]) => listOfItems(m, itemsOf(m, iterable).reverse()),
      enumerate: (m, [iterable = null, start]) =>
        withItems(m, itemsOf(m, iterable), (items) => {
          let index = typeof start === 'number' ? start : 0;
          return mapItems(m, items, (value) => tuple(m, index++, value));
        }),
      zip: (m, iterables) => zip(m, iterables),
      map: (m, [callee = null, iterable = null]) =>
        mapItems(m, itemsOf(m, iterable), (value) => call(m, callee, [value])),
      filter: (m, [test = null, iterable = null]) => {
        const narrowed = (item: Item): Item =>
          item.open ? item : { ...item, when: worldsWhere(m, item, true, test) };
        return listOfItems(m, itemsOf(m, iterable).map(narrowed));
      },
      any: someItem(true),
      all: someItem(false),
      min: extreme(0),
      max: extreme(-1),
      sum: (m, [iterable = null, start = 0]) => {
        if (is(start, 'list')) return operate(m, '+', start, chain(m, itemsOf(m, iterable)));
        return withValues(m, iterable, (values) =>
          values.reduce<Value>((sum, value) => operate(m, '+', sum, value), start),
        );
      },
    }),
    'itertools.chain.__call__': (m, iterables) => chain(m, tuple(m, ...iterables).items),
    'itertools.chain.from_iterable': (m, [iterables = null]) => chain(m, itemsOf(m, iterables)),
  },
};
