import { keyBelow, type Problem, StrictChecker } from './checker.js';
import { isRecord, lookUp } from './collections.js';
import type { InputError } from './errors.js';

/** A file of the user's. Mappings are written for other tools too, so an unknown key there is only a warning. */
interface Document {
  checker: StrictChecker;
  unknownKeys: Problem['severity'];
}

/** One table in a file of the user's. It knows its place, so that each value is checked by its name alone. */
export class TableReader {
  readonly file: string;
  /** The table's own dotted key. */
  readonly path: string;
  readonly #document: Document;
  readonly #checker: StrictChecker;
  readonly #values: Record<string, unknown>;

  /** With `keys`, no others are allowed, and `Index_URL` counts as `index-url`. */
  constructor(value: unknown, file: string | Document, path: string, keys?: readonly string[]) {
    this.#document =
      typeof file === 'string' ? { checker: new StrictChecker(file), unknownKeys: 'error' } : file;
    this.#checker = this.#document.checker;
    this.file = this.#checker.file;
    this.path = path;
    const table = this.#checker.table(path, value) ?? {};
    this.#values = keys ? this.#withKnownKeys(table, keys) : table;
  }

  keys(): string[] {
    return Object.keys(this.#values);
  }

  /** JSON's null counts as absent. */
  raw(key: string): unknown {
    return lookUp(this.#values, key) ?? undefined;
  }

  has(key: string): boolean {
    return this.raw(key) !== undefined;
  }

  string(key: string): string | undefined {
    return this.#checker.string(this.#dotted(key), this.raw(key), 'a string in quotes');
  }

  boolean(key: string): boolean | undefined {
    return this.#checker.boolean(this.#dotted(key), this.raw(key));
  }

  count(key: string): number | undefined {
    return this.#checker.count(this.#dotted(key), this.raw(key));
  }

  choice<T extends string>(key: string, choices: readonly T[]): T | undefined {
    return this.#checker.choice(this.#dotted(key), this.raw(key), choices);
  }

  /** A lone string counts as a list of one. */
  strings(key: string): string[] | undefined {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    return this.#checker.strings(this.#dotted(key), typeof value === 'string' ? [value] : value, (text) =>
      text.trim(),
    );
  }

  /** A table whose keys are the user's own and whose values are strings. */
  stringTable(key: string): [key: string, value: string][] {
    const table = this.table(key);
    return table.keys().map((name) => [name, table.string(name) ?? '']);
  }

  /** An absent table reads as an empty one. */
  table(key: string, keys?: readonly string[]): TableReader {
    return new TableReader(this.raw(key), this.#document, this.#dotted(key), keys);
  }

  /** `[key]` or `[[key]]`. */
  tables(key: string, keys: readonly string[]): TableReader[] {
    if (isRecord(this.raw(key))) return [this.table(key, keys)];
    const read = (path: string, item: unknown): TableReader =>
      new TableReader(item, this.#document, path, keys);
    return this.#checker.items(this.#dotted(key), this.raw(key), 'a table, or an array of tables', read);
  }

  wrong(key: string, expected: string, found: unknown = this.raw(key)): InputError {
    return this.#checker.wrong(this.#dotted(key), expected, found);
  }

  warn(key: string, message: string): void {
    this.#checker.warn(this.#dotted(key), message);
  }

  #dotted(key: string): string {
    return keyBelow(this.path, key);
  }

  #withKnownKeys(table: Record<string, unknown>, keys: readonly string[]): Record<string, unknown> {
    const { unknownKeys } = this.#document;
    const values: Record<string, unknown> = {};
    for (const [written, value] of Object.entries(table)) {
      const key = keys.includes(written) ? written : keys.find((known) => folded(known) === folded(written));
      if (key === undefined || (key !== written && unknownKeys === 'warning'))
        this.#checker.unknownKey(this.path, written, keys, unknownKeys);
      if (key === undefined) continue;
      if (key in values) this.#checker.error(this.#dotted(key), 'it is given twice, in two spellings');
      values[key] = value;
    }
    return values;
  }
}

function folded(key: string): string {
  return key.trim().toLowerCase().replaceAll('_', '-');
}
