// Blocks, and the compound statements. Each rule starts at its keyword.
import type { ExceptClause, Expression, Statement, StatementOf } from './ast.js';
import { definition } from './definitions.js';
import { disjunction, expression, expressions, itemsAfter, target, tupleOf } from './expressions.js';
import { simpleLine } from './statements.js';
import type { Tokens } from './tokens.js';

type WithItem = StatementOf<'with'>['items'][number];

/**
 * The statements from here on that are indented more than `indent`. A line that fits no rule, such as a `type`
 * statement, is skipped with its block.
 */
export function statementsBelow(tokens: Tokens, indent: number, annotated?: string[]): Statement[] {
  const statements: Statement[] = [];
  const line = (): Statement[] | undefined => {
    const statement = compound(tokens);
    return statement ? [statement] : simpleLine(tokens, annotated);
  };
  const boundedLine = (): Statement[] | undefined => tokens.nested(line);
  while (tokens.indent > indent) {
    const found = tokens.attempt(boundedLine);
    if (found) for (const statement of found) statements.push(statement);
    else tokens.skipLines(tokens.indent);
  }
  return statements;
}

/** block: ':' (simpleLine | NEWLINE statementsBelow) */
export function block(tokens: Tokens, annotated?: string[]): Statement[] {
  const { indent } = tokens;
  tokens.expect(':');
  if (tokens.kind !== 'end') return simpleLine(tokens, annotated);
  tokens.nextLine();
  return statementsBelow(tokens, indent, annotated);
}

function compound(tokens: Tokens): Statement | undefined {
  if (tokens.at('async') && ['def', 'for', 'with'].includes(tokens.peek())) tokens.next();
  switch (tokens.text) {
    case 'if':
      return ifStatement(tokens);
    case 'while':
      return whileStatement(tokens);
    case 'for':
      return forStatement(tokens);
    case 'try':
      return tryStatement(tokens);
    case 'with':
      return withStatement(tokens);
    case 'match':
      return tokens.attempt(matchStatement);
    case '@':
    case 'def':
    case 'class':
      return definition(tokens);
    default:
      return undefined;
  }
}

/** Accepts a keyword such as `else` if it belongs to the statement at `indent`, and not to an outer one. */
function continues(tokens: Tokens, keyword: string, indent: number): boolean {
  return tokens.indent >= indent && tokens.accept(keyword);
}

function optionalBlock(tokens: Tokens, keyword: string, indent: number): Statement[] {
  return continues(tokens, keyword, indent) ? block(tokens) : [];
}

/** 'if' expression block ('elif' expression block)* ['else' block] */
function ifStatement(tokens: Tokens): Statement {
  const { line, indent } = tokens;
  const branches: StatementOf<'if'>['branches'] = [];
  tokens.next();
  do branches.push({ condition: expression(tokens), body: block(tokens) });
  while (continues(tokens, 'elif', indent));
  return { type: 'if', branches, otherwise: optionalBlock(tokens, 'else', indent), line };
}

/** 'match' expressions ':' NEWLINE ('case' pattern ['if' expression] block)+, as an `if` */
function matchStatement(tokens: Tokens): Statement {
  const { line, indent } = tokens;
  tokens.next();
  const subject = expressions(tokens);
  tokens.expect(':');
  if (tokens.kind !== 'end') tokens.fail();
  tokens.nextLine();
  const branches: StatementOf<'if'>['branches'] = [];
  while (tokens.indent > indent) {
    tokens.expect('case');
    const matches = patternTest(subject, tupleOf(tokens, disjunction));
    alias(tokens);
    const guard = tokens.accept('if') ? expression(tokens) : undefined;
    const condition: Expression = guard ? { type: 'and', left: matches, right: guard, line } : matches;
    branches.push({ condition, body: block(tokens) });
  }
  return { type: 'if', branches, otherwise: [], line };
}

