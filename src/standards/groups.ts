// PEP 735's dependency groups.

import { Checker, keyBelow, type Problem } from '../support/checker.js';
import { isRecord } from '../support/collections.js';
import { LimitError, type Limits } from '../support/limits.js';
import { quoted } from '../support/text.js';
import { namedEntries, normalizeName } from './names.js';
import { readRequirement } from './requirement.js';
import type { Requirement } from './types.js';

type Member<T> = { item: T } | { include: string; key: string };

/** `[dependency-groups]`, by normalised name. Sloppy requirements are repaired; what is beyond repair is a problem. */
export function readDependencyGroups(
  table: unknown,
  limits: Limits,
): { groups: Record<string, Requirement[]>; problems: Problem[] } {
  const checker = new Checker();
  const groups = expandGroups(
    'dependency-groups',
    table,
    (text) => readRequirement(text, limits).value,
    checker,
    limits,
  );
  return { groups: Object.fromEntries(groups), problems: checker.problems };
}

/** Reads each string with `read`, and expands includes in place. Repeats stay. */
export function expandGroups<T>(
  key: string,
  table: unknown,
  read: (text: string, key: string) => T,
  checker: Checker,
  limits: Limits,
): Map<string, T[]> {
  const declared = new Map<string, Member<T>[]>();
  for (const [name, group] of namedEntries(checker, key, table)) {
    declared.set(
      name,
      checker.items(group.key, group.value, 'an array', (itemKey, item) =>
        readMember(itemKey, item, read, checker),
      ),
    );
  }
  const expanded = new Map<string, T[]>();
  let total = 0;

  function expand(name: string, outer: readonly string[]): T[] {
    if (outer.length > limits.nesting) throw new LimitError(`[${key}]`, 'nesting', limits);
    const path = [...outer, name];
    const items =
      expanded.get(name) ??
      (declared.get(name) ?? []).flatMap((member) => {
        const added = 'item' in member ? [member.item] : included(member.include, member.key, path);
        // Groups that each include the last one twice would otherwise fill the memory.
        total += added.length;
        if (total > limits.entries) throw new LimitError(`[${key}]`, 'entries', limits);
        return added;
      });
    expanded.set(name, items);
    return items;
  }

  function included(name: string, itemKey: string, path: readonly string[]): T[] {
    if (!declared.has(name))
      checker.error(itemKey, `expected the name of a group in this table, found ${quoted(name)}`);
    else if (!path.includes(name)) return expand(name, path);
    else
      checker.error(
        itemKey,
        `expected no cycle of includes, found ${quoted([...path.slice(path.indexOf(name)), name].join(' -> '))}`,
      );
    return [];
  }

  return new Map([...declared.keys()].map((name) => [name, expand(name, [])]));
}

function readMember<T>(
  key: string,
  value: unknown,
  read: (text: string, key: string) => T,
  checker: Checker,
): Member<T> | undefined {
  if (typeof value === 'string') return checker.parsed(key, value, (text) => ({ item: read(text, key) }));
  if (!isRecord(value) || Object.keys(value).join() !== 'include-group') {
    return checker.expected(key, 'a string, or a table with only the key include-group', value);
  }
  return checker.parsed(keyBelow(key, 'include-group'), value['include-group'], (name) => ({
    include: normalizeName(name),
    key,
  }));
}
