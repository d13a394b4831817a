import type { SyntaxNode } from '@lezer/common';
import type { Expression } from './ast.js';
import { childrenOf, type Source } from './source.js';

// Lezer reads `not a and b` as `not (a and b)`, and `a < b < c` as `(a < b) < c`. So a run of `not`, `and`, `or`
// and comparisons is flattened here, and put together again by Python's own rules.

type Token = Expression | string;

const operatorNodes = new Set(['and', 'or', 'not', 'in', 'is', 'CompareOp']);

export function isLogic(node: SyntaxNode): boolean {
  if (node.name !== 'BinaryExpression' && node.name !== 'UnaryExpression') return false;
  return childrenOf(node).some(({ name }) => operatorNodes.has(name));
}

export function convertLogic(
  source: Source,
  node: SyntaxNode,
  convert: (node: SyntaxNode) => Expression,
): Expression {
  const tokens: Token[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (isLogic(next)) pending.push(...childrenOf(next).reverse());
    else tokens.push(operatorNodes.has(next.name) ? source.textOf(next) : convert(next));
  }
  const line = source.lineOf(node);
  const conjunction = (run: Token[]): Expression =>
    joined(
      'and',
      runsBetween(run, 'and').map((term) => negation(term, line)),
      line,
    );
  return joined('or', runsBetween(tokens, 'or').map(conjunction), line);
}

function runsBetween(tokens: Token[], operator: string): Token[][] {
  const runs: Token[][] = [[]];
  for (const token of tokens) {
    if (token === operator) runs.push([]);
    else runs.at(-1)?.push(token);
  }
  return runs;
}

function joined(type: 'and' | 'or', terms: Expression[], line: number): Expression {
  if (terms.length === 0) return { type: 'unknown', line };
  return terms.reduce((left, right) => ({ type, left, right, line }));
}

function negation(tokens: Token[], line: number): Expression {
  const count = Math.max(
    0,
    tokens.findIndex((token) => token !== 'not'),
  );
  let value = comparison(tokens.slice(count), line);
  for (let i = 0; i < count; i++) value = { type: 'not', value, line };
  return value;
}

function comparison(tokens: Token[], line: number): Expression {
  const links: Expression[] = [];
  let left: Expression | undefined;
  let words: string[] = [];
  for (const token of tokens) {
    if (typeof token === 'string') {
      words.push(token);
      continue;
    }
    if (left) links.push({ type: 'compare', operator: words.join(' '), left, right: token, line });
    [left, words] = [token, []];
  }
  return links.length === 0 && left ? left : joined('and', links, line);
}
