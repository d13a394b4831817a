import { escapedCharacter, numericEscape } from '../../shared/string-literals.js';
import { unknownText } from '../engine/values.js';
import type { Expression, Replacement } from './ast.js';
import { expressions } from './expressions.js';
import { endOfField, opensFormat, quoteAt } from './spans.js';
import type { Tokens } from './tokens.js';

type Part = string | Replacement;

const escapeSequence = new RegExp(String.raw`\\(${numericEscape}|N\{[^{}]{1,99}\}|[\n\\'"abfnrtv])`, 'g');

/** A string, an f-string, or several side by side. */
export function strings(tokens: Tokens): Expression {
  const { line } = tokens;
  const parts: Part[] = [];
  const isBytes = /^r?b/i.test(tokens.text);
  while (tokens.kind === 'string') {
    addParts(tokens, parts);
    tokens.next();
  }
  if (isBytes) {
    const text = parts.join('');
    // An escape may stand for a byte that is no character.
    return /^[\0-\x7f]*$/.test(text) ? { type: 'bytes', text, line } : { type: 'unknown', line };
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
    parts.push(...replacement(tokens, offset + at + 1, offset + from - 1));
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
function replacement(tokens: Tokens, start: number, end: number): Part[] {
  tokens.enterField(start);
  const value = expressions(tokens);
  const label = tokens.accept('=') ? tokens.source.slice(start, tokens.start) : '';
  const conversion = tokens.accept('!') ? tokens.name() : '';
  if (!tokens.at(':') && tokens.start !== end) tokens.fail();
  const specification = tokens.source.slice(tokens.start + 1, end);
  if (label === '') return [{ value, conversion, specification }];
  return [label, { value, conversion: conversion || (specification ? '' : 'r'), specification }];
}

function withSingleBraces(text: string): string {
  return text.replaceAll('{{', '{').replaceAll('}}', '}');
}

function withoutEscapes(text: string): string {
  return text.replace(escapeSequence, (_, code: string) => {
    // `\N{NAME}` is unknown, as we have no table of Unicode's names.
    if (code.startsWith('N{')) return unknownText;
    return code === '\n' ? '' : escapedCharacter(code);
  });
}
