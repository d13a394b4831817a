import { uniqueBy } from '../../../support/collections.js';
import { decodeText } from '../../../support/decode.js';
import { removedCalls } from './removed-api.js';

/**
 * A line for the preprocessor, without comments and with its continuations joined. One of our own,
 * `calls`, marks the call of a function that Python has removed.
 */
export interface Directive {
  name: string;
  rest: string;
  line: number;
}

const wanted = /#[ \t]*(include|if|ifdef|ifndef|elif|else|endif|define|undef|calls)\b/y;
/** A longer directive is a macro's body, or not real code. */
const longestDirective = 2000;
/** How far back on its line a comment's opener is examined. */
const longestLead = 200;

/** Jumps from one `#` to the next, since nearly all of a C file is of no interest. */
export function directivesOf(text: string): Directive[] {
  const directives: Directive[] = [];
  const opener = /\/\*|R"([^\s()\\"]{0,16})\(/g;
  let hidden = opener.exec(text);
  let [line, nextBreak] = [1, text.indexOf('\n')];
  for (let at = text.indexOf('#'); at >= 0; at = text.indexOf('#', at + 1)) {
    let hiddenUntil = 0;
    while (hidden && hidden.index < at) {
      hiddenUntil = endOfHidden(text, hidden);
      opener.lastIndex = hiddenUntil;
      hidden = opener.exec(text);
    }
    if (hiddenUntil > at) {
      at = hiddenUntil - 1;
      continue;
    }
    wanted.lastIndex = at;
    const name = startsLine(text, at) ? wanted.exec(text)?.[1] : undefined;
    if (name === undefined) continue;
    for (; nextBreak >= 0 && nextBreak < at; line++) nextBreak = text.indexOf('\n', nextBreak + 1);
    let end = nextBreak;
    while (end >= 0 && text[end - 1] === '\\') end = text.indexOf('\n', end + 1);
    if (end < 0) end = text.length;
    // Of a macro only the first line matters: a condition never tests a longer one.
    const isLongMacro = name === 'define' && nextBreak >= 0;
    const last = Math.min(isLongMacro ? nextBreak : end, wanted.lastIndex + longestDirective);
    directives.push({ name, rest: withoutComments(text.slice(wanted.lastIndex, last)), line });
    at = end;
  }
  const calls = removedCalls(text).map(({ name, line }) => ({ name: 'calls', rest: name, line }));
  return calls.length === 0
    ? directives
    : uniqueBy([...directives, ...calls], ({ line }) => String(line)).sort((a, b) => a.line - b.line);
}

/** A Sieve: the directives alone, each on its own line, so that reading the result gives the same again. */
export function keepDirectives(bytes: Buffer): Buffer {
  let previous = 1;
  const pieces = directivesOf(decodeText(bytes).text).map(({ name, rest, line }) => {
    const gap = '\n'.repeat(line - previous);
    previous = line;
    return `${gap}#${name} ${rest}`;
  });
  return Buffer.from(pieces.join(''));
}

function startsLine(text: string, at: number): boolean {
  let before = at - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  return before < 0 || text[before] === '\n';
}

/** The end of a block comment or a raw string, unless its opener stands in a string or a line comment. */
function endOfHidden(text: string, { index, 0: opener, 1: delimiter }: RegExpExecArray): number {
  const start = index + opener.length;
  if (!startsLine(text, index)) {
    const lead = text.slice(Math.max(0, index - longestLead), index);
    const own = lead.slice(lead.lastIndexOf('\n') + 1);
    if (own.endsWith('/') || own.includes('//') || own.split('"').length % 2 === 0) return start;
  }
  const closer = delimiter === undefined ? '*/' : `)${delimiter}"`;
  const end = text.indexOf(closer, start);
  return end < 0 ? text.length : end + closer.length;
}

function withoutComments(text: string): string {
  if (!/[/\\]|R"/.test(text)) return text.trim();
  return text.replace(/\/\*.*?(\*\/|$)|\/\/.*|R"\S*\(.*|\\\n?/gs, ' ').trim();
}
