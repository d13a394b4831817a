import { InputError } from '../support/errors.js';
import { quoted } from '../support/text.js';

/** What a parser reads, for its messages. */
interface Grammar {
  name: string;
  example: string;
}

/** Text that breaks a standard's grammar. */
export class ParseError extends InputError {
  override readonly name: string = 'ParseError';
  /** The cause alone, such as `expected a version at column 6, found "x"`. */
  readonly problem: string;

  constructor(grammar: Grammar, text: string, problem: string) {
    super(`${quoted(text)} is not a valid ${grammar.name}: ${problem}`, `Write it like ${grammar.example}.`);
    this.problem = problem;
  }
}

/** Runs a strict parser, and returns its ParseError instead of throwing it. */
export function attempt<T>(parse: () => T): T | ParseError {
  try {
    return parse();
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

/** A place in a text. Patterns must be sticky; spaces and tabs before a token are skipped. */
export class Scanner {
  position = 0;
  readonly text: string;
  readonly #grammar: Grammar;

  constructor(text: string, grammar: Grammar) {
    this.text = text;
    this.#grammar = grammar;
  }

  peek(pattern: RegExp): string | undefined {
    this.#skipSpace();
    pattern.lastIndex = this.position;
    return pattern.exec(this.text)?.[0];
  }

  take(pattern: RegExp): string | undefined {
    const token = this.peek(pattern);
    this.position += token?.length ?? 0;
    return token;
  }

  expect(pattern: RegExp, expected: string): string {
    return this.take(pattern) ?? this.fail(expected);
  }

  atEnd(): boolean {
    this.#skipSpace();
    return this.position >= this.text.length;
  }

  expectEnd(expected: string): void {
    if (!this.atEnd()) this.fail(expected);
  }

  fail(expected: string, position = this.position): never {
    const rest = this.text.slice(position);
    const found = rest === '' ? 'the end' : quoted(rest, 20);
    throw new ParseError(
      this.#grammar,
      this.text,
      `expected ${expected} at column ${position + 1}, found ${found}`,
    );
  }

  #skipSpace(): void {
    while (this.text[this.position] === ' ' || this.text[this.position] === '\t') this.position++;
  }
}
