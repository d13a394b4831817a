import { LimitError, type Limits } from '../../support/limits.js';
import { BuildSyntaxError } from '../shared/build-files.js';
import { type Token, tokenize } from './tokens.js';

export interface Argument {
  key?: Expression;
  value: Expression;
}

export type Expression =
  | { kind: 'name' | 'string' | 'format' | 'number'; text: string }
  | { kind: 'list' | 'dictionary'; items: Argument[] }
  | { kind: 'call'; receiver?: Expression; name: string; items: Argument[]; line: number }
  | { kind: 'not' | 'negate'; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'ternary'; test: Expression; whenTrue: Expression; whenFalse: Expression };

export type Statement =
  | { kind: 'evaluate'; value: Expression }
  | { kind: 'assign'; name: string; value: Expression }
  | { kind: 'if'; test: Expression; whenTrue: Statement[]; whenFalse: Statement[] }
  | { kind: 'foreach'; names: string[]; items: Expression; body: Statement[] }
  | { kind: 'break' | 'continue' };

const precedence = new Map(
  [['or'], ['and'], ['==', '!=', '<', '<=', '>', '>=', 'in', 'not'], ['+', '-'], ['*', '/', '%']].flatMap(
    (operators, level) => operators.map((operator) => [operator, level + 1] as const),
  ),
);
const blockEnds = new Set(['end', 'elif', 'else', 'endif', 'endforeach']);

export function parseMeson(text: string, file: string, limits: Limits, onToken: () => void): Statement[] {
  return new Parser(tokenize(text, onToken), file, limits).file();
}

class Parser {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly path: string,
    private readonly limits: Limits,
  ) {}

  file(): Statement[] {
    const statements = this.block();
    this.expect('end');
    return statements;
  }

  private block(): Statement[] {
    const statements: Statement[] = [];
    while (!blockEnds.has(this.peek().kind)) {
      if (!this.accept('newline')) statements.push(this.nested(() => this.statement()));
    }
    return statements;
  }

  private statement(): Statement {
    if (this.accept('if')) return this.conditional();
    if (this.accept('foreach')) return this.loop();
    if (this.accept('break')) return { kind: 'break' };
    if (this.accept('continue')) return { kind: 'continue' };
    const left = this.expression();
    if (left.kind === 'name' && this.accept('=')) {
      return { kind: 'assign', name: left.text, value: this.expression() };
    }
    if (left.kind === 'name' && this.accept('+=')) {
      const value: Expression = { kind: 'binary', operator: '+', left, right: this.expression() };
      return { kind: 'assign', name: left.text, value };
    }
    return { kind: 'evaluate', value: left };
  }

  /** `if` expression block (`elif` expression block)* (`else` block)? `endif` */
  private conditional(): Statement {
    const test = this.expression();
    const whenTrue = this.block();
    if (this.accept('elif')) {
      return { kind: 'if', test, whenTrue, whenFalse: [this.nested(() => this.conditional())] };
    }
    const whenFalse = this.accept('else') ? this.block() : [];
    this.expect('endif');
    return { kind: 'if', test, whenTrue, whenFalse };
  }

  /** `foreach` name (`,` name)? `:` expression block `endforeach` */
  private loop(): Statement {
    const names = [this.expect('name').text];
    if (this.accept(',')) names.push(this.expect('name').text);
    this.expect(':');
    const items = this.expression();
    const body = this.block();
    this.expect('endforeach');
    return { kind: 'foreach', names, items, body };
  }

  private expression(): Expression {
    return this.nested(() => {
      const test = this.binary(1);
      if (!this.accept('?')) return test;
      const whenTrue = this.expression();
      this.expect(':');
      return { kind: 'ternary', test, whenTrue, whenFalse: this.expression() };
    });
  }

  private binary(level: number): Expression {
    let left = this.unary();
    for (;;) {
      const operator = this.peek().kind;
      const own = precedence.get(operator) ?? 0;
      if (own < level) return left;
      this.at++;
      if (operator === 'not') this.expect('in');
      const right = this.binary(own + 1);
      left =
        operator === 'not'
          ? { kind: 'not', operand: { kind: 'binary', operator: 'in', left, right } }
          : { kind: 'binary', operator, left, right };
    }
  }

  private unary(): Expression {
    if (this.accept('not')) return { kind: 'not', operand: this.nested(() => this.unary()) };
    if (this.accept('-')) return { kind: 'negate', operand: this.nested(() => this.unary()) };
    let value = this.primary();
    for (;;) {
      if (this.accept('.')) {
        const { text, line } = this.expect('name');
        this.expect('(');
        value = { kind: 'call', receiver: value, name: text, items: this.items(')'), line };
      } else if (this.accept('[')) {
        value = { kind: 'binary', operator: '[]', left: value, right: this.expression() };
        this.expect(']');
      } else {
        return value;
      }
    }
  }

  private primary(): Expression {
    const { kind, text, line } = this.peek();
    this.at++;
    if (kind === 'name' && this.accept('('))
      return { kind: 'call', name: text, items: this.items(')'), line };
    if (kind === 'name' || kind === 'string' || kind === 'format' || kind === 'number') return { kind, text };
    if (kind === '[') return { kind: 'list', items: this.items(']') };
    if (kind === '{') return { kind: 'dictionary', items: this.items('}') };
    if (kind !== '(') throw new BuildSyntaxError(line);
    const value = this.expression();
    this.expect(')');
    return value;
  }

  /** ((expression `:`)? expression `,`)* closer */
  private items(closer: string): Argument[] {
    const items: Argument[] = [];
    while (!this.accept(closer)) {
      const first = this.expression();
      items.push(this.accept(':') ? { key: first, value: this.expression() } : { value: first });
      if (this.peek().kind !== closer) this.expect(',');
    }
    return items;
  }

  private nested<T>(parse: () => T): T {
    if (++this.depth > this.limits.nesting) throw new LimitError(this.path, 'nesting', this.limits);
    const result = parse();
    this.depth--;
    return result;
  }

  private peek(): Token {
    return this.tokens[this.at] ?? { kind: 'end', text: '', line: this.tokens.at(-1)?.line ?? 1 };
  }

  private accept(kind: string): boolean {
    const matches = this.peek().kind === kind;
    if (matches) this.at++;
    return matches;
  }

  private expect(kind: string): Token {
    const token = this.peek();
    if (!this.accept(kind)) throw new BuildSyntaxError(token.line);
    return token;
  }
}
