// Python source as ruff's formatter writes it at Spack's settings, in which upstream's text is only ever a
// string, a docstring or a comment.
import { oneLine, wrap } from '../../support/text.js';

const columns = 99;

/** A string literal, all in ASCII so that its length is its width. */
export function literal(text: string): string {
  const escaped = text.replace(/[^ !#-[\]-~]/gu, (character) => {
    if (character === '\\') return '\\\\';
    const code = (character.codePointAt(0) ?? 0).toString(16);
    if (code.length <= 2) return `\\x${code.padStart(2, '0')}`;
    return code.length <= 4 ? `\\u${code.padStart(4, '0')}` : `\\U${code.padStart(8, '0')}`;
  });
  return `"${escaped}"`;
}

/** Whether a line stays within the limit once it is indented by `depth` levels. */
function fitsAt(depth: number, line: string): boolean {
  return depth * 4 + line.length <= columns;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

/** Tells ruff to accept a line that is too long. It accepts a single word anyway. */
function excused(depth: number, line: string): string {
  return fitsAt(depth, line) || !line.trim().includes(' ') ? line : `${line}  # noqa: E501`;
}

/** A long statement is kept from the formatter, whose line breaks we cannot foresee. */
export function statement(line: string, depth: number): string[] {
  return [fitsAt(depth, line) ? line : `${line}  # noqa: E501  # fmt: skip`];
}

/** A regular expression that matches the text itself. */
export function regexFor(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

/** A statement of a method. Its arguments are Python expressions. */
export interface Call {
  name: string;
  args: string[];
  /** A spec that must hold, such as `+jpeg`. */
  when?: string;
}

/** On one line if it fits `depth` levels in, else with a line for each argument. */
export function call(name: string, args: readonly string[], depth = 1): string[] {
  const line = `${name}(${args.join(', ')})`;
  if (fitsAt(depth, line)) return [line];
  return [`${name}(`, ...args.map((argument) => excused(depth, `    ${argument},`)), ')'];
}

/** A class attribute that is a string without spaces. */
export function attribute(name: string, value: string): string[] {
  const line = `${name} = ${literal(value)}`;
  // ruff's linter lets a line run over if it ends in an address.
  if (fitsAt(1, line) || (value.includes('://') && !fitsAt(2, literal(value)))) return [line];
  return fitsAt(2, literal(value)) ? [`${name} = (`, `    ${literal(value)}`, ')'] : [excused(1, line)];
}

export function listAttribute(name: string, values: readonly string[]): string[] {
  const line = `${name} = [${values.map(literal).join(', ')}]`;
  return fitsAt(1, line)
    ? [line]
    : [`${name} = [`, ...values.map((value) => excused(1, `    ${literal(value)},`)), ']'];
}

/** Values are Python expressions. */
export type Dictionary = Map<string, string | Dictionary>;

/** `head` and `tail` stand before and after the braces. */
export function dictionary(head: string, entries: Dictionary, tail: string, depth: number): string[] {
  const lines = [...entries].flatMap(([key, value]) =>
    typeof value === 'string'
      ? [excused(depth + 1, `${literal(key)}: ${value},`)]
      : dictionary(`${literal(key)}: `, value, ',', depth + 1),
  );
  return [`${head}{`, ...indented(lines), `}${tail}`];
}

/** Wraps so that even double-width characters stay within the limit. */
function wrapped(text: string, width: number): string[] {
  const limit = /[\u1100-\u1fff\u2300-\u{10ffff}]/u.test(text) ? Math.floor(width / 2) : width;
  return wrap(text, limit);
}

export function docstring(text: string): string[] {
  const escaped = oneLine(text)
    .replaceAll('\\', '\\\\')
    .replace(/^"|"(?="|$)|(?<=")"/g, '\\x22');
  const lines = wrapped(escaped, 80);
  return lines.map((line, i) => `${i === 0 ? '"""' : ''}${line}${i === lines.length - 1 ? '"""' : ''}`);
}

export function comment(text: string): string[] {
  // After any # these words would be an order to ruff or mypy.
  const harmless = (line: string): string =>
    line.replace(/(#\s*)(?=noqa|(?:fmt|type|ruff|isort|flake8|yapf|mypy)\s*:)/gi, '$1. ');
  return wrapped(text, 88).map((line) => harmless(`# ${line}`));
}
