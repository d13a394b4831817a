import type { SyntaxNode } from '@lezer/common';
import { lazy } from '../../../support/collections.js';
import type { Handler, ImportedName, Statement, StatementShape } from './ast.js';
import { convertArguments, convertExpression, convertExpressions, convertParameters } from './expressions.js';
import { childrenOf, commaSeparated, contentsOf, type Source, splitAt } from './source.js';

/** `elif x > 1:` and the block below it. */
interface Section {
  keyword: string;
  head: SyntaxNode[];
  body: Statement[];
}

export function convertBlock(source: Source, block: SyntaxNode | undefined): Statement[] {
  const convert = (node: SyntaxNode): Statement[] => {
    if (node.name === 'StatementGroup') return convertBlock(source, node);
    const shape = simple(source, node, contentsOf(node)) ?? compound(source, node);
    return shape ? [{ ...shape, line: source.lineOf(node) }] : [];
  };
  return source.nested(() => childrenOf(block).flatMap(convert)) ?? [];
}

function simple(source: Source, node: SyntaxNode, nodes: SyntaxNode[]): StatementShape | undefined {
  const [first, second] = nodes;
  const rest = nodes.slice(1);
  switch (node.name) {
    case 'ExpressionStatement':
      return { type: 'expression', value: convertExpressions(source, nodes) };
    case 'YieldStatement':
      return { type: 'expression', value: convertExpression(source, node) };
    case 'AssignStatement': {
      const untyped = nodes.filter(({ name }) => name !== 'TypeDef');
      const targets = splitAt(untyped, 'AssignOp').map((run) => convertExpressions(source, run));
      const value = targets.pop();
      return value && targets.length > 0 ? { type: 'assign', targets, value } : undefined;
    }
    case 'UpdateStatement':
      return {
        type: 'update',
        operator: second ? source.textOf(second).slice(0, -1) : '',
        target: convertExpression(source, first),
        value: convertExpressions(source, nodes.slice(2)),
      };
    case 'DeleteStatement':
      return {
        type: 'delete',
        targets: commaSeparated(rest).map(([each]) => convertExpression(source, each)),
      };
    case 'BreakStatement':
      return { type: 'break' };
    case 'ContinueStatement':
      return { type: 'continue' };
    case 'ReturnStatement':
      return { type: 'return', value: convertExpressions(source, rest) };
    case 'RaiseStatement':
      return { type: 'raise', value: second && convertExpression(source, second) };
    case 'AssertStatement':
      return { type: 'assert', condition: convertExpression(source, second) };
    case 'ScopeStatement': {
      const names = node.getChildren('VariableName').map((name) => source.textOf(name));
      return { type: first?.name === 'global' ? 'global' : 'nonlocal', names };
    }
    case 'ImportStatement':
      return importStatement(source, nodes);
    default:
      return undefined;
  }
}

function importStatement(source: Source, nodes: SyntaxNode[]): StatementShape {
  const dotted = (run: SyntaxNode[]): string => run.map((node) => source.textOf(node)).join('');
  const [origin = [], imported = []] = splitAt(nodes, 'import');
  const names = commaSeparated(imported).map((run): ImportedName => {
    const [name = [], alias] = splitAt(run, 'as');
    return { name: dotted(name), alias: alias && dotted(alias) };
  });
  if (origin.length === 0) return { type: 'import', names };
  const path = dotted(origin.slice(1));
  const module = path.replace(/^\.+/, '');
  return { type: 'from', level: path.length - module.length, module, names };
}

function compound(source: Source, node: SyntaxNode): StatementShape | undefined {
  if (node.name === 'DecoratedStatement') {
    const decorators = node.getChildren('Decorator').flatMap((decorator) => {
      const name = decorator.getChildren('VariableName').at(-1);
      return name ? [source.textOf(name)] : [];
    });
    const decorated = node.getChild('FunctionDefinition') ?? node.getChild('ClassDefinition');
    return decorated ? definition(source, decorated, decorators) : undefined;
  }
  if (node.name.endsWith('Definition')) return definition(source, node, []);
  return controlFlow(source, node.name, sectionsOf(source, node));
}

function definition(source: Source, node: SyntaxNode, decorators: string[]): StatementShape | undefined {
  const child = (name: string): SyntaxNode | undefined => node.getChild(name) ?? undefined;
  const [nameNode, block] = [child('VariableName'), child('Body')];
  if (!nameNode || !block) return undefined;
  const name = source.textOf(nameNode);
  const body = lazy(() => source.bodyAt(source.lineOf(node)) ?? convertBlock(source, block));
  if (node.name === 'FunctionDefinition') {
    const parameters = convertParameters(source, child('ParamList'));
    return { type: 'function', definition: { name, parameters, body }, decorators };
  }
  const bases = convertArguments(source, child('ArgList')).filter((base) => base.name === undefined);
  const fields = block
    .getChildren('AssignStatement')
    .flatMap((each) => (each.getChild('TypeDef') && each.firstChild ? [source.textOf(each.firstChild)] : []));
  return { type: 'class', name, bases: bases.map(({ value }) => value), fields, body: body() };
}

function sectionsOf(source: Source, node: SyntaxNode): Section[] {
  const sections: Section[] = [];
  let head: SyntaxNode[] = [];
  for (const child of contentsOf(node)) {
    if (child.name !== 'Body') {
      head.push(child);
      continue;
    }
    sections.push({ keyword: head[0]?.name ?? '', head: head.slice(1), body: convertBlock(source, child) });
    head = [];
  }
  return sections;
}

function controlFlow(source: Source, name: string, sections: Section[]): StatementShape | undefined {
  const blockOf = (keyword: string): Statement[] =>
    sections.find((each) => each.keyword === keyword)?.body ?? [];
  if (!sections[0]) return undefined;
  const { head, body } = sections[0];
  const otherwise = blockOf('else');
  switch (name) {
    case 'IfStatement': {
      const branches = sections
        .filter(({ keyword }) => keyword !== 'else')
        .map((section) => ({ condition: convertExpression(source, section.head[0]), body: section.body }));
      return { type: 'if', branches, otherwise };
    }
    case 'WhileStatement':
      return { type: 'while', condition: convertExpression(source, head[0]), body, otherwise };
    case 'ForStatement': {
      const [target = [], from = []] = splitAt(head, 'in');
      const walked = convertExpressions(source, from);
      return { type: 'for', target: convertExpressions(source, target), source: walked, body, otherwise };
    }
    case 'TryStatement': {
      const handlers = sections
        .filter(({ keyword }) => keyword === 'except')
        .map((each) => handler(source, each));
      return { type: 'try', body, handlers, otherwise, last: blockOf('finally') };
    }
    case 'WithStatement': {
      const items = commaSeparated(head).map(([value, , alias]) => ({
        value: convertExpression(source, value),
        name: alias && source.textOf(alias),
      }));
      return { type: 'with', items, body };
    }
    default:
      return undefined;
  }
}

function handler(source: Source, { head: [caught, , alias], body }: Section): Handler {
  return { catches: caught && convertExpression(source, caught), name: alias && source.textOf(alias), body };
}
