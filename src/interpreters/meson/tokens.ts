import { BuildSyntaxError } from '../shared/run.js';

export interface Token {
  /** `name`, `number`, `string`, `format`, `newline`, `end`, or else a keyword or an operator itself. */
  kind: string;
  text: string;
  line: number;
}

const keywords = new Set('and break continue elif else endforeach endif foreach if in not or'.split(' '));
const lexeme = /[ \t\f]+|#[^\n]*|\\[ \t]*(?:#[^\n]*)?\n|f?'(?:'')?|\w+|[+=!<>]=|./sy;
const escapes = new Map([
  ['n', '\n'],
  ['t', '\t'],
]);

/** Line breaks inside brackets are dropped. `spend` is called for each lexeme that is kept. */
export function tokenize(text: string, spend: () => void): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  let brackets = 0;
  for (let at = 0; at < text.length; ) {
    lexeme.lastIndex = at;
    lexeme.test(text);
    const first = text.charAt(at);
    const start = at;
    at = lexeme.lastIndex;
    if (first === ' ' || first === '#' || first === '\t' || first === '\f') continue;
    spend();
    const word = text.slice(start, at);
    if (word.endsWith('\n')) {
      if (first === '\n' && brackets === 0) tokens.push({ kind: 'newline', text: '', line });
      line++;
    } else if (word.endsWith("'")) {
      const isLong = word.length >= 3;
      const end = isLong ? text.indexOf("'''", at) : closingQuote(text, at);
      if (end < 0) throw new BuildSyntaxError(line);
      const body = text.slice(at, end);
      tokens.push({ kind: first === 'f' ? 'format' : 'string', text: isLong ? body : unescaped(body), line });
      if (body.includes('\n')) line += body.split('\n').length - 1;
      at = end + (isLong ? 3 : 1);
    } else {
      if ('([{'.includes(first)) brackets++;
      else if (')]}'.includes(first)) brackets--;
      tokens.push({ kind: kindOf(word, first), text: word, line });
    }
  }
  tokens.push({ kind: 'newline', text: '', line }, { kind: 'end', text: '', line });
  return tokens;
}

function kindOf(word: string, first: string): string {
  if (first >= '0' && first <= '9') return 'number';
  return /\w/.test(first) && !keywords.has(word) ? 'name' : word;
}

function closingQuote(text: string, from: number): number {
  for (let at = from; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === "'") return at;
  }
  return -1;
}

function unescaped(body: string): string {
  if (!body.includes('\\')) return body;
  return body.replace(/\\([nt'\\])/g, (_, letter: string) => escapes.get(letter) ?? letter);
}
