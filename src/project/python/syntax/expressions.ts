import type { SyntaxNode } from '@lezer/common';
import type { Argument, Clause, Expression, ExpressionShape, Flavor, Parameter } from './ast.js';
import { convertLogic, isLogic } from './logic.js';
import { childrenOf, commaSeparated, contentsOf, type Source, splitAt } from './source.js';
import { convertString } from './strings.js';

export function convertExpression(source: Source, node: SyntaxNode | undefined): Expression {
  if (!node) return { type: 'unknown', line: 1 };
  const shape = source.nested(() => shapeOf(source, node)) ?? { type: 'unknown' };
  return { ...shape, line: source.lineOf(node) };
}

/** One expression, or the tuple that commas make of several. None if there are no nodes. */
export function convertExpressions(source: Source, nodes: SyntaxNode[]): Expression {
  const [first] = nodes;
  if (!first) return { type: 'constant', value: null, line: 1 };
  if (!nodes.some(({ name }) => name === ',')) return element(source, nodes);
  return { ...sequence(source, 'tuple', nodes), line: source.lineOf(first) };
}

export function convertArguments(source: Source, list: SyntaxNode | undefined): Argument[] {
  const nodes = contentsOf(list);
  if (list && nodes.some(({ name }) => name === 'for')) {
    return [{ value: { ...comprehension(source, 'list', nodes), line: source.lineOf(list) } }];
  }
  return commaSeparated(nodes).map(([first, second, third]): Argument => {
    const named = second?.name === 'AssignOp' || first?.name === '*' || first?.name === '**';
    return first && named
      ? { name: source.textOf(first), value: convertExpression(source, third ?? second) }
      : { value: convertExpression(source, first) };
  });
}

export function convertParameters(source: Source, list: SyntaxNode | undefined): Parameter[] {
  const parameters: Parameter[] = [];
  let afterStar = false;
  for (const run of commaSeparated(contentsOf(list))) {
    const [before = [], after] = splitAt(run, 'AssignOp');
    const name = before.find((node) => node.name === 'VariableName');
    const star = before[0]?.name;
    const plain = afterStar ? 'named' : 'plain';
    afterStar ||= star === '*';
    if (!name) continue;
    parameters.push({
      name: source.textOf(name),
      kind: star === '*' || star === '**' ? star : plain,
      ...(after && { fallback: convertExpression(source, after[0]) }),
    });
  }
  return parameters;
}

function shapeOf(source: Source, node: SyntaxNode): ExpressionShape {
  const convert = (child: SyntaxNode | undefined): Expression => convertExpression(source, child);
  switch (node.name) {
    case 'VariableName':
      return { type: 'name', name: source.textOf(node) };
    case 'Number':
      return number(source.textOf(node));
    case 'Boolean':
      return { type: 'constant', value: source.textOf(node) === 'True' };
    case 'None':
      return { type: 'constant', value: null };
    case 'String':
    case 'FormatString':
    case 'ContinuedString':
      return convertString(source, node, convert);
    case 'BinaryExpression':
    case 'UnaryExpression':
      return isLogic(node) ? convertLogic(source, node, convert) : arithmetic(source, childrenOf(node));
    case 'MemberExpression':
      return member(source, childrenOf(node));
    default:
      return compound(source, node, contentsOf(node));
  }
}

