import { call } from './calls.js';
import { newDict } from './dicts.js';
import { fail, isExpected } from './exceptions.js';
import type { Machine } from './machine.js';
import { moduleMember } from './names.js';
import { Scope } from './scope.js';
import { getItem } from './subscripts.js';
import {
  type Class,
  type Dict,
  external,
  foreignBasesOf,
  type Instance,
  is,
  native,
  type Plain,
  unknown,
  usualValue,
  type Value,
} from './values.js';

/**
 * Our models of outside objects are incomplete, so a missing attribute is unknown. It raises AttributeError only
 * if it is surely absent and the script catches that error.
 */
export function getAttribute(m: Machine, owner: Value, name: string): Value {
  return m.split(owner, (plain) => {
    const value = findAttribute(m, plain, name);
    if (value !== undefined) return value;
    if (isExpected(m, 'AttributeError') && mayHaveAttribute(plain, name) === false)
      return fail(m, 'AttributeError');
    return is(plain, 'external') && plain.name.length < 200 ? external(`${plain.name}.${name}`) : unknown();
  });
}

/** Methods of Python's built-in types that we do not implement, and that a script might test for. */
const unmodelledMethods =
  /^(?:is[a-z_]+|[lr]just|center|zfill|swapcase|translate|expandtabs|format_map|real|hex)$/;

/** Whether an object's class, or one of its bases in the release, defines one of these. */
export function defines({ type }: Instance, ...names: string[]): boolean {
  return type?.lineage.some(({ attributes }) => names.some((name) => attributes.has(name))) ?? false;
}

/** For an attribute that we did not find: false if the real object surely lacks it, else unknown. */
export function mayHaveAttribute(owner: Plain, name: string): Value {
  if (
    typeof owner !== 'object' ||
    is(owner, 'list') ||
    is(owner, 'dict') ||
    is(owner, 'float') ||
    is(owner, 'bytes')
  )
    return (name.startsWith('__') || unmodelledMethods.test(name)) && unknown(false);
  if (is(owner, 'path')) return unknown(false);
  if (is(owner, 'external')) return owner.name !== 'sys' && unknown();
  if (is(owner, 'instance')) {
    return (
      (defines(owner, '__getattr__') || foreignBasesOf(owner).some((base) => base !== 'object')) &&
      unknown(false)
    );
  }
  return is(owner, 'unknown') && unknown();
}

/** The library's value for a dotted name, or what the script has put in its place. */
export function externalMember(m: Machine, name: string): Value | undefined {
  if (!m.externals.has(name)) {
    const value = m.library.member(m, name);
    if (value !== undefined) m.externals.set(name, value);
  }
  return m.externals.get(name);
}

export function findAttribute(m: Machine, owner: Plain, name: string): Value | undefined {
  if (is(owner, 'external')) return externalMember(m, `${owner.name}.${name}`);
  if (is(owner, 'module')) return moduleMember(m, owner, name);
  if (is(owner, 'instance')) return instanceMember(m, owner, name);
  if (is(owner, 'class')) return name === '__name__' ? owner.name : inherited(m, owner.lineage, name, owner);
  if (is(owner, 'super')) {
    const self = usualValue(owner.self, m.live);
    const { lineage } = (is(self, 'instance') && self.type) || owner.after;
    return inherited(m, lineage.slice(lineage.indexOf(owner.after) + 1), name, self);
  }
  if (is(owner, 'list') && owner.fields?.includes(name)) return getItem(m, owner, owner.fields.indexOf(name));
  const method = m.library.method(owner, name);
  return method
    ? { kind: 'bound', callee: native(method), args: [owner] }
    : m.library.property(m, owner, name);
}

function instanceMember(m: Machine, instance: Instance, name: string): Value | undefined {
  if (instance.attributes.has(name)) return instance.attributes.get(name);
  if (name === '__class__') return instance.type;
  if (name === '__dict__') return attributesAsDict(m, instance);
  return inherited(m, instance.type?.lineage ?? [], name, instance);
}

/** A dict through which the attributes can be read and set. */
export function attributesAsDict(m: Machine, instance: Instance): Dict {
  return { ...newDict(m, instance.attributes), scope: new Scope(undefined, undefined, instance.attributes) };
}

function inherited(m: Machine, lineage: Class[], name: string, self: Plain): Value | undefined {
  const member = lineage.find(({ attributes }) => attributes.has(name))?.attributes.get(name);
  if (member === undefined) return undefined;
  return m.split(member, (callee) => {
    if (!is(callee, 'function') && !is(callee, 'native')) return callee;
    const decorators = is(callee, 'function') ? callee.decorators : [];
    if (decorators.includes('classmethod')) {
      return { kind: 'bound', callee, args: [(is(self, 'instance') && self.type) || self] };
    }
    if (is(self, 'class') || decorators.includes('staticmethod')) return callee;
    if (decorators.some((decorator) => decorator.endsWith('property'))) return call(m, callee, [self]);
    return { kind: 'bound', callee, args: [self] };
  });
}

/** Where an attribute of an object or a class is looked for, in order. */
export function attributeHolders(owner: Instance | Class): (Instance | Class)[] {
  return is(owner, 'class') ? owner.lineage : [owner, ...(owner.type?.lineage ?? [])];
}

export function setAttribute(m: Machine, owner: Value, name: string, value: Value): void {
  m.split(owner, (plain) => {
    if (is(plain, 'module')) plain.scope().assign(m, name, value);
    else if (is(plain, 'external')) {
      const dotted = `${plain.name}.${name}`;
      m.externals.set(dotted, m.overwrite(externalMember(m, dotted), value));
    } else if (is(plain, 'instance') || is(plain, 'class')) {
      const old = attributeHolders(plain)
        .find(({ attributes }) => attributes.has(name))
        ?.attributes.get(name);
      if (is(plain, 'instance') && is(old, 'function') && old.setter) call(m, old.setter, [plain, value]);
      else plain.attributes.set(name, m.overwrite(old, value));
    }
    return null;
  });
}
