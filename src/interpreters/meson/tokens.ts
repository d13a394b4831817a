import { BuildSyntaxError } from '../shared/build-files.js';
import { closingQuote, escapedCharacter, numericEscape } from '../shared/string-literals.js';

export interface Token {
  /** `name`, `number`, `string`, `format`, `newline`, `end`, or else a keyword or an operator itself. */
  kind: string;
  text: string;
  line: number;
}

const keywords = new Set('and break continue elif else endforeach endif foreach if in not or'.split(' '));
const lexeme = /[ \t\f]+|#[^\n]*|\\[ \t]*(?:#[^\n]*)?\n|f?'(?:'')?|\w+|[+=!<>]=|./sy;

const escapeSequence = new RegExp(String.raw`\\([abfnrtv'\\]|${numericEscape})`, 'g');

/** Line breaks inside brackets are dropped. `onToken` is called for each lexeme that is kept. */
export function tokenize(text: string, onToken: () => void): Token[] {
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
    onToken();
    const word = text.slice(start, at);
    if (word.endsWith('\n')) {
      if (first === '\n' && brackets === 0) tokens.push({ kind: 'newline', text: '', line });
      line++;
    } else if (word.endsWith("'")) {
      const isLong = word.length >= 3;
      const end = isLong ? text.indexOf("'''", at) : closingQuote(text, at, "'");
      if (end < 0) throw new BuildSyntaxError(line);
      const body = text.slice(at, end);
      // We cannot decode `\N{NAME}`. The string becomes a variable with no name, whose value is unknown.
      if (!isLong && body.includes('\\N{')) tokens.push({ kind: 'name', text: '', line });
      else
        tokens.push({
          kind: first === 'f' ? 'format' : 'string',
          text: isLong ? body : body.replace(escapeSequence, (_, code) => escapedCharacter(code)),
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