/** Only constants, their alternatives and `_` are worked out. */
function patternTest(subject: Expression, pattern: Expression): Expression {
  const { line } = pattern;
  if (pattern.type === 'name' && pattern.name === '_') return { type: 'constant', value: true, line };
  if (pattern.type === 'binary' && pattern.operator === '|')
    return {
      type: 'or',
      left: patternTest(subject, pattern.left),
      right: patternTest(subject, pattern.right),
      line,
    };
  if (pattern.type !== 'constant') return { type: 'unknown', line };
  const operator = ['string', 'number'].includes(typeof pattern.value) ? '==' : 'is';
  return { type: 'compare', operator, left: subject, right: pattern, line };
}

/** 'while' expression block ['else' block] */
function whileStatement(tokens: Tokens): Statement {
  const { line, indent } = tokens;
  tokens.next();
  const condition = expression(tokens);
  const body = block(tokens);
  return { type: 'while', condition, body, otherwise: optionalBlock(tokens, 'else', indent), line };
}

/** 'for' targets 'in' expressions block ['else' block] */
function forStatement(tokens: Tokens): Statement {
  const { line, indent } = tokens;
  tokens.next();
  const assigned = tupleOf(tokens, target);
  tokens.expect('in');
  const source = expressions(tokens);
  const body = block(tokens);
  return {
    type: 'for',
    target: assigned,
    source,
    body,
    otherwise: optionalBlock(tokens, 'else', indent),
    line,
  };
}

/** 'try' block ('except' handler)* ['else' block] ['finally' block] */
function tryStatement(tokens: Tokens): Statement {
  const { line, indent } = tokens;
  tokens.next();
  const body = block(tokens);
  const handlers: ExceptClause[] = [];
  while (continues(tokens, 'except', indent)) handlers.push(handler(tokens));
  const otherwise = optionalBlock(tokens, 'else', indent);
  return { type: 'try', body, handlers, otherwise, last: optionalBlock(tokens, 'finally', indent), line };
}

/** handler: ['*'] [expression (',' expression)* ['as' NAME]] block */
function handler(tokens: Tokens): ExceptClause {
  tokens.accept('*');
  if (tokens.at(':')) return { body: block(tokens) };
  const first = expression(tokens);
  const items = itemsAfter(tokens, first, expression);
  const [, second] = items;
  if (!second) return { catches: first, name: alias(tokens), body: block(tokens) };
  // `except A, b` names the exception in Python 2, and `except A, B` catches both since 3.14.
  if (items.length === 2 && second.type === 'name' && !/^[A-Z]./.test(second.name)) {
    tokens.notePython2(first.line);
    return { catches: first, name: second.name, body: block(tokens) };
  }
  const catches: Expression = { type: 'sequence', flavor: 'tuple', items, line: first.line };
  return { catches, body: block(tokens) };
}

/** 'with' ('(' withItems ')' | withItems) block */
function withStatement(tokens: Tokens): Statement {
  const { line } = tokens;
  tokens.next();
  const bracketed = tokens.at('(') ? tokens.attempt(bracketedWithItems) : undefined;
  return { type: 'with', items: bracketed ?? withItems(tokens), body: block(tokens), line };
}

function bracketedWithItems(tokens: Tokens): WithItem[] {
  tokens.next();
  const items = withItems(tokens);
  tokens.expect(')');
  return tokens.at(':') ? items : tokens.fail();
}

/** withItems: expression [alias] (',' ...)* [','] */
function withItems(tokens: Tokens): WithItem[] {
  const items: WithItem[] = [];
  do items.push({ value: expression(tokens), name: alias(tokens) });
  while (tokens.accept(',') && !tokens.at(')'));
  return items;
}

/** alias: 'as' target. Only a plain name is kept. */
function alias(tokens: Tokens): string | undefined {
  const assigned = tokens.accept('as') ? target(tokens) : undefined;
  return assigned?.type === 'name' ? assigned.name : undefined;
}
