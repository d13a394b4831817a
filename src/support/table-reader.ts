import { isRecord, lookUp } from './collections.js';
import { InputError } from './errors.js';
import { didYouMean } from './nearest.js';
import { listOf } from './text.js';

/** Reads a table of one of the user's TOML files, and refuses unknown keys and wrong types by dotted key. */
export class TableReader {
  readonly file: string;
  readonly #path: string;
  readonly #values: Record<string, unknown>;

  /** With `keys`, no others are allowed, and `Index_URL` counts as `index-url`. */
  constructor(value: unknown, file: string, path: string, keys?: readonly string[]) {
    this.file = file;
    this.#path = path;
    if (!isRecord(value)) throw this.#wrong(path, 'a table', value);
    this.#values = keys ? this.#withKnownKeys(value, keys) : value;
  }

  keys(): string[] {
    return Object.keys(this.#values);
  }

  raw(key: string): unknown {
    return lookUp(this.#values, key);
  }

  string(key: string): string | undefined {
    const value = this.raw(key);
    if (value === undefined || typeof value === 'string') return value;
    throw this.wrong(key, 'a string in quotes');
  }

  boolean(key: string): boolean | undefined {
    const value = this.raw(key);
    if (value === undefined || typeof value === 'boolean') return value;
    throw this.wrong(key, 'true or false');
  }

  count(key: string): number | undefined {
    const value = this.raw(key);
    if (value === undefined || (typeof value === 'number' && Number.isInteger(value) && value >= 0))
      return value;
    throw this.wrong(key, 'a whole number');
  }

  choice<T extends string>(key: string, choices: readonly T[]): T | undefined {
    const value = this.string(key)?.trim().toLowerCase();
    const chosen = choices.find((choice) => choice === value);
    if (value !== undefined && chosen === undefined) throw this.wrong(key, listOf(choices, 'or'));
    return chosen;
  }

  /** A lone string counts as a list of one. */
  strings(key: string): string[] | undefined {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    const items: unknown[] = Array.isArray(value) ? value : [value];
    if (items.every((item) => typeof item === 'string')) return items.map((item) => item.trim());
    throw this.wrong(key, 'a list of strings');
  }

  /** A table whose keys are the user's own and whose values are strings. */
  stringTable(key: string): [key: string, value: string][] {
    const table = this.table(key);
    return table.keys().map((name) => [name, table.string(name) ?? '']);
  }

  /** An absent table reads as an empty one. */
  table(key: string, keys?: readonly string[]): TableReader {
    return new TableReader(this.raw(key) ?? {}, this.file, this.#dotted(key), keys);
  }

  /** `[key]` or `[[key]]`. */
  tables(key: string, keys: readonly string[]): TableReader[] {
    return [this.raw(key) ?? []]
      .flat()
      .map((item) => new TableReader(item, this.file, this.#dotted(key), keys));
  }

  wrong(key: string, expected: string, found: unknown = this.raw(key)): InputError {
    return this.#wrong(this.#dotted(key), expected, found);
  }

  #wrong(dottedKey: string, expected: string, found: unknown): InputError {
    const shown =
      typeof found === 'object'
        ? kindOf(found)
        : JSON.stringify(typeof found === 'bigint' ? `${found}` : found);
    return new InputError(
      `${this.file}: ${dottedKey} must be ${expected}, but is ${shown}`,
      'Correct that value.',
    );
  }

  #dotted(key: string): string {
    return this.#path === '' ? key : `${this.#path}.${key}`;
  }

  #withKnownKeys(table: Record<string, unknown>, keys: readonly string[]): Record<string, unknown> {
    const values: Record<string, unknown> = {};
    for (const [written, value] of Object.entries(table)) {
      const key = written.trim().toLowerCase().replaceAll('_', '-');
      if (!keys.includes(key)) {
        throw new InputError(`${this.file}: unknown key ${this.#dotted(written)}`, didYouMean(key, keys));
      }
      if (key in values) {
        throw new InputError(
          `${this.file}: ${this.#dotted(key)} is given twice, in two spellings`,
          'Keep one of them.',
        );
      }
      values[key] = value;
    }
    return values;
  }
}

function kindOf(value: object | null): string {
  if (Array.isArray(value)) return 'a list of other values';
  return value instanceof Date ? 'a date' : 'a table';
}
