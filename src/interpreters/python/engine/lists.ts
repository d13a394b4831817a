import type { Flavor } from '../syntax/ast.js';
import { callMethod } from './calls.js';
import { keyOf } from './dicts.js';
import type { Machine } from './machine.js';
import { numberOf } from './numbers.js';
import { casesOf, type Item, is, type List, type Plain, unknown, unknownText, type Value } from './values.js';
import { everyWorld, type Worlds } from './worlds.js';

// A list is shared by all worlds; each item says which of them have it.

export function listOfItems(m: Machine, items: Item[], flavor: Flavor = 'list'): List {
  m.spend(1 + items.length * (flavor === 'set' ? 4 : 1));
  return { kind: 'list', flavor, items: flavor === 'set' ? distinct(items) : items };
}

export function listOfValues(m: Machine, values: Value[], flavor: Flavor = 'list'): List {
  return listOfItems(
    m,
    values.flatMap((value) => asItems(m, value)),
    flavor,
  );
}

/** An iterator is modelled as a list of all its items, which can be looped over only once. */
export function iterator(m: Machine, items: Item[]): List {
  return { ...listOfItems(m, items), standsFor: 'iterator' };
}

export function tuple(m: Machine, ...values: Value[]): List {
  return listOfValues(m, values, 'tuple');
}

/** A value as items of a list: one item for each of its cases in the running worlds. */
export function asItems(m: Machine, value: Value, within: Worlds = everyWorld): Item[] {
  return casesOf(value)
    .filter(({ when }) => (when & m.live) !== 0n)
    .map(({ when, value }) => ({ value, when: when & within, at: m.at }));
}

/** What iterating over a value gives. */
export function itemsOf(m: Machine, iterable: Value): Item[] {
  const found: Item[] = [];
  for (const { when, value } of casesOf(iterable)) {
    if ((when & m.live) === 0n) continue;
    const items = plainItems(m, value);
    m.spend(items.length);
    for (const item of items) {
      const shared = item.when & when;
      if ((shared & m.live) !== 0n) found.push({ ...item, when: shared });
    }
  }
  return found;
}

function plainItems(m: Machine, iterable: Plain): Item[] {
  const anything = openItem(m);
  if (is(iterable, 'list')) {
    if (iterable.standsFor !== 'iterator') return iterable.items;
    // In the worlds that have looped over it before, we do not know how many items are left.
    const { spent = 0n, items } = iterable;
    iterable.spent = spent | m.live;
    if (iterable.generator?.isOutdated()) return [anything];
    iterable.generator?.finish();
    return spent === 0n
      ? items
      : [...items.map((item) => ({ ...item, when: item.when & ~spent })), { ...anything, when: spent }];
  }
  if (is(iterable, 'dict')) {
    const keys = [...iterable.entries.values()].map(({ key, when, at }) => ({ value: key, when, at }));
    return iterable.open ? [...keys, anything] : keys;
  }
  if (typeof iterable === 'string' && !iterable.includes(unknownText)) {
    m.spend(iterable.length);
    return [...iterable].map((value) => ({ value, when: everyWorld, at: m.at }));
  }
  const given = is(iterable, 'instance') ? callMethod(m, iterable, '__iter__', []) : undefined;
  if (is(given, 'list')) return given.items;
  return iterable === null ? [] : [anything];
}

/** An item that stands for any number of unknown items. */
export function openItem(m: Machine): Item {
  return { value: unknown(), when: everyWorld, at: m.at, open: true };
}

/**
 * For a change that we could not follow. Puts an open item at both ends, so that every index and the length are
 * unknown.
 */
export function markOrderUnknown(m: Machine, list: List): void {
  addItems(m, list, [openItem(m)], 0);
  addItems(m, list, [openItem(m)]);
}

/**
 * As `itemsOf`, for uses where the order matters. Any order is right for a set of strings, as Python's varies
 * between runs. A set of numbers has a fixed order that we do not know.
 */
export function itemsInOrder(m: Machine, iterable: Value): Item[] {
  const items = itemsOf(m, iterable);
  const isSet = is(iterable, 'list') && iterable.flavor === 'set';
  return isSet && items.filter(({ value }) => numberOf(value) !== undefined).length > 1
    ? [openItem(m)]
    : items;
}

/** Adds items in the running worlds. */
export function addItems(m: Machine, list: List, items: Item[], position = list.items.length): void {
  const isSet = list.flavor === 'set';
  const after = list.items.splice(position);
  m.spend(after.length + items.length * (isSet ? 1 + (position + items.length) / 64 : 1));
  for (const item of items) {
    const duplicate = isSet ? list.items.find(({ value }) => keyOf(value) === keyOf(item.value)) : undefined;
    const added = { ...item, when: item.when & m.live & ~(duplicate?.when ?? 0n) };
    if (added.when !== 0n) list.items.push(added);
  }
  for (const item of after) list.items.push(item);
}

/** Takes items out in the running worlds. */
export function removeItems(m: Machine, list: List, isRemoved: (item: Item, place: number) => boolean): void {
  m.spend(list.items.length / 4);
  list.items = list.items
    .map((item, place) => (isRemoved(item, place) ? { ...item, when: item.when & ~m.live } : item))
    .filter(({ when }) => when !== 0n);
}

function distinct(items: Item[]): Item[] {
  const byKey = new Map<unknown, Item>();
  for (const item of items) {
    const key = keyOf(item.value);
    const earlier = byKey.get(key);
    byKey.set(key, earlier ? { ...earlier, when: earlier.when | item.when } : item);
  }
  return [...byKey.values()];
}

/** Runs `work` once for each different sequence that the running worlds see. */
export function withItems(m: Machine, items: Item[], work: (items: Item[]) => Value): Value {
  let groups = [m.live];
  for (const { when } of items) {
    m.spend(groups.length / 8);
    if ((m.live & ~when) === 0n) continue;
    groups = groups.flatMap((group) => [group & when, group & ~when]).filter((group) => group !== 0n);
  }
  m.spend((groups.length * items.length) / 4);
  return m.fork(
    groups.map((group) => ({ when: group, value: () => work(items.filter(({ when }) => when & group)) })),
  );
}

/** As `withItems`, but the result is unknown if the number of items is. */
export function withValues(m: Machine, iterable: Value, work: (values: Plain[]) => Value): Value {
  return withItems(m, itemsOf(m, iterable), (items) =>
    items.some(({ open }) => open) ? unknown() : work(items.map(({ value }) => value)),
  );
}

/** A list of what `convert` makes of each item. An open item stays as it is. */
export function mapItems(m: Machine, items: Item[], convert: (value: Plain) => Value): List {
  const converted: Item[] = [];
  for (const item of items) {
    if (item.open) converted.push(item);
    else {
      m.only(item.when, () => {
        for (const made of asItems(m, convert(item.value), item.when))
          converted.push({ ...made, at: item.at });
      });
    }
  }
  return listOfItems(m, converted);
}
