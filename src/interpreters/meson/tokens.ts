import { BuildSyntaxError } from '../shared/run.js';

export interface Token {
  /** `name`, `number`, `string`, `format`, `newline`, `end`, or else a keyword or an operator itself. */
  kind: string;
  text: string;
  line: number;
}

const keywords = new Set('and break continue elif else endforeach endif foreach if in not or'.split(' '));
const lexeme = /[ \t\f]+|#[^\n]*|\\[ \t]*(?:#[^\n]*)?\n|f?'(?:'')?|\w+|[+=!<>]=|./sy;
const escapes: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const escapeSequence =
  /\\(?:([abfnrtv'\\])|([0-7]{1,3})|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}))/g;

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
      // We have no table of Unicode's names, so such a string is as unknown as a variable that nothing sets.
      if (!isLong && body.includes('\\N{')) tokens.push({ kind: 'name', text: '', line });
      else
        tokens.push({
          kind: first === 'f' ? 'format' : 'string',
          text: isLong ? body : unescaped(body),
          line,
        });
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
  return body.replace(escapeSequence, (_, letter?: string, octal?: string, hexadecimal: string = '') => {
    if (letter) return escapes[letter] ?? letter;
    return String.fromCodePoint(
      octal ? Number.parseInt(octal, 8) : Number.parseInt(hexadecimal.slice(1), 16),
    );
  });
}
