/** What a condition may ask of its surroundings. */
interface Macros {
  /** Undefined if the macro is not defined. */
  definitionOf(name: string): string | undefined;
  hasHeader(name: string): boolean;
}

const precedence = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1] as const),
  ),
);

const operations = new Map<string, (a: number, b: number) => number | boolean>(
  Object.entries({
    '||': (a: number, b: number) => a !== 0 || b !== 0,
    '&&': (a: number, b: number) => a !== 0 && b !== 0,
    '|': (a: number, b: number) => a | b,
    '^': (a: number, b: number) => a ^ b,
    '&': (a: number, b: number) => a & b,
    '==': (a: number, b: number) => a === b,
    '!=': (a: number, b: number) => a !== b,
    '<': (a: number, b: number) => a < b,
    '<=': (a: number, b: number) => a <= b,
    '>': (a: number, b: number) => a > b,
    '>=': (a: number, b: number) => a >= b,
    '<<': (a: number, b: number) => a * 2 ** b,
    '>>': (a: number, b: number) => Math.floor(a / 2 ** b),
    '+': (a: number, b: number) => a + b,
    '-': (a: number, b: number) => a - b,
    '*': (a: number, b: number) => a * b,
    '/': (a: number, b: number) => Math.trunc(a / b),
    '%': (a: number, b: number) => a % b,
  }),
);

/** Tokens read for one condition, with the macros that it expands. Past this, the rest counts as zero. */
const mostTokens = 400;

/** The expression of an `#if`. As in C, a name that is not defined counts as zero. */
export function isTrue(expression: string, macros: Macros): boolean {
  return new Evaluation(expression, macros, { tokens: mostTokens }).binary(1) !== 0;
}

class Evaluation {
  private readonly tokens: string[];
  private at = 0;

  constructor(
    expression: string,
    private readonly macros: Macros,
    private readonly budget: { tokens: number },
  ) {
    this.tokens = expression.match(/\w+|&&|\|\||[<>=!]=|<<|>>|\S/g) ?? [];
    budget.tokens -= this.tokens.length >> 2;
  }

  binary(level: number): number {
    let left = this.unary();
    for (;;) {
      const operator = this.tokens[this.at] ?? '';
      const own = precedence.get(operator) ?? 0;
      if (own < level) return left;
      this.at++;
      left = Number(operations.get(operator)?.(left, this.binary(own + 1))) || 0;
    }
  }

  private unary(): number {
    const token = this.tokens[this.at++];
    if (token === undefined || --this.budget.tokens < 0) return 0;
    if (token === '!') return Number(this.unary() === 0);
    if (token === '-') return -this.unary();
    if (token === '(') {
      const inner = this.binary(1);
      this.at++;
      return inner;
    }
    if (/^\d/.test(token)) return Number.parseInt(token, /^0x/i.test(token) ? 16 : 10) || 0;
    const argument = this.argument();
    if (token === 'defined') {
      return Number(this.macros.definitionOf(argument ?? this.tokens[this.at++] ?? '') !== undefined);
    }
    if (token === '__has_include') return Number(this.macros.hasHeader(argument?.slice(1, -1) ?? ''));
    const value = argument === undefined ? this.macros.definitionOf(token) : undefined;
    return value ? new Evaluation(value, this.macros, this.budget).binary(1) : 0;
  }

  /** The text between the brackets that follow, if any do. */
  private argument(): string | undefined {
    if (this.tokens[this.at] !== '(') return undefined;
    const start = this.at++;
    for (let depth = 1; depth > 0 && this.at < this.tokens.length; this.at++) {
      if (this.tokens[this.at] === '(') depth++;
      if (this.tokens[this.at] === ')') depth--;
    }
    return this.tokens.slice(start + 1, this.at - 1).join('');
  }
}
