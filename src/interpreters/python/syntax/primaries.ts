// Names, numbers, and the calls, attributes and subscripts that follow a value.
import type { Argument, Expression } from './ast.js';
import { braces, comprehension, parentheses, squareBrackets, startsClause } from './displays.js';
import { builtinCall, element, expression } from './expressions.js';
import { strings } from './strings.js';
import type { Tokens } from './tokens.js';

/** The words that no version of Python lets an expression start with. */
const reserved = new Set(
  `and as assert break class continue def del elif else except finally for from global if import in is or
  pass raise return try while with yield`.split(/\s+/),
);

const openers = new Set(['(', '[', '{', '-', '+', '~', '*', '...', '`']);

export function startsExpression({ kind, text }: Tokens): boolean {
  if (kind === 'name') return !reserved.has(text);
  return kind === 'operator' ? openers.has(text) : kind !== 'end';
}

/** primary: atom ('.' NAME | '(' arguments | '[' subscript)* */
export function primary(tokens: Tokens): Expression {
  const { line } = tokens;
  let value = atom(tokens);
  for (;;) {
    const { text } = tokens;
    if (text !== '.' && text !== '(' && text !== '[') return value;
    tokens.next();
    if (text === '.') value = { type: 'attribute', object: value, name: tokens.name(), line };
    else if (text === '(') value = { type: 'call', callee: value, args: callArguments(tokens), line };
    else value = subscript(tokens, value, line);
  }
}

function atom(tokens: Tokens): Expression {
  const { kind, line } = tokens;
  if (kind === 'string') return strings(tokens);
  const text = tokens.next();
  if (kind === 'name') return reserved.has(text) ? tokens.fail() : named(text, line);
  if (kind === 'number' && /^0+[1-7]\d*$|l$/i.test(text)) tokens.notePython2(line);
  if (kind === 'number') return number(text, line);
  switch (text) {
    case '(':
      return parentheses(tokens, line);
    case '[':
      return squareBrackets(tokens, line);
    case '{':
      return braces(tokens, line);
    case '`':
      return backquotes(tokens, line);
    case '...':
      return { type: 'unknown', line };
    default:
      return tokens.fail();
  }
}

function named(name: string, line: number): Expression {
  if (name === 'True' || name === 'False') return { type: 'constant', value: name === 'True', line };
  return name === 'None' ? { type: 'constant', value: null, line } : { type: 'name', name, line };
}

/** Python 2 has `10L`, and `0755` for `0o755`. An imaginary number is unknown. */
function number(text: string, line: number): Expression {
  const digits = text.replace(/_|l$/gi, '');
  const value = /^0[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
  if (!Number.isFinite(value)) return { type: 'unknown', line };
  return { type: /^\d*[.e]/i.test(digits) ? 'float' : 'constant', value, line };
}

/** Python 2's way to write `repr(x)`. */
function backquotes(tokens: Tokens, line: number): Expression {
  const value = expression(tokens);
  tokens.expect('`');
  tokens.notePython2(line);
  return builtinCall('repr', [value], line);
}

/** arguments: [argument (',' argument)* [',']] ')' */
export function callArguments(tokens: Tokens): Argument[] {
  const args: Argument[] = [];
  while (!tokens.at(')')) {
    args.push(argument(tokens));
    if (!tokens.accept(',')) break;
  }
  tokens.expect(')');
  return args;
}

/** argument: ('*' | '**' | NAME '=') expression | expression [clauses] */
function argument(tokens: Tokens): Argument {
  const { text, line } = tokens;
  if (text === '*' || text === '**') return { name: tokens.next(), value: expression(tokens) };
  const value = expression(tokens);
  if (tokens.accept('=')) return { name: text, value: expression(tokens) };
  return { value: startsClause(tokens) ? comprehension(tokens, 'generator', value, line) : value };
}

/** subscript: slice (',' slice)* [','] ']' */
function subscript(tokens: Tokens, object: Expression, line: number): Expression {
  const bounds = sliceBounds(tokens);
  const [first] = bounds;
  let index = bounds.length === 1 ? first : undefined;
  if (tokens.at(',')) {
    const items = [asIndex(bounds, line)];
    while (tokens.accept(',') && !tokens.at(']')) items.push(asIndex(sliceBounds(tokens), line));
    index = { type: 'sequence', flavor: 'tuple', items, line };
  }
  tokens.expect(']');
  return index ? { type: 'subscript', object, index, line } : { type: 'slice', object, bounds, line };
}

/** slice: [element] (':' [element])* */
function sliceBounds(tokens: Tokens): (Expression | undefined)[] {
  const bounds: (Expression | undefined)[] = [];
  do bounds.push(startsExpression(tokens) ? element(tokens) : undefined);
  while (tokens.accept(':'));
  return bounds;
}

/** A slice among several indexes, as in `a[1:2, 3]`, is only for arrays, which we do not model. */
function asIndex([first, ...others]: (Expression | undefined)[], line: number): Expression {
  return first && others.length === 0 ? first : { type: 'unknown', line };
}
