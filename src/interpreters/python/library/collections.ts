import { equals } from '../engine/compare.js';
import { getEntry, newDict, removeEntry, setEntry, updateDict } from '../engine/dicts.js';
import { fail } from '../engine/exceptions.js';
import { addItems, itemsFor, itemsOf, listOfItems, removeItems, tuple, withValues } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { operate } from '../engine/operators.js';
import { withItemAt } from '../engine/subscripts.js';
import {
  type Dict,
  type Entry,
  isVague,
  type Keywords,
  type List,
  type Plain,
  unknown,
  type Value,
} from '../engine/values.js';
import { everyWorld } from '../engine/worlds.js';
import { sortedItems } from './iteration.js';
import { each } from './table.js';

/** One that gives nothing gives None. */
export type Method<Self> = MethodGiving<Self, Value> | MethodGiving<Self, void>;
type MethodGiving<Self, Result> = (m: Machine, self: Self, args: Plain[], keywords: Keywords) => Result;

const extend: Method<List> = (m, list, iterables) => {
  for (const iterable of iterables) addItems(m, list, itemsOf(m, iterable));
};

export const listMethods: Record<string, Method<List>> = {
  ...each<Method<List>>('append add', (m, list, [value = null]) => addItems(m, list, itemsFor(m, value))),
  ...each<Method<List>>('extend update', extend),
  insert: (m, list, [index, value = null]) =>
    addItems(m, list, itemsFor(m, value), typeof index === 'number' ? index : 0),
  ...each<Method<List>>('remove discard', (m, list, [value = null]) => {
    // The command line has a switch only in that switch's world, which no item stands for.
    if (list === m.externals.get('sys.argv')) return removeArgument(m, value);
    return removeItems(m, list, (item) => item.value === value || equals(m, item.value, value) === true);
  }),
  pop: (m, list, [index]) =>
    withItemAt(m, list, typeof index === 'number' ? index : -1, (popped) => {
      removeItems(m, list, (item) => item === popped);
      return popped.value;
    }),
  clear: (m, list) => removeItems(m, list, () => true),
  copy: (m, list) => listOfItems(m, [...list.items], list.flavor),
  sort: (m, list, _, keywords) => {
    list.items = sortedItems(m, list.items, keywords);
  },
  reverse: (m, list) => {
    m.spend(list.items.length / 8);
    list.items.reverse();
  },
  index: (m, list, [wanted = null]) =>
    withValues(m, list, (values) => {
      const index = values.findIndex((value) => equals(m, value, wanted));
      if (index >= 0) return index;
      return isVague(wanted) || values.some(isVague) ? unknown() : fail(m, 'ValueError');
    }),
  count: (m, list, [wanted = null]) =>
    withValues(m, list, (values) => values.filter((value) => equals(m, value, wanted)).length),
  union: (m, list, others) => others.reduce<Value>((all, other) => operate(m, '|', all, other), list),
  difference: (m, list, [other = null]) => operate(m, '-', list, other),
  intersection: (m, list, [other = null]) => operate(m, '&', list, other),
};

function removeArgument(m: Machine, name: Plain): void {
  if (typeof name === 'string') fail(m, 'ValueError', ~m.worlds.of({ kind: 'argument', name }));
}

function view(show: (m: Machine, entry: Entry) => Value): Method<Dict> {
  return (m, dict) => {
    const items = [...dict.entries.values()].flatMap((entry) =>
      itemsFor(m, show(m, entry), entry.when).map((item) => ({ ...item, at: entry.at })),
    );
    if (dict.open) items.push({ value: unknown(), when: everyWorld, at: m.at, open: true });
    return listOfItems(m, items);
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
  ...each<Method<Dict>>(
    'keys iterkeys',
    view((_, { key }) => key),
  ),
  ...each<Method<Dict>>(
    'values itervalues',
    view((_, { value }) => value),
  ),
  ...each<Method<Dict>>(
    'items iteritems',
    view((m, { key, value }) => tuple(m, key, value)),
  ),
};
