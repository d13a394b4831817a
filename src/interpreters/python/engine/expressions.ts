import type { Argument, Expression, ExpressionOf } from '../syntax/ast.js';
import { assign } from './assignments.js';
import { getAttribute } from './attributes.js';
import { call, defineFunction } from './calls.js';
import { compare } from './compare.js';
import { evaluateComprehension } from './comprehensions.js';
import { keywordsOf, newDict, setEntry, updateDict } from './dicts.js';
import { fillIn } from './formatting.js';
import { addItems, asItems, itemsOf, listOfItems, withItems } from './lists.js';
import { lookUpName } from './names.js';
import { float } from './numbers.js';
import { recordIfRemoved } from './obstacles.js';
import { operate } from './operators.js';
import { type Frame, moveTo } from './statements.js';
import { getItem, getSlice } from './subscripts.js';
import { branch, negate } from './truth.js';
import { type Item, is, unknown, type Value } from './values.js';

export function evaluate(frame: Frame, node: Expression): Value {
  if (node.type === 'constant') return node.value;
  return frame.m.live === 0n ? unknown() : frame.m.nested(() => evaluateNode(frame, node));
}

function evaluateNode(frame: Frame, node: Expression): Value {
  const { m } = frame;
  const of = (child: Expression): Value => evaluate(frame, child);
  switch (node.type) {
    case 'name':
      return lookUpName(m, frame.scope, node.name);
    case 'float':
      return float(node.value);
    case 'bytes':
      return { kind: 'bytes', text: node.text };
    case 'format':
      return formatString(frame, node);
    case 'sequence':
      return listOfItems(
        m,
        node.items.flatMap((item) => elementItems(frame, item)),
        node.flavor,
      );
    case 'dict':
      return dictDisplay(frame, node);
    case 'comprehension':
      return evaluateComprehension(frame, node);
    case 'attribute': {
      const owner = of(node.object);
      if (is(owner, 'external')) recordIfRemoved(m, `${owner.name}.${node.name}`, 'AttributeError');
      return getAttribute(m, owner, node.name);
    }
    case 'subscript':
      return getItem(m, of(node.object), of(node.index));
    case 'slice':
      return getSlice(m, of(node.object), boundsOf(frame, node));
    case 'call':
      return callExpression(frame, node);
    case 'binary':
      return operate(m, node.operator, of(node.left), of(node.right));
    case 'compare':
      return compare(m, node.operator, of(node.left), of(node.right));
    case 'and':
    case 'or': {
      const left = of(node.left);
      const [keep, goOn] = [(): Value => left, (): Value => of(node.right)];
      return node.type === 'and' ? branch(m, left, goOn, keep) : branch(m, left, keep, goOn);
    }
    case 'not':
      return negate(m, of(node.value));
    case 'conditional':
      return branch(
        m,
        of(node.condition),
        () => of(node.chosen),
        () => of(node.otherwise),
      );
    case 'lambda':
      return defineFunction(frame, node.definition, []);
    case 'walrus': {
      const value = of(node.value);
      assign({ ...frame, scope: frame.aroundComprehension ?? frame.scope }, node.target, value);
      return value;
    }
    case 'yield':
      if (!frame.yielded) return unknown();
      addItems(m, frame.yielded, node.spread ? itemsOf(m, of(node.value)) : asItems(m, of(node.value)));
      m.generators.at(-1)?.onYield();
      return null;
    default:
      return unknown();
  }
}

export function boundsOf(frame: Frame, { bounds }: ExpressionOf<'slice'>): Value[] {
  return bounds.map((bound) => (bound ? evaluate(frame, bound) : null));
}

function formatString(frame: Frame, { parts }: ExpressionOf<'format'>): Value {
  const pieces = parts.map((part) =>
    typeof part === 'string' ? part : { ...part, value: evaluate(frame, part.value) },
  );
  return fillIn(frame.m, pieces);
}

function elementItems(frame: Frame, node: Expression): Item[] {
  if (node.type === 'star') return itemsOf(frame.m, evaluate(frame, node.value));
  const value = evaluate(frame, node);
  moveTo(frame, node.line);
  return asItems(frame.m, value);
}

function dictDisplay(frame: Frame, { entries }: ExpressionOf<'dict'>): Value {
  const { m } = frame;
  const dict = newDict(m);
  for (const entry of entries) {
    const key = entry.key && evaluate(frame, entry.key);
    const value = evaluate(frame, entry.value);
    moveTo(frame, (entry.key ?? entry.value).line);
    if (key === undefined) updateDict(m, dict, value);
    else setEntry(m, dict, key, value);
  }
  return dict;
}

function callExpression(frame: Frame, node: ExpressionOf<'call'>): Value {
  const { m } = frame;
  const callee = evaluate(frame, node.callee);
  const keywords = new Map<string, Value>();
  const lines = new Map<string, number>();
  // An argument with `*` is kept as items, as their number may differ between worlds.
  const positional: (Value | Item[])[] = [];
  const add = ({ name, value: expression }: Argument): void => {
    const value = evaluate(frame, expression);
    if (name === undefined) positional.push(value);
    else if (name === '*') positional.push(itemsOf(m, value));
    else if (name === '**') for (const pair of keywordsOf(m, value)) keywords.set(...pair);
    else {
      keywords.set(name, value);
      lines.set(name, expression.line);
    }
  };
  node.args.forEach(add);
  const invoke = (): Value => {
    const args: Value[] = [];
    for (const each of positional) {
      if (!Array.isArray(each)) args.push(each);
      else for (const { when, value } of each) if (when & m.live) args.push(value);
    }
    moveTo(frame, node.line);
    m.caller = { frame, lines };
    return call(m, callee, args, keywords);
  };
  const spreads = positional.filter((each) => Array.isArray(each));
  return spreads.some(({ length }) => length > 0) ? withItems(m, spreads.flat(), invoke) : invoke();
}
