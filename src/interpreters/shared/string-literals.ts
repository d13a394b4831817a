import { lookUp } from '../../support/collections.js';

/** The offset of the first `quote` from `from` on that no backslash escapes, or -1. */
export function closingQuote(text: string, from: number, quote: string): number {
  for (let at = from; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === quote) return at;
  }
  return -1;
}

/** A pattern for what follows the backslash in `\x41`, `\u0041`, `\U00000041` or `\101`. */
export const numericEscape = String.raw`x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[0-7]{1,3}`;

const controlCharacters = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** What a backslash and then `code` stand for in Python and in Meson: `code` itself, if it has no other meaning. */
export function escapedCharacter(code: string): string {
  if (/^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
  if (code.length > 1) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
  return lookUp(controlCharacters, code) ?? code;
}
