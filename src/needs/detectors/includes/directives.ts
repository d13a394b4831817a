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

const wanted = /#[ \t]*(include|if|ifdef|ifndef|elif|else|endif|define|undef|error|calls)\b/y;
/** A longer directive is a macro's body, or not real code. */
const longestDirective = 2000;
/** Many times what the largest amalgamated sources have. The rest of a file is not read. */
const mostDirectives = 100_000;

/** Jumps from one `#` to the next, since nearly all of a C file is of no interest. */
export function directivesOf(text: string): Directive[] {
  const directives: Directive[] = [];
  const hasRawStrings = text.includes('R"(');
  let [line, nextBreak] = [1, text.indexOf('\n')];
  /** Known to lie in no comment. */
  let clear = 0;
  for (
    let at = text.indexOf('#');
    at >= 0 && directives.length < mostDirectives;
    at = text.indexOf('#', at + 1)
  ) {
    wanted.lastIndex = at;
    const name = startsLine(text, at) ? wanted.exec(text)?.[1] : undefined;
    if (name === undefined) continue;
    const before = text.slice(clear, at);
    const closer =
      openSpan(before, '/*', '*/') ?? (hasRawStrings ? openSpan(before, 'R"(', ')"') : undefined);
    clear = closer === undefined ? at : text.indexOf(closer, at);
    if (clear < 0) break;
    if (closer !== undefined) {
      clear += closer.length;
      at = clear - 1;
      continue;
    }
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

/** Drops function-like macros, and then every `#if` that is left with nothing in it: most are. */
export function pruned(directives: Directive[]): Directive[] {
  const kept: Directive[] = [];
  const starts: number[] = [];
  let lastContent = -1;
  for (const directive of directives) {
    const { name, rest } = directive;
    // One that is named like Python's own may stand in for a removed function.
    if (name === 'define' && /^(?!_?Py)\w+\(/.test(rest)) continue;
    if (name.startsWith('if')) starts.push(kept.length);
    else if (name !== 'elif' && name !== 'else' && name !== 'endif') lastContent = kept.length;
    kept.push(directive);
    const start = name === 'endif' ? starts.pop() : undefined;
    if (start !== undefined && start > lastContent) kept.length = start;
  }
  return kept;
}

/** A Sieve: the directives alone, each on its own line, so that reading the result gives the same again. */
export function keepDirectives(bytes: Buffer): Buffer {
  let previous = 1;
  const { text } = decodeText(bytes);
  const pieces = directivesOf(text).map(({ name, rest, line }) => {
    const gap = '\n'.repeat(line - previous);
    previous = line;
    return `${gap}#${name} ${rest}`;
  });
  // A first line that is a comment may say what generated the file.
  const banner = /^\/\*[^*\n]{0,100}\*\/(?=\n)/.exec(text)?.[0] ?? '';
  return Buffer.from(banner + pieces.join(''));
}

function startsLine(text: string, at: number): boolean {
  let before = at - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  return before < 0 || text[before] === '\n';
}

/** `closer`, if `text` ends inside a block comment or a raw string. An opener in a string or a line comment is none. */
function openSpan(text: string, opener: string, closer: string): string | undefined {
  const start = text.lastIndexOf(opener);
  if (start < 0 || text.includes(closer, start + opener.length)) return undefined;
  const lead = text.slice(text.lastIndexOf('\n', start) + 1, start);
  return lead.endsWith('/') || lead.includes('//') || lead.split('"').length % 2 === 0 ? undefined : closer;
}

function withoutComments(text: string): string {
  if (!/[/\\]|R"/.test(text)) return text.trim();
  return text.replace(/\/\*.*?(\*\/|$)|\/\/.*|R"\(.*|\\\n?/gs, ' ').trim();
}
