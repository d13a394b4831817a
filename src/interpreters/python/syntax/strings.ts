import { lookUp } from '../../../support/collections.js';
import type { Expression, Replacement } from './ast.js';
import { expressions } from './expressions.js';
import { endOfField, opensFormat, quoteAt } from './spans.js';
import type { Tokens } from './tokens.js';

type Part = string | Replacement;

const escapes: Record<string, string> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** A string, an f-string, or several side by side. Bytes count as text. */
export function strings(tokens: Tokens): Expression {
  const { line } = tokens;
  const parts: Part[] = [];
  while (tokens.kind === 'string') {
    addParts(tokens, parts);
    tokens.next();
  }
  return parts.every((part) => typeof part === 'string')
    ? { type: 'constant', value: parts.join(''), line }
    : { type: 'format', parts, line };
}

function addParts(tokens: Tokens, parts: Part[]): void {
  const { text } = tokens;
  const opening = text.indexOf(text.charAt(text.length - 1));
  const quote = quoteAt(text, opening);
  const body = text.slice(opening + quote.length, -quote.length);
  const isRaw = opening > 0 && /r/i.test(text.slice(0, opening));
  const literal = (written: string): string =>
    isRaw || !written.includes('\\') ? written : withoutEscapes(written);
  if (opening === 0 || !opensFormat(text, opening)) {
    parts.push(literal(body));
    return;
  }
  const here = tokens.place();
  const offset = here.start + opening + quote.length;
  let from = 0;
  for (let at = nextField(body, 0, isRaw); at >= 0; at = nextField(body, from, isRaw)) {
    parts.push(literal(withSingleBraces(body.slice(from, at))));
    from = endOfField(body, at + 1) ?? tokens.fail();
    parts.push(replacement(tokens, offset + at + 1, offset + from - 1));
  }
  parts.push(literal(withSingleBraces(body.slice(from))));
  tokens.returnTo(here);
}

/** The offset of the next `{` that is neither doubled nor that of `\N{NAME}`, or -1. */
function nextField(body: string, from: number, isRaw: boolean): number {
  let at = body.indexOf('{', from);
  while (at >= 0 && (body[at + 1] === '{' || (!isRaw && body.endsWith('\\N', at))))
    at = body.indexOf('{', at + 2);
  return at;
}

/** replacement: expressions ['='] ['!' NAME] [':' specification]. `end` is at the closing brace. */
function replacement(tokens: Tokens, start: number, end: number): Replacement {
  tokens.enterField(start);
  const value = expressions(tokens);
  tokens.accept('=');
  const conversion = tokens.accept('!') ? tokens.name() : '';
  if (!tokens.at(':') && tokens.start !== end) tokens.fail();
  return { value, conversion, specification: tokens.source.slice(tokens.start + 1, end) };
}

function withSingleBraces(text: string): string {
  return text.replaceAll('{{', '{').replaceAll('}}', '}');
}

function withoutEscapes(text: string): string {
  return text.replace(
    /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[0-7]{1,3}|.)/gs,
    (all, code: string) => {
      if (/^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
      if (code.length > 1) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
      return lookUp(escapes, code) ?? all;
    },
  );
}
