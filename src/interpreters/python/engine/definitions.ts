import { unique } from '../../../support/collections.js';
import type { Expression, StatementOf } from '../syntax/ast.js';
import { call, defineFunction } from './calls.js';
import { caughtNames } from './exceptions.js';
import { evaluate } from './expressions.js';
import { Scope } from './scope.js';
import { type Frame, newFrame, runBlock } from './statements.js';
import { type Class, casesOf, is, object, unknown, usualValue, type Value } from './values.js';

/**
 * `def`. Decorators that the release defines are called. Of the others only the names are kept, for `property`,
 * `classmethod` and the like.
 */
export function runDefinition(frame: Frame, { definition, decorators }: StatementOf<'function'>): void {
  const { m, scope } = frame;
  const names = decorators.flatMap((decorator) => decoratorName(decorator) ?? []);
  const defined = defineFunction(frame, definition, names);
  if (names.includes('setter')) {
    const getter = scope.own(definition.name);
    if (is(getter, 'function')) getter.setter = defined;
    return;
  }
  const decorated = decorators.reduceRight<Value>((inner, decorator) => {
    const named = decorator.type === 'call' ? decorator.callee : decorator;
    const held = named.type === 'name' ? scope.holderOf(named.name)?.peek(named.name) : undefined;
    const isOwn = is(usualValue(held ?? null), 'function');
    const outer = isOwn ? call(m, evaluate(frame, decorator), [inner]) : unknown();
    return is(outer, 'unknown') ? inner : outer;
  }, defined);
  scope.assign(m, definition.name, decorated);
}

/** `setter` for `@size.setter`, and `wraps` for `@functools.wraps(f)`. */
function decoratorName(decorator: Expression): string | undefined {
  const named = decorator.type === 'call' ? decorator.callee : decorator;
  return named.type === 'name' || named.type === 'attribute' ? named.name : undefined;
}

export function defineClass(frame: Frame, { name, bases, fields, body }: StatementOf<'class'>): Class {
  const { m } = frame;
  const parents = bases.map((base) => usualValue(evaluate(frame, base), m.live));
  const attributes = new Map<string, Value>();
  const scope = new Scope(frame.scope.file, frame.scope, attributes);
  scope.isClass = true;
  runBlock(newFrame(m, scope), body);
  const foreignBases = parents.flatMap((parent) => (is(parent, 'external') ? caughtNames(parent) : []));
  const type: Class = { kind: 'class', name, attributes, lineage: [], foreignBases, fields };
  // A base that two parents share comes after both.
  const ancestors = parents.flatMap((parent) => (is(parent, 'class') ? parent.lineage : []));
  m.spend(ancestors.length);
  type.lineage = [type, ...unique(ancestors.reverse()).reverse()];
  if (foreignBases.includes('Enum')) makeMembers(type);
  for (const member of attributes.keys()) {
    for (const { value } of casesOf(scope.own(member) ?? null))
      if (is(value, 'function')) value.owner ??= type;
  }
  return type;
}

function makeMembers(enumeration: Class): void {
  for (const [name, value] of enumeration.attributes) {
    if (!is(value, 'function'))
      enumeration.attributes.set(name, { ...object({ name, value }), type: enumeration });
  }
}
