import { endOfLogicalLine, endOfPhysicalLine, endOfString } from './spans.js';

export interface ParseLimits {
  nesting: number;
  /** Counts steps against the interpreter's limit, and throws if they have run out. */
  spend(steps: number): void;
  /** Told of each line that only Python 2 accepts. */
  onPython2?(line: number): void;
}

/** Where a token starts, and the state of the reading there. */
interface TokenPosition {
  start: number;
  line: number;
  lineEnd: number;
  indent: number;
  brackets: number;
}

const stepsPerToken = 4;
const stepsPerCharacter = 1 / 8;
const stepsPerMismatch = 100;

/** The value of `brackets` directly inside an f-string's field. No real count can reach it. */
const inField = 2 ** 29;

const gap = /(?:[ \t\f]+|\\\n|#[^\n]*)*/y;
const gapAcrossLines = /(?:[ \t\f\n]+|\\\n|#[^\n]*)*/y;
const word = /[\w\x80-\uffff]+/y;
const number = /0[box][\da-f_]+l?|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[-+]?\d[\d_]*)?[jl]?/iy;
const operator = /(?:\*\*|\/\/|<<|>>|[-+*/%&|^@<>=!:])=|\*\*|\/\/|<<|>>|<>|->|\.\.\.|./sy;
const stringPrefix = /^(?:[bftu]r?|r[bft]?)$/i;

/** Thrown when the text does not fit a rule. One object is reused, as making a stack trace is slow. */
const mismatch = new SyntaxError('not Python');

/** A cursor over Python's tokens. It stops at the end of each logical line until it is told to go on. */
export class Tokens {
  readonly source: string;
  /** A keyword is a `name`. */
  kind: 'name' | 'number' | 'string' | 'operator' | 'end' = 'end';
  /** As written, and empty at the end of a logical line. */
  text = '';
  start = 0;
  line = 1;
  /** The column at which the logical line starts, and -1 after the last line. */
  indent = 0;
  private readonly limits: ParseLimits;
  private end = 0;
  /** The offset of the line break that ends `line`. */
  private lineEnd = 0;
  /** How many brackets are open before this token. */
  private brackets = 0;
  private depth = 0;

  constructor(source: string, limits: ParseLimits) {
    this.source = source;
    this.limits = limits;
    this.lineEnd = endOfPhysicalLine(source, 0);
    limits.spend(100 + source.length * stepsPerCharacter);
  }

  notePython2(line: number): void {
    this.limits.onPython2?.(line);
  }

  place(): TokenPosition {
    const { start, line, lineEnd, indent, brackets } = this;
    return { start, line, lineEnd, indent, brackets };
  }

  returnTo({ start, line, lineEnd, indent, brackets }: TokenPosition): void {
    this.line = line;
    this.lineEnd = lineEnd;
    this.indent = indent;
    this.brackets = brackets;
    this.read(start);
  }

  /** Moves on by one token, and gives the text of the one that it leaves. */
  next(): string {
    const { text } = this;
    if (this.kind === 'operator') {
      if (text === '(' || text === '[' || text === '{') this.brackets++;
      else if (text === ')' || text === ']' || text === '}') this.brackets--;
    }
    this.read(this.past(this.brackets > 0 ? gapAcrossLines : gap, this.end));
    return text;
  }

  peek(): string {
    const here = this.place();
    this.next();
    const { text } = this;
    this.returnTo(here);
    return text;
  }

  at(text: string): boolean {
    return this.text === text;
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail();
  }

  name(): string {
    return this.kind === 'name' ? this.next() : this.fail();
  }

  fail(): never {
    this.limits.spend(stepsPerMismatch);
    throw mismatch;
  }

  /** What `rule` reads, or undefined if the text does not fit it. The cursor is then back where it was. */
  attempt<T>(rule: (tokens: Tokens) => T): T | undefined {
    const { depth } = this;
    const here = this.place();
    try {
      return rule(this);
    } catch (error) {
      if (error !== mismatch) throw error;
      this.depth = depth;
      this.returnTo(here);
      return undefined;
    }
  }

  /** Reads one level further down, or gives undefined past the limit on nesting. */
  nested<T>(rule: (tokens: Tokens) => T): T | undefined {
    if (this.depth >= this.limits.nesting) return undefined;
    this.depth++;
    const result = rule(this);
    this.depth--;
    return result;
  }

  /** Goes into a field of the current string, which `returnTo` leaves again. */
  enterField(start: number): void {
    this.brackets = inField;
    this.read(this.past(gapAcrossLines, start));
  }

  /** Moves to the first token of the next logical line. */
  nextLine(): void {
    if (this.kind !== 'end') this.fail();
    this.read(this.lineFrom(this.end));
  }

  /** From the start of a line, skips it and all the following lines that are indented more than `indent`. */
  skipLines(indent: number): void {
    let { start } = this;
    do {
      const end = endOfLogicalLine(this.source, start);
      // Where a bracket or a string is never closed, indentation alone says what belongs to it.
      const next = this.lineFrom(end ?? endOfPhysicalLine(this.source, start));
      this.limits.spend(((end === undefined ? this.source.length : next) - start) * stepsPerCharacter);
      start = next;
    } while (this.indent > indent);
    this.read(start);
  }

  /** Moves to the bracket that closes the innermost open one, or to the end of the line. */
  skipToClosing(): void {
    const { brackets } = this;
    while (this.kind !== 'end' && !(this.brackets === brackets && ')]}'.includes(this.text))) this.next();
  }

  /** Begins a logical line, and gives the offset of its first token. */
  private lineFrom(from: number): number {
    const { source } = this;
    const start = this.past(gapAcrossLines, from);
    const margin = source.slice(source.lastIndexOf('\n', start - 1) + 1, start);
    this.brackets = 0;
    this.indent = start < source.length ? widthOf(margin) : -1;
    return start;
  }

  private read(start: number): void {
    while (this.lineEnd < start) {
      this.line++;
      this.lineEnd = endOfPhysicalLine(this.source, this.lineEnd + 1);
    }
    this.start = start;
    this.end = this.scan(start);
    this.text = this.source.slice(start, this.end);
    this.limits.spend(stepsPerToken + this.text.length * stepsPerCharacter);
  }

  /** Sets the kind of the token at `start`, and gives its end. */
  private scan(start: number): number {
    const { source } = this;
    const first = source[start];
    if (first === undefined || first === '\n') {
      this.kind = 'end';
      return start;
    }
    if (isDigit(first === '.' ? source[start + 1] : first)) {
      this.kind = 'number';
      return this.past(number, start);
    }
    const wordEnd = this.past(word, start);
    const quoted = source[wordEnd] === '"' || source[wordEnd] === "'";
    if (quoted && (wordEnd === start || stringPrefix.test(source.slice(start, wordEnd)))) {
      const end = endOfString(source, wordEnd);
      // The quote of an unclosed string is left as an operator that no rule takes.
      if (end === undefined) this.limits.spend((source.length - start) * stepsPerCharacter);
      this.kind = end === undefined ? 'operator' : 'string';
      return end ?? wordEnd + 1;
    }
    this.kind = wordEnd > start ? 'name' : 'operator';
    // In `f'{x:=5}'` the colon starts the specification.
    if (first === ':' && this.brackets === inField) return start + 1;
    return wordEnd > start ? wordEnd : this.past(operator, start);
  }

  /** The end of what a sticky pattern matches at `from`, if anything. */
  private past(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.source) ? pattern.lastIndex : from;
  }
}

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= '0' && character <= '9';
}

/** As in Python 2, a tab reaches to the next multiple of 8, and a form feed starts the count again. */
function widthOf(margin: string): number {
  if (!margin.includes('\t') && !margin.includes('\f')) return margin.length;
  let width = 0;
  for (const character of margin.slice(margin.lastIndexOf('\f') + 1))
    width += character === '\t' ? 8 - (width % 8) : 1;
  return width;
}
