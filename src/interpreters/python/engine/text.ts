import type { Machine } from './machine.js';
import { floatText, isRounded } from './numbers.js';
import { hole, is, type Plain, unknown } from './values.js';

/** `str(value)`, with a hole for what is unknown. */
export function textOf(value: Plain | undefined): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return isRounded(value) ? hole : String(value);
  if (is(value, 'float')) return floatText(value.value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null) return 'None';
  if (is(value, 'path')) return value.text;
  // Versions, and other objects of ours that stand for a text.
  const text = is(value, 'instance') ? value.attributes.get('__text__') : undefined;
  return typeof text === 'string' ? text : hole;
}

/** A string that was put together: paid for, and unknown if it is nothing but a hole. */
export function made(m: Machine, text: string): Plain {
  m.spendOnText(text.length);
  return text === hole ? unknown() : text;
}

/** Pays before the parts are joined, so that no string can outgrow the limit. */
export function joinTexts(m: Machine, parts: string[], separator = ''): Plain {
  m.spendOnText(parts.reduce((length, part) => length + part.length + separator.length, 0));
  const text = parts.join(separator);
  return text === hole ? unknown() : text;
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
    return typeof value === 'object' && value && !is(value, 'float') ? hole : textOf(value);
  if (/[^\t\n\r -~\uffff]/.test(value)) return hole;
  const quote = value.includes("'") && !value.includes('"') ? '"' : "'";
  const escaped = value.replace(/[\\\n\r\t]/g, (character) => escapes[character] ?? character);
  return quote + escaped.replaceAll(quote, `\\${quote}`) + quote;
}
