// The little of Jinja that recipes use for names, versions and addresses. All else is unknown.
import { lookUp } from '../../support/collections.js';
import { literalPiece, traced, within } from '../traced.js';
import type { Piece, Span, Traced } from '../types.js';

export type Variables = Map<string, Piece[]>;

/** Variables may be built from one another, each twice as long as the last. */
const longestValue = 2000;

const tag = /\$?\{\{[^\n]{0,500}?\}\}|\{%[\s\S]{0,2000}?%\}|\{#[\s\S]{0,2000}?#\}/g;

export function tagsIn(text: string): RegExpExecArray[] {
  return [...text.matchAll(tag)];
}

/** YAML of the same length: a statement on a line of its own becomes spaces, and any other tag a word. */
export function masked(text: string): string {
  return text
    .replace(tag, (found, offset: number) => {
      const isStatement = !/^\$?\{\{/.test(found);
      const isAlone =
        isStatement && /(?:^|\n|[%#]\})[ \t]*$/.test(text.slice(Math.max(0, offset - 200), offset));
      return found.replace(/[^\n]/g, isAlone ? ' ' : 'x');
    })
    .replaceAll('\r', ' ');
}

/** The text of a span, with each `{{ expression }}` worked out. */
export function render(text: string, span: Span, variables: Variables): Traced {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: found, index } of tagsIn(text.slice(span.start, span.end))) {
    const reference = within(span, index, index + found.length);
    const opening = /^\$?\{\{-?/.exec(found)?.[0];
    const inner = opening && evaluate(text, within(reference, opening.length, found.length - 2), variables);
    pieces.push(literalPiece(text, within(span, done, index)));
    for (const piece of inner || [{ text: found, isUnknown: true as const }])
      pieces.push({ ...piece, reference });
    done = index + found.length;
  }
  pieces.push(literalPiece(text, within(span, done, span.end - span.start)));
  const result = traced(
    span,
    pieces.filter((piece) => piece.text !== ''),
  );
  return result.value.length > longestValue ? traced(span, [{ text: '…', isUnknown: true }]) : result;
}

type Value = string | string[];

const operand = /\s*(?:"([^"\\]*)"|'([^'\\]*)'|(\d[\d.]*)|([A-Za-z_]\w*))/y;
const step = /\s*(?:\[(-?\d*)(:?)(-?\d*)\]|[|.]\s*(\w+)(?:\(([^()]*)\))?)/y;
const joiner = /\s*[~+]/y;

/** expression = operand step* (('~' | '+') operand step*)* */
export function evaluate(text: string, span: Span, variables: Variables): Piece[] | undefined {
  const source = text.slice(span.start, span.end).trimEnd();
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const pieces: Piece[] = [];
  let isSum = false;
  do {
    const [, double, single, number, name] = take(operand) ?? [];
    const written = double ?? single ?? number;
    const end = number === undefined ? at - 1 : at;
    let term =
      written === undefined
        ? variables.get(name ?? '')
        : [literalPiece(text, within(span, end - written.length, end))];
    if (!term || term.some(({ isUnknown }) => isUnknown)) return undefined;
    const plain = term.map((piece) => piece.text).join('');
    let value: Value | undefined = plain;
    for (let next = take(step); next && value !== undefined; next = take(step))
      value = applyStep(value, next);
    if (typeof value !== 'string') return undefined;
    if (value !== plain) term = [{ text: value }];
    pieces.push(...term);
    isSum ||= /^\d+$/.test(value) && /^\s*\+/.test(source.slice(at));
    if (isSum || pieces.reduce((sum, piece) => sum + piece.text.length + 1, 0) > longestValue)
      return undefined;
  } while (take(joiner));
  return at === source.length ? pieces : undefined;
}

const textFilters: Record<string, (text: string, first?: string, second?: string) => Value | undefined> = {
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  string: (text) => text,
  int: (text) => text,
  first: (text) => text[0],
  split: (text, separator) => (separator ? text.split(separator) : undefined),
  replace: (text, from, to) => (from && to !== undefined ? text.split(from).join(to) : undefined),
};

function applyStep(
  value: Value,
  [, from, colon, to, name, written = '']: RegExpExecArray,
): Value | undefined {
  if (value.length > longestValue) return undefined;
  if (name === undefined)
    return colon ? value.slice(Number(from), to ? Number(to) : undefined) : value.at(Number(from));
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/[^\s,]/.test(written.replace(quoted, ''))) return undefined;
  const [first, second] = [...written.matchAll(quoted)].map(([, double, single]) => double ?? single);
  if (typeof value === 'string') return lookUp(textFilters, name)?.(value, first, second);
  return name === 'join' ? value.join(first ?? '') : undefined;
}
