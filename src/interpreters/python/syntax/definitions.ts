// Functions and classes.
import { lazy } from '../../../support/collections.js';
import type { Expression, Statement } from './ast.js';
import { block, statementsBelow } from './blocks.js';
import { expression } from './expressions.js';
import { parameters } from './parameters.js';
import { callArguments } from './primaries.js';
import { simpleLine } from './statements.js';
import type { Tokens } from './tokens.js';

/** definition: ('@' expression NEWLINE)* (['async'] 'def' function | 'class' class) */
export function definition(tokens: Tokens): Statement {
  const { line } = tokens;
  const decorators: Expression[] = [];
  while (tokens.accept('@')) {
    decorators.push(expression(tokens));
    tokens.nextLine();
  }
  if (tokens.accept('class')) return classDefinition(tokens, line);
  tokens.accept('async');
  tokens.expect('def');
  return functionDefinition(tokens, decorators, line);
}

/** function: NAME [typeParameters] '(' parameters ['->' expression] block */
function functionDefinition(tokens: Tokens, decorators: Expression[], line: number): Statement {
  const name = tokens.name();
  skipTypeParameters(tokens);
  tokens.expect('(');
  const taken = parameters(tokens, ')');
  if (tokens.accept('->')) expression(tokens);
  return {
    type: 'function',
    definition: { name, parameters: taken, body: lazyBlock(tokens) },
    decorators,
    line,
  };
}

/**
 * Skips an indented block, and parses it on first use. That moves the cursor, which is safe because the rest of
 * the file has been parsed by then.
 */
function lazyBlock(tokens: Tokens): () => Statement[] {
  const { indent } = tokens;
  tokens.expect(':');
  if (tokens.kind !== 'end') {
    const statements = simpleLine(tokens);
    return () => statements;
  }
  tokens.nextLine();
  const start = tokens.place();
  if (tokens.indent > indent) tokens.skipLines(indent);
  return lazy(() => {
    tokens.returnTo(start);
    return statementsBelow(tokens, indent);
  });
}

/** class: NAME [typeParameters] ['(' arguments] block */
function classDefinition(tokens: Tokens, line: number): Statement {
  const name = tokens.name();
  skipTypeParameters(tokens);
  const args = tokens.accept('(') ? callArguments(tokens) : [];
  const bases = args.filter((base) => base.name === undefined).map(({ value }) => value);
  const fields: string[] = [];
  return { type: 'class', name, bases, fields, body: block(tokens, fields), line };
}

function skipTypeParameters(tokens: Tokens): void {
  if (!tokens.accept('[')) return;
  tokens.skipToClosing();
  tokens.expect(']');
}
