// Operators, and lists of expressions. Their operands are in primaries.ts.
import type { Expression } from './ast.js';
import { parameters } from './parameters.js';
import { primary, startsExpression } from './primaries.js';
import type { Tokens } from './tokens.js';

type Rule = (tokens: Tokens) => Expression;

/** How tightly each kind of operator binds. */
const level = { or: 1, and: 2, not: 3, comparison: 4, bitwise: 5, sum: 9, product: 10, sign: 11, power: 12 };

const infixLevels = new Map([
  ['or', level.or],
  ['and', level.and],
  ...['<', '>', '==', '>=', '<=', '!=', '<>', 'in', 'not', 'is'].map(
    (each) => [each, level.comparison] as const,
  ),
  ['|', level.bitwise],
  ['^', level.bitwise + 1],
  ['&', level.bitwise + 2],
  ['<<', level.bitwise + 3],
  ['>>', level.bitwise + 3],
  ['+', level.sum],
  ['-', level.sum],
  ...['*', '/', '//', '%', '@'].map((each) => [each, level.product] as const),
  ['**', level.power],
]);

/** expressions: yield | element (',' element)* [','] */
export function expressions(tokens: Tokens): Expression {
  return tokens.at('yield') ? yielded(tokens) : tupleOf(tokens, element);
}

/** As `expressions`, but None where there is nothing. */
export function optionalExpressions(tokens: Tokens): Expression {
  return startsExpression(tokens)
    ? expressions(tokens)
    : { type: 'constant', value: null, line: tokens.line };
}

/** One item, or the tuple that commas make of several. */
export function tupleOf(tokens: Tokens, item: Rule): Expression {
  const { line } = tokens;
  const first = item(tokens);
  if (!tokens.at(',')) return first;
  return { type: 'sequence', flavor: 'tuple', items: itemsAfter(tokens, first, item), line };
}

/** (',' item)* [','] */
export function itemsAfter(tokens: Tokens, first: Expression, item: Rule): Expression[] {
  const items = [first];
  while (tokens.accept(',') && startsExpression(tokens)) items.push(item(tokens));
  return items;
}

/** element: '*' expression | expression */
export function element(tokens: Tokens): Expression {
  const { line } = tokens;
  return tokens.accept('*') ? { type: 'star', value: expression(tokens), line } : expression(tokens);
}

/** What `for` assigns to. It stops short of `in`. */
export function target(tokens: Tokens): Expression {
  const { line } = tokens;
  return tokens.accept('*') ? { type: 'star', value: primary(tokens), line } : primary(tokens);
}

export function expression(tokens: Tokens): Expression {
  return tokens.nested(conditional) ?? tooDeep(tokens);
}

/** An expression that stops short of `if`, as the clauses of a comprehension need. */
export function disjunction(tokens: Tokens): Expression {
  return operand(tokens, level.or);
}

/** conditional: lambda | operation [':=' expression | 'if' operation 'else' expression] */
function conditional(tokens: Tokens): Expression {
  if (tokens.at('lambda')) return lambda(tokens);
  const { line } = tokens;
  const first = operation(tokens, level.or);
  if (tokens.accept(':=')) return { type: 'walrus', target: first, value: expression(tokens), line };
  if (!tokens.accept('if')) return first;
  const condition = operation(tokens, level.or);
  tokens.expect('else');
  return { type: 'conditional', chosen: first, condition, otherwise: expression(tokens), line };
}

/** lambda: 'lambda' parameters ':' expression */
function lambda(tokens: Tokens): Expression {
  const { line } = tokens;
  tokens.next();
  const taken = parameters(tokens, ':');
  const value = expression(tokens);
  return {
    type: 'lambda',
    definition: {
      name: '<lambda>',
      parameters: taken,
      body: () => [{ type: 'return', value, line: value.line }],
    },
    line,
  };
}

/** yield: 'yield' ['from'] [expressions] */
function yielded(tokens: Tokens): Expression {
  const { line } = tokens;
  tokens.next();
  const spread = tokens.accept('from');
  return { type: 'yield', spread, value: optionalExpressions(tokens), line };
}

/** operation: prefixed (operator operand)*, for the operators of level `lowest` and above */
function operation(tokens: Tokens, lowest: number): Expression {
  const { line } = tokens;
  let left = prefixed(tokens);
  for (;;) {
    const found = infixLevels.get(tokens.text);
    if (found === undefined || found < lowest) return left;
    if (found === level.comparison) {
      left = comparison(tokens, left, line);
      continue;
    }
    const operator = tokens.next();
    const right = operand(tokens, found === level.power ? level.sign : found + 1);
    left =
      operator === 'and' || operator === 'or'
        ? { type: operator, left, right, line }
        : { type: 'binary', operator, left, right, line };
  }
}

function operand(tokens: Tokens, lowest: number): Expression {
  return tokens.nested(() => operation(tokens, lowest)) ?? tooDeep(tokens);
}

/** prefixed: ('not' | '-' | '+' | '~' | 'await') operand | primary */
function prefixed(tokens: Tokens): Expression {
  const { text, line } = tokens;
  if (tokens.accept('not')) return { type: 'not', value: operand(tokens, level.not), line };
  if (text === '-' || text === '+' || text === '~') {
    const left: Expression = { type: 'constant', value: 0, line };
    return { type: 'binary', operator: tokens.next(), left, right: operand(tokens, level.sign), line };
  }
  if (!tokens.accept('await')) return primary(tokens);
  // Before Python 3.7 `await` could be a variable, so it may have no operand. The result is unknown in both
  // cases.
  if (startsExpression(tokens)) operand(tokens, level.sign);
  return { type: 'unknown', line };
}

/** `a < b < c` becomes `a < b and b < c`. */
function comparison(tokens: Tokens, first: Expression, line: number): Expression {
  let chain: Expression | undefined;
  let left = first;
  do {
    const operator = comparisonOperator(tokens);
    const right = operand(tokens, level.bitwise);
    const link: Expression = { type: 'compare', operator, left, right, line };
    chain = chain ? { type: 'and', left: chain, right: link, line } : link;
    left = right;
  } while (infixLevels.get(tokens.text) === level.comparison);
  return chain;
}

function comparisonOperator(tokens: Tokens): string {
  const operator = tokens.next();
  if (operator === 'not') return tokens.accept('in') ? 'not in' : tokens.fail();
  if (operator === 'is' && tokens.accept('not')) return 'is not';
  return operator === '<>' ? '!=' : operator;
}

function tooDeep(tokens: Tokens): Expression {
  const { line } = tokens;
  tokens.skipToClosing();
  return { type: 'unknown', line };
}

/** A call that the text does not spell as one, such as Python 2's `print x`. */
export function builtinCall(name: string, values: Expression[], line: number): Expression {
  return {
    type: 'call',
    callee: { type: 'name', name, line },
    args: values.map((value) => ({ value })),
    line,
  };
}
