import { call, callMethod } from '../engine/calls.js';
import { orderOf } from '../engine/compare.js';
import { fail } from '../engine/exceptions.js';
import {
  itemsInOrder,
  itemsOf,
  iterator,
  listOfItems,
  listOfValues,
  mapItems,
  openItem,
  tuple,
  withItems,
  withValues,
} from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { numberOf } from '../engine/numbers.js';
import { operate } from '../engine/operators.js';
import { charactersOf, replaceAt } from '../engine/subscripts.js';
import { decide } from '../engine/truth.js';
import {
  byWorld,
  decoded,
  type Item,
  is,
  isVague,
  type Keywords,
  type NativeFunction,
  type Plain,
  unknown,
  usualValue,
  type Value,
} from '../engine/values.js';
import type { Worlds } from '../engine/worlds.js';
import { argumentsOf } from './arguments.js';
import { aliases, inModule, type LibraryPart } from './part.js';

// The built-in functions that loop over something.

export function sortedItems(m: Machine, items: Item[], keywords: Keywords): Item[] {
  const key = keywords.get('key') ?? null;
  const keyed = items.map((item) => ({
    item,
    key: key === null ? item.value : usualValue(call(m, key, [item.value])),
  }));
  m.spend(items.length * 2);
  const reverse = numberOf(usualValue(keywords.get('reverse') ?? false, m.live));
  let isKnown = reverse !== undefined;
  keyed.sort((a, b) => {
    const order = orderOf(m, a.key, b.key);
    isKnown &&= order !== undefined || (a.item.when & b.item.when) === 0n;
    return (reverse ? -1 : 1) * (order ?? 0);
  });
  const sorted = keyed.map(({ item }) => item);
  // If the order is unknown, open items at both ends make every index unknown.
  return isKnown ? sorted : [openItem(m), ...sorted, openItem(m)];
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

function anyOrAll(truth: boolean): NativeFunction {
  return (m, [iterable = null]) => {
    if (is(iterable, 'list')) iterable.generator?.neverFinish();
    const found = itemsOf(m, iterable).reduce((worlds, item) => worlds | worldsWhere(m, item, truth), 0n);
    return byWorld(found, truth, !truth);
  };
}

/** `min` or `max`: of equal items, both take the first. */
function minOrMax(reverse: boolean): NativeFunction {
  return (m, args, keywords) => {
    const candidates = itemsOf(m, args.length === 1 ? (args[0] ?? null) : tuple(m, ...args));
    const items = sortedItems(m, candidates, new Map([...keywords, ['reverse', reverse]]));
    const fallback = keywords.get('default');
    return withValues(m, listOfItems(m, items), ([first]) => {
      if (first !== undefined) return first;
      return fallback === undefined ? fail(m, 'ValueError') : fallback;
    });
  };
}

const next: NativeFunction = (m, [source = null, fallback]) => {
  const ended = (): Value => (fallback === undefined ? fail(m, 'StopIteration') : fallback);
  if (is(source, 'instance')) {
    const line = callMethod(m, source, 'readline', []);
    return line === undefined ? unknown() : m.split(line, (text) => (decoded(text) === '' ? ended() : text));
  }
  if (!is(source, 'list') || ((source.spent ?? 0n) & m.live) !== 0n) return unknown();
  if (source.generator?.isOutdated()) return unknown();
  return withItems(m, source.items, ([first]) => (first ? replaceAt(m, source, 0) : ended()));
};

function zip(m: Machine, iterables: Plain[], columns: Plain[][] = []): Value {
  const column = iterables[columns.length];
  if (column !== undefined) {
    return m.nested(() => withValues(m, column, (values) => zip(m, iterables, [...columns, values])));
  }
  const length = columns.length === 0 ? 0 : Math.min(...columns.map((column) => column.length));
  const rows = Array.from({ length }, (_, row) => tuple(m, ...columns.map((column) => column[row] ?? null)));
  return iterator(m, listOfValues(m, rows).items);
}

const range: NativeFunction = (m, args) => {
  if (!args.every((arg) => typeof arg === 'number')) return unknown();
  const [start = 0, end = 0, step = 1] = args.length === 1 ? [0, ...args] : args;
  const length = step === 0 ? 0 : Math.max(0, Math.ceil((end - start) / step));
  m.spend(length);
  const numbers = Array.from({ length }, (_, index) => start + index * step);
  return { ...listOfValues(m, numbers), standsFor: 'view' };
};

function chain(m: Machine, iterables: Item[]): Value {
  const items = iterables.flatMap(({ value, when }) =>
    itemsOf(m, value).map((item) => ({ ...item, when: item.when & when })),
  );
  return iterator(m, items);
}

export const iteration: LibraryPart = {
  functions: {
    ...inModule('builtins', {
      len: (m, [value = null]) => {
        if (typeof value === 'string' && !isVague(value)) return charactersOf(m, value).length;
        return withValues(m, value, (values) => values.length);
      },
      ...aliases('range xrange', range),
      iter: (m, [iterable = null, sentinel]) => {
        if (is(iterable, 'list') && iterable.standsFor === 'iterator') return iterable;
        return sentinel === undefined ? iterator(m, itemsInOrder(m, iterable)) : unknown();
      },
      next,
      sorted: (m, [iterable = null], keywords) =>
        listOfItems(m, sortedItems(m, itemsOf(m, iterable), keywords)),
      reversed: (m, [iterable = null]) => iterator(m, itemsOf(m, iterable).reverse()),
      enumerate: (m, args, keywords) => {
        const [iterable = null, start = 0] = argumentsOf(m, args, keywords, 'iterable start');
        return withItems(m, itemsInOrder(m, iterable), (items) => {
          const counted = items.findIndex(({ open }) => open);
          let index = 0;
          const numbered = mapItems(m, items, (value) =>
            tuple(m, counted < 0 || index < counted ? operate(m, '+', start, index++) : unknown(), value),
          );
          return iterator(m, numbered.items);
        });
      },
      zip: (m, iterables) => zip(m, iterables),
      map: (m, [callee = null, iterable = null, second]) =>
        second === undefined
          ? iterator(m, mapItems(m, itemsInOrder(m, iterable), (value) => call(m, callee, [value])).items)
          : unknown(),
      filter: (m, [test = null, iterable = null]) => {
        const narrowed = (item: Item): Item =>
          item.open ? item : { ...item, when: worldsWhere(m, item, true, test) };
        return iterator(m, itemsInOrder(m, iterable).map(narrowed));
      },
      any: anyOrAll(true),
      all: anyOrAll(false),
      min: minOrMax(false),
      max: minOrMax(true),
      sum: (m, args, keywords) => {
        const [iterable = null, start = 0] = argumentsOf(m, args, keywords, 'iterable start');
        if (is(start, 'list')) return operate(m, '+', start, chain(m, itemsOf(m, iterable)));
        return withValues(m, iterable, (values) =>
          // How floats are summed changed with Python 3.12.
          values.some((value) => is(value, 'float'))
            ? unknown()
            : values.reduce<Value>((sum, value) => operate(m, '+', sum, value), start),
        );
      },
    }),
    'itertools.chain.__call__': (m, iterables) => chain(m, tuple(m, ...iterables).items),
    'itertools.chain.from_iterable': (m, [iterables = null]) => chain(m, itemsOf(m, iterables)),
  },
};
