import type { Machine } from './machine.js';
import { floatText, isInexactInteger } from './numbers.js';
import { is, type Plain, unknown, unknownText } from './values.js';

/** `str(value)`, with `unknownText` for what is unknown. */
export function textOf(value: Plain | undefined): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return isInexactInteger(value) ? unknownText : String(value);
  if (is(value, 'float')) return floatText(value.value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null) return 'None';
  if (is(value, 'path')) return value.text;
  // Our models of objects such as versions keep their text in `__text__`.
  const text = is(value, 'instance') ? value.attributes.get('__text__') : undefined;
  return typeof text === 'string' ? text : unknownText;
}

/** A computed string as a value. Its length counts against the limit on steps. */
export function newText(m: Machine, text: string): Plain {
  m.spendOnText(text.length);
  return textOrUnknown(text);
}

function textOrUnknown(text: string): Plain {
  return text === unknownText ? unknown() : text;
}

/** Counts the steps before joining, so that no string can grow past the limit. */
export function joinTexts(m: Machine, parts: string[], separator = ''): Plain {
  m.spendOnText(parts.reduce((length, part) => length + part.length + separator.length, 0));
  return textOrUnknown(parts.join(separator));
}

/** Python counts a character beyond U+FFFF once, and JavaScript twice. */
export function hasWideCharacters(text: string): boolean {
  return /[\ud800-\udfff]/.test(text);
}

/** What `str.isspace` accepts, as the inside of a character class. */
export const spaces = String.raw`\t-\r\x1c-\x20\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000`;

const escapes: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** `repr(value)`. Which characters outside printable ASCII are escaped depends on Python's version. */
export function reprOf(value: Plain): string {
  if (typeof value !== 'string')
    return typeof value === 'object' && value && !is(value, 'float') ? unknownText : textOf(value);
  if (/[^\t\n\r -~\uffff]/.test(value)) return unknownText;
  const quote = value.includes("'") && !value.includes('"') ? '"' : "'";
  const escaped = value.replace(/[\\\n\r\t]/g, (character) => escapes[character] ?? character);
  return quote + escaped.replaceAll(quote, `\\${quote}`) + quote;
}

/** `join` for `os.path.join`. */
export function lastName(dotted: string): string {
  return dotted.slice(dotted.lastIndexOf('.') + 1);
}
