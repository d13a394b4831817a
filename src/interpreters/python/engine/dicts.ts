import { itemsOf, withValues } from './lists.js';
import type { Machine } from './machine.js';
import { numberOf } from './numbers.js';
import { casesOf, type Dict, is, isVague, type Keywords, type Plain, unknown, type Value } from './values.js';
import { everyWorld } from './worlds.js';

/** The key under which a dict or a set stores a value. Equal numbers, strings, paths and short tuples share one. */
export function keyOf(value: Plain, depth = 0): unknown {
  if (typeof value === 'boolean' || is(value, 'float')) return numberOf(value);
  if (is(value, 'path') || is(value, 'bytes')) return `\0${value.kind} ${value.text}`;
  if (is(value, 'external')) return `\0external ${value.name}`;
  if (!is(value, 'list') || value.items.length > 8 || depth > 2) return value;
  const parts = value.items.map((item) => keyOf(item.value, depth + 1));
  const isShort = (part: unknown): boolean =>
    part === null || (typeof part !== 'object' && `${part}`.length < 500);
  return parts.every(isShort) ? `\0tuple ${JSON.stringify(parts)}` : value;
}

export function newDict(m: Machine, entries: Iterable<[Plain, Value]> = []): Dict {
  const dict: Dict = { kind: 'dict', entries: new Map(), open: false };
  for (const [key, value] of entries) {
    m.spend(1);
    if (key === '**' || isVague(key)) dict.open = true;
    else dict.entries.set(keyOf(key), { key, value, when: everyWorld, at: m.at });
  }
  return dict;
}

/** Sets a key in the running worlds. */
export function setEntry(m: Machine, dict: Dict, key: Value, value: Value, at = m.at): void {
  if (is(key, 'varying')) {
    for (const each of key.cases) m.only(each.when, () => setEntry(m, dict, each.value, value, at));
    return;
  }
  m.spend(2);
  if (typeof key === 'string') m.spendOnText(key.length);
  if (isVague(key) && !is(key, 'external')) {
    dict.open = true;
    return;
  }
  if (typeof key === 'string') dict.scope?.assign(m, key, value);
  const old = dict.entries.get(keyOf(key));
  const when = (old?.when ?? 0n) | m.live;
  dict.entries.set(keyOf(key), { key: old ? old.key : key, value: m.overwrite(old?.value, value), when, at });
}

export function removeEntry(m: Machine, dict: Dict, key: Plain): void {
  const old = dict.entries.get(keyOf(key));
  if (isVague(key)) dict.open = true;
  if (!old) return;
  const when = old.when & ~m.live;
  if (when === 0n) dict.entries.delete(keyOf(key));
  else dict.entries.set(keyOf(key), { ...old, when });
}

/** A key's value, and what `ifAbsent` gives in the worlds that lack the key. */
export function getEntry(m: Machine, dict: Dict, key: Plain, ifAbsent: () => Value): Value {
  if (typeof key === 'string') m.spendOnText(key.length);
  const variable = typeof key === 'string' ? dict.scope?.own(key) : undefined;
  if (variable !== undefined) return variable;
  const entry = dict.entries.get(keyOf(key));
  const absent = dict.open || isVague(key) ? unknown : ifAbsent;
  if (!entry) return absent();
  return m.fork([
    { when: entry.when, value: () => entry.value },
    { when: ~entry.when, value: absent },
  ]);
}

/** `dict.update(other)`, where `other` is a dict or a list of pairs. */
export function updateDict(m: Machine, dict: Dict, other: Value): void {
  m.split(other, (source) => {
    if (is(source, 'dict')) {
      dict.open ||= source.open;
      for (const { key, value, when, at } of [...source.entries.values()]) {
        m.only(when, () => setEntry(m, dict, key, value, at));
      }
    } else {
      for (const pair of itemsOf(m, source)) m.only(pair.when, () => addPair(m, dict, pair.value));
    }
    return null;
  });
}

function addPair(m: Machine, dict: Dict, pair: Plain): void {
  if (!is(pair, 'list') || pair.items.some(({ open }) => open)) dict.open = true;
  withValues(m, pair, ([key = unknown(), value = unknown()]) => {
    setEntry(m, dict, key, value);
    return null;
  });
}

/** The keywords that `**mapping` passes. A key that only some worlds have is None in the others. */
export function keywordsOf(m: Machine, mapping: Value): Keywords {
  const merged = newDict(m);
  for (const { when, value } of casesOf(mapping)) m.only(when, () => updateDict(m, merged, value));
  const keywords = new Map<string, Value>(merged.open ? [['**', unknown()]] : []);
  for (const { key } of merged.entries.values()) {
    if (typeof key === 'string')
      keywords.set(
        key,
        getEntry(m, { ...merged, open: false }, key, () => null),
      );
  }
  return keywords;
}
