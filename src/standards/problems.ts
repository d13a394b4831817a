import { isRecord } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/nearest.js';
import { isValidName, normalizeName } from './names.js';
import { quoted } from './quoted.js';
import type { TomlTable } from './toml.js';

export interface Problem {
  severity: 'error' | 'warning';
  /** Dotted, with positions counted from 0: `external.host-requires[1]`. */
  key: string;
  /** What was expected, and what was found. */
  message: string;
}

export const validName = 'a name of letters and digits, with - _ or . between them';

export function keyBelow(parent: string, name: string): string {
  const part = /^[\w-]{1,100}$/.test(name) ? name : quoted(name);
  return parent === '' ? part : `${parent}.${part}`;
}

/** Checks the shape of TOML values and gathers every problem. An absent value is never one. */
export class Checker {
  readonly problems: Problem[] = [];

  error(key: string, message: string): undefined {
    this.problems.push({ severity: 'error', key, message });
  }

  warn(key: string, message: string): undefined {
    this.problems.push({ severity: 'warning', key, message });
  }

  expected(key: string, expected: string, found: unknown): undefined {
    this.error(key, `expected ${expected}, found ${describe(found)}`);
  }

  string(key: string, value: unknown): string | undefined {
    return value === undefined || typeof value === 'string' ? value : this.expected(key, 'a string', value);
  }

  table(key: string, value: unknown): TomlTable | undefined {
    return value === undefined || isRecord(value) ? value : this.expected(key, 'a table', value);
  }

  /** Reads each item of an array, and keeps those that could be read. */
  items<T>(
    key: string,
    value: unknown,
    expected: string,
    read: (key: string, item: unknown) => T | undefined,
  ): T[] {
    if (!Array.isArray(value)) return value === undefined ? [] : (this.expected(key, expected, value) ?? []);
    return value.map((item, index) => read(`${key}[${index}]`, item)).filter((item) => item !== undefined);
  }

  /** Like `items`, for an array of strings. `read` may throw an InputError. */
  strings<T>(key: string, value: unknown, read: (text: string, key: string) => T | undefined): T[] {
    return this.items(key, value, 'an array of strings', (itemKey, item) => this.parsed(itemKey, item, read));
  }

  /** A string through a parser, whose InputError becomes a problem. */
  parsed<T>(key: string, value: unknown, parse: (text: string, key: string) => T): T | undefined {
    const text = this.string(key, value);
    try {
      return text === undefined ? undefined : parse(text, key);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.error(key, error.message);
    }
  }

  /** The entries of a table of extras or groups, by normalised name. */
  named(key: string, value: unknown): Map<string, { key: string; value: unknown }> {
    const entries = new Map<string, { key: string; value: unknown }>();
    for (const [name, item] of Object.entries(this.table(key, value) ?? {})) {
      const itemKey = keyBelow(key, name);
      if (!isValidName(name)) this.expected(itemKey, validName, name);
      const earlier = entries.get(normalizeName(name));
      if (earlier)
        this.error(itemKey, `expected a name of its own, found another spelling of ${earlier.key}`);
      else entries.set(normalizeName(name), { key: itemKey, value: item });
    }
    return entries;
  }

  onlyKeys(key: string, table: TomlTable, allowed: readonly string[], severity: Problem['severity']): void {
    for (const name of Object.keys(table).filter((each) => !allowed.includes(each))) {
      this.problems.push({
        severity,
        key: keyBelow(key, name),
        message: `unknown key. ${didYouMean(name, allowed)}`,
      });
    }
  }
}

function describe(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'string') return `the string ${quoted(value, 60)}`;
  if (typeof value === 'number' || typeof value === 'bigint') return `the number ${value}`;
  if (value instanceof Date) return 'a date';
  if (Array.isArray(value)) return 'an array';
  return isRecord(value) ? 'a table' : String(value);
}