function compound(source: Source, node: SyntaxNode, nodes: SyntaxNode[]): ExpressionShape {
  const nth = (index: number): Expression => convertExpression(source, nodes.at(index));
  switch (node.name) {
    case 'CallExpression':
      return { type: 'call', callee: nth(0), args: convertArguments(source, nodes[1]) };
    case 'ParenthesizedExpression':
      return nth(0);
    case 'TupleExpression':
      return sequence(source, 'tuple', nodes);
    case 'ArrayExpression':
      return sequence(source, 'list', nodes);
    case 'SetExpression':
      return sequence(source, 'set', nodes);
    case 'DictionaryExpression':
      return { type: 'dict', entries: commaSeparated(nodes).map((run) => entry(source, run)) };
    case 'ComprehensionExpression':
    case 'ArrayComprehensionExpression':
    case 'DictionaryComprehensionExpression':
      return comprehension(source, 'list', nodes);
    case 'SetComprehensionExpression':
      return comprehension(source, 'set', nodes);
    case 'ConditionalExpression':
      return { type: 'conditional', chosen: nth(0), condition: nth(2), otherwise: nth(4) };
    case 'NamedExpression':
      return { type: 'walrus', target: nth(0), value: nth(2) };
    case 'LambdaExpression': {
      const parameters = convertParameters(source, node.getChild('ParamList') ?? undefined);
      const value = nth(-1);
      return {
        type: 'lambda',
        definition: {
          name: '<lambda>',
          parameters,
          body: () => [{ type: 'return', value, line: value.line }],
        },
      };
    }
    case 'YieldExpression':
    case 'YieldStatement': {
      const spread = nodes[1]?.name === 'from';
      return { type: 'yield', spread, value: convertExpressions(source, nodes.slice(spread ? 2 : 1)) };
    }
    default:
      return { type: 'unknown' };
  }
}

function number(text: string): ExpressionShape {
  const value = Number(text.replace(/_|l$/gi, ''));
  return Number.isNaN(value) ? { type: 'unknown' } : { type: 'constant', value };
}

function arithmetic(source: Source, [first, second, third]: SyntaxNode[]): ExpressionShape {
  if (!first || !second) return { type: 'unknown' };
  const left: Expression = third ? convertExpression(source, first) : { type: 'constant', value: 0, line: 1 };
  const operator = source.textOf(third ? second : first);
  return { type: 'binary', operator, left, right: convertExpression(source, third ?? second) };
}

function member(source: Source, [first, second, property]: SyntaxNode[]): ExpressionShape {
  const object = convertExpression(source, first);
  if (property) return { type: 'attribute', object, name: source.textOf(property) };
  if (second?.name !== 'Subscript') return { type: 'unknown' };
  const inside = contentsOf(second);
  if (inside[0]?.name !== 'Slice')
    return { type: 'subscript', object, index: convertExpressions(source, inside) };
  const bounds = splitAt(childrenOf(inside[0]), ':').map(
    ([bound]) => bound && convertExpression(source, bound),
  );
  return { type: 'slice', object, bounds };
}

function sequence(source: Source, flavor: Flavor, nodes: SyntaxNode[]): ExpressionShape {
  return { type: 'sequence', flavor, items: commaSeparated(nodes).map((run) => element(source, run)) };
}

function element(source: Source, [first, second]: SyntaxNode[]): Expression {
  if (first?.name !== '*') return convertExpression(source, first);
  return { type: 'star', value: convertExpression(source, second), line: source.lineOf(first) };
}

function entry(
  source: Source,
  [first, second, third]: SyntaxNode[],
): { key?: Expression; value: Expression } {
  return first?.name === '**'
    ? { value: convertExpression(source, second) }
    : { key: convertExpression(source, first), value: convertExpression(source, third) };
}

function comprehension(source: Source, flavor: Flavor, nodes: SyntaxNode[]): ExpressionShape {
  const [head = [], ...loops] = splitAt(nodes, 'for');
  const clauses = loops.flatMap((loop): Clause[] => {
    const [walk = [], ...conditions] = splitAt(loop, 'if');
    const [target = [], from = []] = splitAt(walk, 'in');
    return [
      { target: convertExpressions(source, target), source: convertExpression(source, from[0]) },
      ...conditions.map(([condition]) => ({ condition: convertExpression(source, condition) })),
    ];
  });
  if (head[1]?.name !== ':')
    return { type: 'comprehension', flavor, element: element(source, head), clauses };
  const { key, value } = entry(source, head);
  return { type: 'comprehension', flavor, key, element: value, clauses };
}
