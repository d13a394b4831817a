import { isRecord } from './collections.js';
import { InputError } from './errors.js';
import { didYouMean } from './nearest.js';
import { listOf, quoted } from './text.js';

export interface Problem {
  severity: 'error' | 'warning';
  /** Dotted, with positions counted from 0: `external.host-requires[1]`. */
  key: string;
  /** What was expected, and what was found. */
  message: string;
}

export function keyBelow(parent: string, name: string): string {
  const part = /^[\w$-]{1,100}$/.test(name) ? name : quoted(name);
  return parent === '' ? part : `${parent}.${part}`;
}

/** Checks the shape of values from TOML or JSON, and gathers every problem. An absent value is no problem. */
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

  unknownKey(key: string, name: string, allowed: readonly string[], severity: Problem['severity']): void {
    this.problems.push({
      severity,
      key: keyBelow(key, name),
      message: `unknown key. ${didYouMean(name, allowed)}`,
    });
  }

  string(key: string, value: unknown, expected = 'a string'): string | undefined {
    return value === undefined || typeof value === 'string' ? value : this.expected(key, expected, value);
  }

  boolean(key: string, value: unknown): boolean | undefined {
    return value === undefined || typeof value === 'boolean'
      ? value
      : this.expected(key, 'true or false', value);
  }

  count(key: string, value: unknown): number | undefined {
    const isCount = typeof value === 'number' && Number.isInteger(value) && value >= 0;
    return value === undefined || isCount ? value : this.expected(key, 'a whole number', value);
  }

  /** In any letter case. */
  choice<T extends string>(key: string, value: unknown, choices: readonly T[]): T | undefined {
    const chosen = choices.find(
      (choice) => typeof value === 'string' && choice === value.trim().toLowerCase(),
    );
    return value === undefined || chosen ? chosen : this.expected(key, listOf(choices, 'or'), value);
  }

  table(key: string, value: unknown): Record<string, unknown> | undefined {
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

  onlyKeys(key: string, table: object, allowed: readonly string[], severity: Problem['severity']): void {
    for (const name of Object.keys(table))
      if (!allowed.includes(name)) this.unknownKey(key, name, allowed, severity);
  }
}

/** For a file that we cannot go on without: its first error is thrown. Warnings are still gathered. */
export class StrictChecker extends Checker {
  readonly file: string;
  readonly #hint: string;

  constructor(file: string, hint = 'Correct that value.') {
    super();
    this.file = file;
    this.#hint = hint;
  }

  override error(key: string, message: string): never {
    throw new InputError(`${this.#place(key)}: ${message}`, this.#hint);
  }

  override expected(key: string, expected: string, found: unknown): never {
    throw this.wrong(key, expected, found);
  }

  override unknownKey(
    key: string,
    name: string,
    allowed: readonly string[],
    severity: Problem['severity'],
  ): void {
    if (severity === 'error')
      throw new InputError(`${this.file}: unknown key ${keyBelow(key, name)}`, didYouMean(name, allowed));
    super.unknownKey(key, name, allowed, severity);
  }

  wrong(key: string, expected: string, found: unknown): InputError {
    // The number is not shown, as the parser has turned 3.10 into 3.1.
    if (typeof found === 'number' && expected.startsWith('a string'))
      return new InputError(
        `${this.#place(key)} must be ${expected}, but is a number`,
        'Put quotes around it.',
      );
    return new InputError(`${this.#place(key)} must be ${expected}, but is ${describe(found)}`, this.#hint);
  }

  #place(key: string): string {
    return key === '' ? this.file : `${this.file}: ${key}`;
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
