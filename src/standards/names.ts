import { type Checker, keyBelow } from '../support/checker.js';

/** PEP 503: the form in which names of projects, extras and dependency groups compare. */
export function normalizeName(name: string): string {
  return name.replace(/[-_.]+/g, '-').toLowerCase();
}

export function isValidName(name: string): boolean {
  return /^[A-Za-z0-9](?:[\w.-]*[A-Za-z0-9])?$/.test(name);
}

export const validName = 'a name of letters and digits, with - _ or . between them';

/** The entries of a table of extras or groups, by normalised name. */
export function namedEntries(
  checker: Checker,
  key: string,
  value: unknown,
): Map<string, { key: string; value: unknown }> {
  const entries = new Map<string, { key: string; value: unknown }>();
  for (const [name, item] of Object.entries(checker.table(key, value) ?? {})) {
    const itemKey = keyBelow(key, name);
    if (!isValidName(name)) checker.expected(itemKey, validName, name);
    const earlier = entries.get(normalizeName(name));
    if (earlier)
      checker.error(itemKey, `expected a name of its own, found another spelling of ${earlier.key}`);
    else entries.set(normalizeName(name), { key: itemKey, value: item });
  }
  return entries;
}
