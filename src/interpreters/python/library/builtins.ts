import { sortedUnique } from '../../../support/collections.js';
import {
  attributeHolders,
  attributesAsDict,
  defines,
  findAttribute,
  mayHaveAttribute,
  setAttribute,
} from '../engine/attributes.js';
import { newDict, setEntry, updateDict } from '../engine/dicts.js';
import { raise } from '../engine/exceptions.js';
import { itemsInOrder, itemsOf, listOfItems, listOfValues, mapItems, tuple } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { removals } from '../engine/obstacles.js';
import { lastName, newText, reprOf, textOf } from '../engine/text.js';
import { truthOf } from '../engine/truth.js';
import {
  decoded,
  external,
  is,
  isVague,
  type NativeFunction,
  newClass,
  object,
  type Plain,
  unknown,
  type Value,
} from '../engine/values.js';
import type { Flavor } from '../syntax/ast.js';
import { toFloat, toInteger } from './numerals.js';
import { aliases, firstArgument, inModule, type LibraryPart, nothing } from './part.js';

const typeNames = 'str bytes int float bool list tuple set frozenset dict object type'.split(' ');

/** Types and exceptions are known by name only. */
export function isBuiltinClass(name: string): boolean {
  return typeNames.includes(name) || /(?:Error|Exception|Warning|^SystemExit|^KeyboardInterrupt)$/.test(name);
}

function builtinTypeOf(value: Plain): string {
  if (typeof value === 'string') return 'str';
  if (typeof value === 'number') return 'int';
  if (typeof value === 'boolean') return 'bool';
  if (value === null) return 'NoneType';
  if (is(value, 'list')) return value.standsFor ?? value.flavor;
  return { path: 'Path', class: 'type' }[value.kind as string] ?? value.kind;
}

function isInstance(m: Machine, value: Plain, classes: Plain): Value {
  if (is(value, 'unknown') || is(value, 'external')) return unknown(false);
  const wanted = is(classes, 'list') ? itemsOf(m, classes).map((item) => item.value) : [classes];
  const answers = wanted.map((type) => isOfClass(value, type));
  return answers.includes(true) || (answers.includes(undefined) && unknown(false));
}

/** Undefined for a class that we do not know, which may be an abstract one such as `Iterable`. */
function isOfClass(value: Plain, type: Plain): boolean | undefined {
  const lineage = (is(value, 'instance') && value.type?.lineage) || [];
  if (is(type, 'class')) return lineage.includes(type);
  if (!is(type, 'external')) return undefined;
  const name = lastName(type.name);
  const own = [builtinTypeOf(value), 'object', ...lineage.flatMap(({ foreignBases }) => foreignBases)];
  if (own.includes(name) || (name === 'int' && typeof value === 'boolean')) return true;
  const isConcrete = typeNames.includes(name) || (name === 'Path' && !is(value, 'path'));
  return isConcrete && !(name === 'frozenset' && own.includes('set')) ? false : undefined;
}

function collection(flavor: Flavor): NativeFunction {
  return (m, [iterable = null]) =>
    listOfItems(m, flavor === 'set' ? itemsOf(m, iterable) : itemsInOrder(m, iterable), flavor);
}

/** An Extension is not copied, as `Machine.extensions` tracks it by identity. */
function copyOf(m: Machine, value: Plain, deeply: boolean): Value {
  const inner = (held: Value): Value =>
    deeply ? m.nested(() => m.split(held, (each) => copyOf(m, each, true))) : held;
  if (is(value, 'list')) return listOfItems(m, mapItems(m, value.items, inner).items, value.flavor);
  if (is(value, 'dict')) {
    m.spend(value.entries.size);
    const entries = new Map(
      [...value.entries].map(([key, entry]) => [key, { ...entry, value: inner(entry.value) }]),
    );
    return { ...value, entries, scope: undefined };
  }
  if (!is(value, 'instance') || m.extensions.has(value)) return value;
  m.spend(value.attributes.size);
  return { ...value, attributes: new Map([...value.attributes].map(([name, held]) => [name, inner(held)])) };
}

const toDict: NativeFunction = (m, [source], keywords) => {
  const dict = newDict(m);
  for (const part of [source ?? null, newDict(m, keywords)]) updateDict(m, dict, part);
  return dict;
};

function decorator(name: string): NativeFunction {
  return (_, [callee]) => (is(callee, 'function') ? { ...callee, decorators: [name] } : unknown());
}

const exit: NativeFunction = (m) => raise(m, external('SystemExit'));

