import { call, callMethod } from './calls.js';
import { getEntry, removeEntry, setEntry } from './dicts.js';
import { fail, isCaught } from './exceptions.js';
import {
  addItems,
  asItems,
  itemsOf,
  listOfItems,
  markOrderUnknown,
  removeItems,
  withItems,
} from './lists.js';
import type { Machine } from './machine.js';
import { numberOf } from './numbers.js';
import { hasWideCharacters, newText } from './text.js';
import { type Dict, type Item, is, isVague, type List, type Plain, unknown, type Value } from './values.js';

export function getItem(m: Machine, container: Value, index: Value): Value {
  return m.splitAll([container, index], ([from = null, key = null]) => {
    if (is(from, 'dict')) return getEntry(m, from, key, () => absentKey(m, from, key));
    if (is(from, 'instance')) return callMethod(m, from, '__getitem__', [key]) ?? unknown();
    if (typeof key !== 'number' && typeof key !== 'boolean') return unknown();
    if (typeof from === 'string')
      return isVague(from) ? unknown() : (charactersOf(m, from).at(Number(key)) ?? fail(m, 'IndexError'));
    return is(from, 'list') ? withItemAt(m, from, Number(key), ({ value }) => value) : unknown();
  });
}

/** A text as something that can be indexed by code point, as Python indexes it. */
export function charactersOf(m: Machine, text: string): string | string[] {
  m.spendOnText(text.length / 8);
  if (!hasWideCharacters(text)) return text;
  m.spendOnText(text.length);
  return [...text];
}

function absentKey(m: Machine, dict: Dict, key: Plain): Value {
  if (dict.factory === undefined) return fail(m, 'KeyError');
  const value = call(m, dict.factory, []);
  setEntry(m, dict, key, value);
  return value;
}

/** Runs `work` on the item that each of the running worlds has at an index. */
function withItemAt(m: Machine, list: List, index: number, work: (item: Item) => Value): Value {
  return withItems(m, list.items, (items) => {
    if (passesOpenItem(items, index)) return unknown();
    const item = items.at(index);
    return item ? work(item) : fail(m, 'IndexError');
  });
}

export function setItem(m: Machine, container: Value, index: Value, value: Value): void {
  m.splitAll([container, index], ([into = null, key = null]) => {
    if (is(into, 'dict')) setEntry(m, into, key, value);
    else if (is(into, 'instance')) callMethod(m, into, '__setitem__', [key, value]);
    else if (is(into, 'list')) replaceAt(m, into, key, () => asItems(m, value));
    return null;
  });
}

/** Puts other items, or none, in the place of one. Gives the old value. */
export function replaceAt(m: Machine, list: List, index: Plain, replacement: () => Item[] = () => []): Value {
  const position = numberOf(index) ?? 0;
  let isFollowed = numberOf(index) !== undefined;
  const old = withItems(m, list.items, (items) => {
    isFollowed &&= !passesOpenItem(items, position);
    if (!isFollowed) return unknown();
    const item = items.at(position);
    if (!item) return fail(m, 'IndexError');
    const start = (position + items.length) % items.length;
    replaceSpan(m, list, start, start + 1, replacement());
    return item.value;
  });
  if (!isFollowed) markOrderUnknown(m, list);
  return old;
}

/** Replaces the items from `start` up to `end`, as the running worlds count them. These must all see the same list. */
function replaceSpan(m: Machine, list: List, start: number, end: number, added: Item[]): void {
  const places = list.items.flatMap(({ when }, place) => (when & m.live ? [place] : []));
  const removed = new Set(places.slice(start, end));
  addItems(m, list, added, places[Math.max(start, end)] ?? list.items.length);
  removeItems(m, list, (_, place) => removed.has(place));
}

function passesOpenItem(items: Item[], index: number): boolean {
  return (index < 0 ? items.slice(index) : items.slice(0, index + 1)).some(({ open }) => open);
}

export function deleteItem(m: Machine, container: Value, index: Value): void {
  m.splitAll([container, index], ([from = null, key = null]) => {
    if (is(from, 'dict')) {
      if (isCaught(m, 'KeyError')) getEntry(m, from, key, () => fail(m, 'KeyError'));
      removeEntry(m, from, key);
    }
    if (is(from, 'instance')) callMethod(m, from, '__delitem__', [key]);
    return is(from, 'list') ? replaceAt(m, from, key) : null;
  });
}

export function getSlice(m: Machine, container: Value, bounds: Value[]): Value {
  return m.splitAll([container, ...bounds], ([from = null, ...limits]) => {
    if (limits.some((limit) => limit !== null && typeof limit !== 'number')) return unknown();
    const [start, end, step = 1] = limits.map((limit) => (typeof limit === 'number' ? limit : undefined));
    const whole = start === undefined && end === undefined;
    if (typeof from === 'string') {
      if (step !== 1 || isVague(from)) return unknown();
      const part = charactersOf(m, from).slice(start, end);
      return newText(m, typeof part === 'string' ? part : part.join(''));
    }
    if (!is(from, 'list') || (step !== 1 && !(step === -1 && whole))) return unknown();
    if (from.standsFor) return unknown();
    if (whole) return listOfItems(m, step === 1 ? [...from.items] : from.items.toReversed(), from.flavor);
    return withItems(m, from.items, (items) =>
      items.some(({ open }) => open) ? unknown() : listOfItems(m, items.slice(start, end), from.flavor),
    );
  });
}

/** `list[start:end] = values`. With None for the values it is `del`. */
export function setSlice(m: Machine, container: Value, bounds: Value[], values: Value): void {
  m.splitAll([container, ...bounds], ([list, start = null, end = null, step = null]) => {
    if (!is(list, 'list')) return null;
    const added = itemsOf(m, values);
    if (start === null && end === null && step === null) {
      removeItems(m, list, () => true);
      addItems(m, list, added);
      return null;
    }
    const [from, to] = [numberOf(start ?? 0), numberOf(end ?? list.items.length)];
    return withItems(m, list.items, (items) => {
      const clamped = (index: number): number => (index < 0 ? Math.max(0, index + items.length) : index);
      const isCounted = to === 0 || !items.some(({ open }) => open);
      if (from !== undefined && to !== undefined && step === null && isCounted)
        replaceSpan(m, list, clamped(from), clamped(to), added);
      else {
        addItems(m, list, added, 0);
        markOrderUnknown(m, list);
      }
      return null;
    });
  });
}
