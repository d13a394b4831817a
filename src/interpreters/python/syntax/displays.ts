// Tuples, lists, sets, dicts and their comprehensions. Each rule starts just past the opening bracket.
import type { Clause, Expression, ExpressionOf, Flavor } from './ast.js';
import { disjunction, element, expression, expressions, itemsAfter, target, tupleOf } from './expressions.js';
import type { Tokens } from './tokens.js';

type Pair = ExpressionOf<'dict'>['entries'][number];

/** parentheses: [yield | element | element items] ')' */
export function parentheses(tokens: Tokens, line: number): Expression {
  if (tokens.accept(')')) return { type: 'sequence', flavor: 'tuple', items: [], line };
  const first = tokens.at('yield') ? (tokens.nested(expressions) ?? tokens.fail()) : element(tokens);
  return tokens.accept(')') ? { ...first, line } : items(tokens, 'tuple', first, ')', line);
}

/** squareBrackets: [element items] ']' */
export function squareBrackets(tokens: Tokens, line: number): Expression {
  if (tokens.accept(']')) return { type: 'sequence', flavor: 'list', items: [], line };
  return items(tokens, 'list', element(tokens), ']', line);
}

/** braces: [entry entries | element items] '}' */
export function braces(tokens: Tokens, line: number): Expression {
  if (tokens.accept('}')) return { type: 'dict', entries: [], line };
  if (tokens.at('**')) return entries(tokens, entry(tokens), line);
  const first = element(tokens);
  if (!tokens.accept(':')) return items(tokens, 'set', first, '}', line);
  return entries(tokens, { key: first, value: expression(tokens) }, line);
}

/** items: clauses | (',' element)* [',']  */
function items(tokens: Tokens, flavor: Flavor, first: Expression, closer: string, line: number): Expression {
  const display: Expression = startsClause(tokens)
    ? comprehension(tokens, flavor === 'tuple' ? 'generator' : flavor, first, line)
    : { type: 'sequence', flavor, items: itemsAfter(tokens, first, element), line };
  tokens.expect(closer);
  return display;
}

/** entries: clauses | (',' entry)* [','] */
function entries(tokens: Tokens, first: Pair, line: number): Expression {
  const all = [first];
  while (tokens.accept(',') && !tokens.at('}')) all.push(entry(tokens));
  const display: Expression = startsClause(tokens)
    ? { ...comprehension(tokens, 'list', first.value, line), key: first.key }
    : { type: 'dict', entries: all, line };
  tokens.expect('}');
  return display;
}

/** entry: '**' expression | expression ':' expression */
function entry(tokens: Tokens): Pair {
  if (tokens.accept('**')) return { value: expression(tokens) };
  const key = expression(tokens);
  tokens.expect(':');
  return { key, value: expression(tokens) };
}

export function startsClause({ text }: Tokens): boolean {
  return text === 'for' || text === 'async';
}

/** clauses: (['async'] 'for' targets 'in' disjunctions ('if' disjunction)*)+ */
export function comprehension(
  tokens: Tokens,
  flavor: Flavor | 'generator',
  produced: Expression,
  line: number,
): ExpressionOf<'comprehension'> {
  const clauses: Clause[] = [];
  while (startsClause(tokens)) {
    tokens.accept('async');
    tokens.expect('for');
    const assigned = tupleOf(tokens, target);
    tokens.expect('in');
    clauses.push({ target: assigned, source: tupleOf(tokens, disjunction) });
    while (tokens.accept('if')) clauses.push({ condition: disjunction(tokens) });
  }
  return { type: 'comprehension', flavor, element: produced, clauses, line };
}
