import { LimitError, type Limits } from '../../support/limits.js';
import { BuildSyntaxError } from '../shared/build-files.js';
import { closingQuote } from '../shared/string-literals.js';

export interface Word {
  text: string;
  /** A bare word is split at semicolons; a bracket argument is not even expanded. */
  form: 'bare' | 'quoted' | 'bracket';
}

export interface Command {
  /** In lower case. */
  name: string;
  words: Word[];
  line: number;
  /** What lies inside `if`, `foreach`, `while`, `function`, `macro` or `block`. */
  body: Command[];
  /** The `elseif` or `else` that follows. */
  otherwise?: Command;
}

const openers = new Set(['if', 'foreach', 'while', 'function', 'macro', 'block']);
const lexeme = /\s+|#?\[=*\[|#[^\n]*|[()"]|[^\s()"#\\]+|\\.?/sy;

/** `onToken` is called for each word. */
export function parseCMake(text: string, file: string, limits: Limits, onToken: () => void): Command[] {
  const top: Command[] = [];
  const open: { closer: string; last: Command }[] = [];
  for (const command of commandsOf(text, onToken)) {
    const inner = open.at(-1);
    if (command.name === 'else' || command.name === 'elseif') {
      if (inner?.closer !== 'endif') throw new BuildSyntaxError(command.line);
      inner.last.otherwise = command;
      inner.last = command;
    } else if (command.name.startsWith('end') && openers.has(command.name.slice(3))) {
      if (open.pop()?.closer !== command.name) throw new BuildSyntaxError(command.line);
    } else {
      (inner?.last.body ?? top).push(command);
      if (openers.has(command.name)) open.push({ closer: `end${command.name}`, last: command });
      if (open.length > limits.nesting) throw new LimitError(file, 'nesting', limits);
    }
  }
  if (open[0]) throw new BuildSyntaxError(open[0].last.line);
  return top;
}

/** A command is a name, `(`, any words, and `)`. Parentheses inside it count as words. */
function* commandsOf(text: string, onToken: () => void): Generator<Command> {
  let command: Command | undefined;
  let depth = 0;
  for (const { word, line } of wordsOf(text)) {
    onToken();
    const bracket = word.form === 'bare' ? word.text : '';
    if (!command) {
      if (!/^\w+$/.test(bracket)) throw new BuildSyntaxError(line);
      command = { name: bracket.toLowerCase(), words: [], line, body: [] };
    } else if (depth === 0) {
      if (bracket !== '(') throw new BuildSyntaxError(line);
      depth = 1;
    } else {
      if (bracket === '(') depth++;
      if (bracket === ')') depth--;
      if (depth > 0) command.words.push(word);
      else {
        yield command;
        command = undefined;
      }
    }
  }
  if (command) throw new BuildSyntaxError(command.line);
}

function* wordsOf(text: string): Generator<{ word: Word; line: number }> {
  let line = 1;
  let bare = '';
  for (let at = 0; at < text.length; ) {
    lexeme.lastIndex = at;
    const piece = lexeme.exec(text)?.[0] ?? text.charAt(at);
    const start = at;
    at += piece.length;
    const opensBracket = /^#?\[=*\[$/.test(piece) && bare === '';
    let word: Word | undefined;
    if (opensBracket || piece === '"') {
      const closer = opensBracket ? piece.replace('#', '').replaceAll('[', ']') : '"';
      const end = opensBracket ? text.indexOf(closer, at) : closingQuote(text, at, '"');
      if (end < 0) throw new BuildSyntaxError(line);
      if (!piece.startsWith('#'))
        word = opensBracket
          ? { text: text.slice(at, end).replace(/^\n/, ''), form: 'bracket' }
          : { text: text.slice(at, end), form: 'quoted' };
      at = end + closer.length;
    } else if (piece === '(' || piece === ')') {
      word = { text: piece, form: 'bare' };
    }
    // In the old form -DNAME="a b", the quoted part belongs to the bare word.
    if (word ? word.form === 'quoted' && bare !== '' : !/^[\s#]/.test(piece)) {
      bare += word ? `"${word.text}"` : piece;
    } else {
      if (bare !== '') yield { word: { text: bare, form: 'bare' }, line };
      if (word) yield { word, line };
      bare = '';
    }
    for (let index = start; index < at; index++) if (text.charCodeAt(index) === 10) line++;
  }
  if (bare !== '') throw new BuildSyntaxError(line);
}
