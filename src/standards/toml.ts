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
      hintAt(text.split('\n')[error.line - 1]?.slice(Math.max(0, error.column - 2), error.column + 1) ?? ''),
    );
  }
}

/** Text that was pasted from a web page or a word processor may look right, and not be. */
function hintAt(around: string): string {
  const stray = /[\u00a0\u2000-\u201f\u2060\u3000\ufeff]/.exec(around)?.[0];
  if (!stray) return 'Correct that line and try again.';
  const code = stray.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `That line has U+${code}, a typographic space, dash or quote. Type a plain one in its place.`;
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
