import { call, callMethod } from './calls.js';
import { getEntry, removeEntry, setEntry } from './dicts.js';
import { fail } from './exceptions.js';
import { addItems, itemsFor, itemsOf, listOfItems, removeItems, withItems } from './lists.js';
import type { Machine } from './machine.js';
import { made } from './text.js';
import { type Dict, type Item, is, isVague, type List, type Plain, unknown, type Value } from './values.js';

export function getItem(m: Machine, container: Value, index: Value): Value {
  return m.splitAll([container, index], ([from = null, key = null]) => {
    if (is(from, 'dict')) return getEntry(m, from, key, () => absentKey(m, from, key));
    if (is(from, 'instance')) return callMethod(m, from, '__getitem__', [key]) ?? unknown();
    if (typeof key !== 'number' && typeof key !== 'boolean') return unknown();
    if (typeof from === 'string')
      return isVague(from) ? unknown() : (from.at(Number(key)) ?? fail(m, 'IndexError'));
    return is(from, 'list') ? withItemAt(m, from, Number(key), ({ value }) => value) : unknown();
  });
}

function absentKey(m: Machine, dict: Dict, key: Plain): Value {
  if (dict.factory === undefined) return fail(m, 'KeyError');
  const value = call(m, dict.factory, []);
  setEntry(m, dict, key, value);
  return value;
}

/** Runs `work` on the item that each of the running worlds has at an index. */
export function withItemAt(m: Machine, list: List, index: number, work: (item: Item) => Value): Value {
  return withItems(m, list.items, (items) => {
    const passed = index < 0 ? items.slice(index) : items.slice(0, index + 1);
    if (passed.some(({ open }) => open)) return unknown();
    const item = items.at(index);
    return item ? work(item) : fail(m, 'IndexError');
  });
}

export function setItem(m: Machine, container: Value, index: Value, value: Value): void {
  m.splitAll([container, index], ([into = null, key = null]) => {
    if (is(into, 'dict')) setEntry(m, into, key, value);
    else if (is(into, 'instance')) callMethod(m, into, '__setitem__', [key, value]);
    else if (is(into, 'list') && typeof key === 'number') {
      withItemAt(m, into, key, (old) => {
        addItems(m, into, itemsFor(m, value), into.items.indexOf(old));
        removeItems(m, into, (item) => item === old);
        return null;
      });
    }
    return null;
  });
}

export function deleteItem(m: Machine, container: Value, index: Value): void {
  m.splitAll([container, index], ([from = null, key = null]) => {
    if (is(from, 'dict')) removeEntry(m, from, key);
    if (!is(from, 'list') || typeof key !== 'number') return null;
    return withItemAt(m, from, key, (old) => {
      removeItems(m, from, (item) => item === old);
      return null;
    });
  });
}

export function getSlice(m: Machine, container: Value, bounds: Value[]): Value {
  return m.splitAll([container, ...bounds], ([from = null, ...limits]) => {
    if (limits.some((limit) => limit !== null && typeof limit !== 'number')) return unknown();
    const [start, end, step = 1] = limits.map((limit) => (typeof limit === 'number' ? limit : undefined));
    const whole = start === undefined && end === undefined;
    if (typeof from === 'string')
      return step === 1 && !isVague(from) ? made(m, from.slice(start, end)) : unknown();
    if (!is(from, 'list') || (step !== 1 && !(step === -1 && whole))) return unknown();
    if (whole) return listOfItems(m, step === 1 ? [...from.items] : from.items.toReversed(), from.flavor);
    return withItems(m, from.items, (items) =>
      items.some(({ open }) => open) ? unknown() : listOfItems(m, items.slice(start, end), from.flavor),
    );
  });
}

/** `list[:] = values` replaces the items; any other slice is taken to add some. */
export function setSlice(m: Machine, container: Value, isWhole: boolean, values: Value): void {
  m.split(container, (list) => {
    if (!is(list, 'list')) return null;
    const items = itemsOf(m, values);
    if (isWhole) removeItems(m, list, () => true);
    addItems(m, list, items, 0);
    return null;
  });
}
