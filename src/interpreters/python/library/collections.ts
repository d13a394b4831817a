import { compare, equals } from '../engine/compare.js';
import { getEntry, newDict, removeEntry, setEntry, updateDict } from '../engine/dicts.js';
import { fail, isCaught } from '../engine/exceptions.js';
import {
  addItems,
  asItems,
  itemsInOrder,
  itemsOf,
  listOfItems,
  markOrderUnknown,
  openItem,
  removeItems,
  tuple,
  withValues,
} from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { operate, operateInPlace } from '../engine/operators.js';
import { replaceAt, setSlice } from '../engine/subscripts.js';
import { decide } from '../engine/truth.js';
import {
  type Dict,
  type DictEntry,
  isVague,
  type List,
  type Plain,
  unknown,
  type Value,
} from '../engine/values.js';
import { sortedItems } from './iteration.js';
import { aliases, type Method } from './part.js';

const extend: Method<List> = (m, list, iterables) => {
  for (const iterable of iterables)
    addItems(m, list, list.flavor === 'set' ? itemsOf(m, iterable) : itemsInOrder(m, iterable));
};

export const listMethods: Record<string, Method<List>> = {
  ...aliases<Method<List>>('append add', (m, list, [value = null]) => addItems(m, list, asItems(m, value))),
  ...aliases<Method<List>>('extend update', extend),
  insert: (m, list, [index = null, value = null]) => setSlice(m, list, [index, index], tuple(m, value)),
  remove: (m, list, [value = null]) => {
    // A switch such as `--with-foo` is not an item of our `sys.argv`. It is present only in its own world.
    if (list === m.externals.get('sys.argv')) return removeArgument(m, value);
    if (isCaught(m, list.flavor === 'set' ? 'KeyError' : 'ValueError')) {
      const { no } = decide(m, compare(m, 'in', value, list));
      fail(m, list.flavor === 'set' ? 'KeyError' : 'ValueError', no);
    }
    return removeFirst(m, list, value);
  },
  discard: (m, list, [value = null]) => removeFirst(m, list, value),
  pop: (m, list, [index = -1]) => replaceAt(m, list, list.flavor === 'set' ? unknown() : index),
  clear: (m, list) => removeItems(m, list, () => true),
  copy: (m, list) => listOfItems(m, [...list.items], list.flavor),
  sort: (m, list, _, keywords) => {
    list.items = sortedItems(m, list.items, keywords);
  },
  reverse: (m, list) => {
    m.spend(list.items.length / 8);
    list.items.reverse();
  },
  index: (m, list, [wanted = null, start]) =>
    withValues(m, list, (values) => {
      const answers = values.map((value) => equals(m, value, wanted));
      const index = answers.findIndex((answer) => answer !== false);
      if (start !== undefined || (index >= 0 && !answers[index])) return unknown();
      return index < 0 ? fail(m, 'ValueError') : index;
    }),
  count: (m, list, [wanted = null]) =>
    withValues(m, list, (values) => {
      const answers = values.map((value) => equals(m, value, wanted));
      return answers.includes(undefined) ? unknown() : answers.filter(Boolean).length;
    }),
  union: setOperation(operate, '|'),
  difference: setOperation(operate, '-'),
  intersection: setOperation(operate, '&'),
  difference_update: setOperation(operateInPlace, '-'),
  intersection_update: setOperation(operateInPlace, '&'),
  symmetric_difference_update: setOperation(operateInPlace, '^'),
};

function setOperation(apply: typeof operate, operator: string): Method<List> {
  return (m, set, others) => {
    const start = apply === operate ? listOfItems(m, [...set.items], 'set') : set;
    const result = others.reduce<Value>((all, other) => apply(m, operator, all, other), start);
    return apply === operate ? result : null;
  };
}

function removeFirst(m: Machine, list: List, value: Plain): void {
  let waiting = m.live;
  for (const [place, item] of [...list.items.entries()]) {
    if ((item.when & waiting) === 0n || (item.value !== value && !equals(m, item.value, value))) continue;
    list.items[place] = { ...item, when: item.when & ~waiting };
    waiting &= ~item.when;
  }
  removeItems(m, list, () => false);
  if (isVague(value)) m.only(waiting, () => markOrderUnknown(m, list));
}

function removeArgument(m: Machine, name: Plain): void {
  if (typeof name === 'string') fail(m, 'ValueError', ~m.worlds.of({ kind: 'argument', name }));
}

function view(show: (m: Machine, entry: DictEntry) => Value): Method<Dict> {
  return (m, dict) => {
    const items = [...dict.entries.values()].flatMap((entry) =>
      asItems(m, show(m, entry), entry.when).map((item) => ({ ...item, at: entry.at })),
    );
    if (dict.open) items.push(openItem(m));
    return { ...listOfItems(m, items), standsFor: 'view' };
  };
}

export const dictMethods: Record<string, Method<Dict>> = {
  get: (m, dict, [key = null, fallback = null]) => getEntry(m, dict, key, () => fallback),
  setdefault: (m, dict, [key = null, fallback = null]) =>
    getEntry(m, { ...dict, open: false }, key, () => {
      setEntry(m, dict, key, fallback);
      return fallback;
    }),
  pop: (m, dict, [key = null, fallback]) => {
    const value = getEntry(m, dict, key, () => (fallback === undefined ? fail(m, 'KeyError') : fallback));
    removeEntry(m, dict, key);
    return value;
  },
  update: (m, dict, [other = null], keywords) => {
    for (const part of [other, newDict(m, keywords)]) updateDict(m, dict, part);
  },
  copy: (m, dict) => operate(m, '|', dict, null),
  clear: (m, dict) => {
    for (const { key } of [...dict.entries.values()]) removeEntry(m, dict, key);
  },
  popitem: (m, dict) =>
    withValues(m, dict, (keys) => {
      const key = keys.at(-1);
      if (key === undefined) return fail(m, 'KeyError');
      const pair = tuple(m, key, getEntry(m, dict, key, unknown));
      removeEntry(m, dict, key);
      return pair;
    }),
  ...aliases<Method<Dict>>(
    'keys iterkeys',
    view((_, { key }) => key),
  ),
  ...aliases<Method<Dict>>(
    'values itervalues',
    view((_, { value }) => value),
  ),
  ...aliases<Method<Dict>>(
    'items iteritems',
    view((m, { key, value }) => tuple(m, key, value)),
  ),
};
