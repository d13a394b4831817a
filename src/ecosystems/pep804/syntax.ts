import { isRecord } from '../../support/collections.js';
import { InputError, messageOf } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import { didYouMean } from '../../support/nearest.js';
import { listOf, oneLine, printable } from '../../support/text.js';

const hint = 'Correct the file: it must be a PEP 804 mapping, as docs/mappings.md describes.';

export function parseJsonDocument(text: string, path: string): JsonNode {
  if (text.trim() === '') throw new InputError(`${path} is empty`, hint);
  try {
    return new JsonNode(JSON.parse(text), '', path, []);
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line = position && ` (line ${text.slice(0, Number(position)).split('\n').length})`;
    const cause = oneLine(messageOf(error).replace(/( in JSON)? at position.*| is not valid JSON$/, ''));
    throw new InputError(`${path} is not valid JSON: ${cause}${line ?? ''}`, hint);
  }
}

/** A value in a mapping file that knows its place, so that a complaint can name it. */
export class JsonNode {
  readonly value: unknown;
  readonly notes: Note[];
  private readonly key: string;
  private readonly path: string;

  constructor(value: unknown, key: string, path: string, notes: Note[]) {
    this.value = value;
    this.key = key;
    this.path = path;
    this.notes = notes;
  }

  get isPresent(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get isObject(): boolean {
    return isRecord(this.value);
  }

  optional<T>(read: (node: JsonNode) => T): T | undefined {
    return this.isPresent ? read(this) : undefined;
  }

  /** An object's fields, in any letter case and with `-` for `_`. A key outside `known` draws a note. */
  fields(known?: readonly string[]): (name: string) => JsonNode {
    if (!isRecord(this.value)) this.refuse('an object');
    const values = new Map<string, unknown>();
    for (const [written, value] of Object.entries(this.value)) {
      const name = written.trim().toLowerCase().replaceAll('-', '_');
      values.set(name, value);
      if (known && !known.includes(written))
        this.warn(`has the key "${written}", which PEP 804 does not. ${didYouMean(name, known)}`);
    }
    return (name) => this.child(values.get(name), this.key === '' ? name : `${this.key}.${name}`);
  }

  items(): JsonNode[] {
    if (!Array.isArray(this.value)) this.refuse('a list');
    return this.value.map((item, index) => this.child(item, `${this.key}[${index}]`));
  }

  oneOrMore(): JsonNode[] {
    return Array.isArray(this.value) ? this.items() : [this];
  }

  text(): string {
    const text = typeof this.value === 'string' ? this.value.trim() : '';
    if (text === '' || text.includes('\n') || printable(text) !== text) this.refuse('one line of text');
    return text;
  }

  oneOf<const T>(choices: readonly T[]): T {
    const choice = choices.find((candidate) => candidate === this.value);
    const spelled = choices.map((candidate) => JSON.stringify(candidate));
    return choice ?? this.refuse(listOf(spelled, 'or'));
  }

  warn(complaint: string): void {
    this.notes.push({ code: 'mapping-untidy', message: oneLine(`${this.place()} ${complaint}`) });
  }

  refuse(expected: string): never {
    throw new InputError(`${this.place()} must be ${expected}; found ${describe(this.value)}`, hint);
  }

  private place(): string {
    return this.key === '' ? this.path : `${this.path}: ${this.key}`;
  }

  private child(value: unknown, key: string): JsonNode {
    return new JsonNode(value, key, this.path, this.notes);
  }
}

function describe(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (isRecord(value))
    return oneLine(`an object with the keys [${Object.keys(value).slice(0, 8).join(', ')}]`);
  return oneLine(JSON.stringify(value).slice(0, 80));
}