export const builtins: LibraryPart = {
  functions: {
    ...inModule('builtins', {
      'str.__call__': (m, [value = '', encoding]) => newText(m, textOf(encoding ? decoded(value) : value)),
      'bytes.__call__': (_, [text]) => (typeof text === 'string' ? { kind: 'bytes', text } : unknown()),
      'int.__call__': toInteger,
      'float.__call__': toFloat,
      'bool.__call__': (m, [value = false]) => truthOf(m, value),
      'list.__call__': collection('list'),
      'tuple.__call__': collection('tuple'),
      ...aliases('set.__call__ frozenset.__call__', collection('set')),
      'dict.__call__': toDict,
      'dict.fromkeys': (m, [keys = null, value = null]) => {
        const dict = newDict(m);
        for (const key of itemsOf(m, keys)) m.only(key.when, () => setEntry(m, dict, key.value, value));
        return dict;
      },
      'object.__call__': () => object({}),
      'type.__call__': (_, [value = null, bases]) => {
        if (bases) return unknown();
        if (is(value, 'instance')) return value.type ?? unknown();
        return isVague(value) ? unknown() : external(`builtins.${builtinTypeOf(value)}`);
      },
      isinstance: (m, [value = null, classes = null]) => isInstance(m, value, classes),
      callable: (_, [value]) => {
        if (is(value, 'unknown') || is(value, 'external')) return unknown(false);
        if (is(value, 'instance')) return defines(value, '__call__');
        return (['function', 'native', 'bound', 'class'] as const).some((kind) => is(value, kind));
      },
      repr: (m, [value = null]) => newText(m, reprOf(value)),
      hasattr: (m, [owner = null, name]) => {
        if (is(owner, 'external') && removals().has(`${owner.name}.${textOf(name)}`)) return unknown(false);
        return findAttribute(m, owner, textOf(name)) !== undefined || mayHaveAttribute(owner, textOf(name));
      },
      getattr: (m, [owner = null, name, fallback = unknown()]) => {
        const value = findAttribute(m, owner, textOf(name));
        if (value !== undefined) return value;
        return mayHaveAttribute(owner, textOf(name)) === false && !isVague(name) ? fallback : unknown(false);
      },
      setattr: (m, [owner = null, name, value = null]) => {
        setAttribute(m, owner, textOf(name), value);
        return null;
      },
      dir: (m, [owner]) => {
        if (!is(owner, 'instance') && !is(owner, 'class')) return unknown();
        const holders = attributeHolders(owner);
        m.spend(holders.length);
        return listOfValues(m, sortedUnique(holders.flatMap(({ attributes }) => [...attributes.keys()])));
      },
      vars: (m, [owner]) => (is(owner, 'instance') ? attributesAsDict(m, owner) : unknown()),
      super: (m, [after, self]) =>
        is(after, 'class') && self ? { kind: 'super', after, self } : (m.caller?.frame.super ?? unknown()),
      property: decorator('property'),
      print: nothing,
      ...aliases('exit quit', exit),
      staticmethod: decorator('staticmethod'),
      classmethod: decorator('classmethod'),
    }),
    ...aliases('sys.exit os._exit', exit),
    'collections.OrderedDict': toDict,
    'collections.defaultdict': (m, [factory = null, ...rest], keywords) => {
      const dict = toDict(m, rest, keywords);
      return is(dict, 'dict') ? { ...dict, factory } : dict;
    },
    'collections.namedtuple': (m, [name, fields = null]) => {
      const names =
        typeof fields === 'string'
          ? fields.split(/[\s,]+/)
          : itemsOf(m, fields).map(({ value }) => textOf(value));
      return newClass(textOf(name), new Map(), names);
    },
    'copy.copy': (m, [value = null]) => copyOf(m, value, false),
    'copy.deepcopy': (m, [value = null]) => copyOf(m, value, true),
    'functools.partial': (_, [callee = null, ...args], keywords) => ({
      kind: 'bound',
      callee,
      args,
      keywords,
    }),
    'contextlib.suppress': (m, classes) => object({ __suppresses__: tuple(m, ...classes) }),
    'contextlib.closing': firstArgument,
    'typing.cast': (_, [, value = null]) => value,
    ...aliases('types.SimpleNamespace argparse.Namespace', (_, __, keywords) => ({
      kind: 'instance',
      attributes: new Map(keywords),
    })),
  },
  values: { 'typing.TYPE_CHECKING': () => false, 'builtins.__debug__': () => true },
};
