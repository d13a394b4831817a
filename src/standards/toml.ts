import { parse, TomlError } from 'smol-toml';
import { isRecord, lookUp } from '../support/collections.js';
import { InputError } from '../support/errors.js';

export type TomlTable = Record<string, unknown>;

export function parseToml(text: string, file: string): TomlTable {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split('\n', 1)[0]?.replace(/^Invalid TOML document: /, '');
    throw new InputError(
      `${file} is not valid TOML: ${cause} (line ${error.line}, column ${error.column})`,
      'Correct that line and try again.',
    );
  }
}

// These accessors are lenient: a value of the wrong type counts as absent.

export function valueAt(root: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (isRecord(value) ? lookUp(value, key) : undefined), root);
}

export function tableAt(root: unknown, ...keys: string[]): TomlTable | undefined {
  const value = valueAt(root, ...keys);
  return isRecord(value) ? value : undefined;
}

export function stringAt(root: unknown, ...keys: string[]): string | undefined {
  const value = valueAt(root, ...keys);
  return typeof value === 'string' ? value : undefined;
}

/** A list of strings; a lone string counts as a list of one. */
export function stringsAt(root: unknown, ...keys: string[]): string[] | undefined {
  const value = valueAt(root, ...keys);
  if (typeof value === 'string') return [value];
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : undefined;
}

export function tablesAt(root: unknown, ...keys: string[]): TomlTable[] {
  const value = valueAt(root, ...keys);
  return Array.isArray(value) ? value.filter(isRecord) : [];
}
