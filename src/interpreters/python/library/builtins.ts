import { sortedUnique } from '../../../support/collections.js';
import { attributesAsDict, findAttribute, mayHave, setAttribute } from '../engine/attributes.js';
import { newDict, updateDict } from '../engine/dicts.js';
import { fail, raise } from '../engine/exceptions.js';
import { itemsOf, listOfItems, listOfValues, tuple } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { removals } from '../engine/obstacles.js';
import { made, textOf } from '../engine/text.js';
import { truthOf } from '../engine/truth.js';
import {
  external,
  is,
  isVague,
  type NativeFunction,
  object,
  type Plain,
  unknown,
  type Value,
} from '../engine/values.js';
import type { Flavor } from '../syntax/ast.js';
import { each, firstArgument, nothing, type Table, within } from './table.js';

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
  if (is(value, 'list')) return value.flavor;
  return value.kind === 'path' ? 'Path' : value.kind;
}

function isInstance(m: Machine, value: Plain, classes: Plain): Value {
  if (is(value, 'unknown') || is(value, 'external')) return unknown(false);
  const wanted = is(classes, 'list') ? itemsOf(m, classes).map((item) => item.value) : [classes];
  return wanted.some((type) => {
    if (is(type, 'class')) return is(value, 'instance') && value.type?.lineage.includes(type);
    return is(type, 'external') && type.name.endsWith(`.${builtinTypeOf(value)}`);
  });
}

function collection(flavor: Flavor): NativeFunction {
  return (m, [iterable = null]) => listOfItems(m, itemsOf(m, iterable), flavor);
}

const toNumber: NativeFunction = (m, [value = 0, base]) => {
  if (isVague(value) || (typeof value === 'object' && value !== null)) return unknown();
  if (value === null) return fail(m, 'TypeError');
  const number = typeof base === 'number' && base > 0 ? Number.parseInt(textOf(value), base) : Number(value);
  return Number.isNaN(number) || value === '' ? fail(m, 'ValueError') : number;
};

const toDict: NativeFunction = (m, [source], keywords) => {
  const dict = newDict(m);
  for (const part of [source ?? null, newDict(m, keywords)]) updateDict(m, dict, part);
  return dict;
};

const exit: NativeFunction = (m) => raise(m, external('SystemExit'));

export const builtins: Table = {
  functions: {
    ...within('builtins', {
      ...each('str.__call__ bytes.__call__', (m, [value = '']) => made(m, textOf(value))),
      'int.__call__': (m, args, keywords) => {
        const number = toNumber(m, args, keywords);
        return typeof number === 'number' ? Math.trunc(number) : number;
      },
      'float.__call__': toNumber,
      'bool.__call__': (m, [value = false]) => truthOf(m, value),
      'list.__call__': collection('list'),
      'tuple.__call__': collection('tuple'),
      ...each('set.__call__ frozenset.__call__', collection('set')),
      'dict.__call__': toDict,
      'dict.fromkeys': (m, [keys = null, value = null]) =>
        newDict(
          m,
          itemsOf(m, keys).map((key) => [key.value, value]),
        ),
      'object.__call__': () => object({}),
      'type.__call__': (_, [value = null]) => {
        if (is(value, 'instance')) return value.type ?? unknown();
        return isVague(value) ? unknown() : external(`builtins.${builtinTypeOf(value)}`);
      },
      isinstance: (m, [value = null, classes = null]) => isInstance(m, value, classes),
      callable: (_, [value]) =>
        (['function', 'native', 'bound', 'class'] as const).some((kind) => is(value, kind)),
      repr: (m, [value]) => made(m, typeof value === 'string' ? `'${value}'` : textOf(value)),
      hasattr: (m, [owner = null, name]) => {
        if (is(owner, 'external') && removals().has(`${owner.name}.${textOf(name)}`)) return unknown(false);
        return findAttribute(m, owner, textOf(name)) !== undefined || mayHave(owner);
      },
      getattr: (m, [owner = null, name, fallback = unknown()]) => {
        const value = findAttribute(m, owner, textOf(name));
        if (value !== undefined) return value;
        return mayHave(owner) === false && !isVague(name) ? fallback : unknown(false);
      },
      setattr: (m, [owner = null, name, value = null]) => {
        setAttribute(m, owner, textOf(name), value);
        return null;
      },
      dir: (m, [owner]) => {
        if (!is(owner, 'instance') && !is(owner, 'class')) return unknown();
        const holders = is(owner, 'class') ? owner.lineage : [owner, ...(owner.type?.lineage ?? [])];
        m.spend(holders.length);
        return listOfValues(m, sortedUnique(holders.flatMap(({ attributes }) => [...attributes.keys()])));
      },
      vars: (m, [owner]) => (is(owner, 'instance') ? attributesAsDict(m, owner) : unknown()),
      super: (m, [after, self]) =>
        is(after, 'class') && self ? { kind: 'super', after, self } : (m.caller?.frame.super ?? unknown()),
      property: (_, [getter]) =>
        is(getter, 'function') ? { ...getter, decorators: ['property'] } : unknown(),
      print: nothing,
      ...each('exit quit', exit),
      ...each('staticmethod classmethod ', firstArgument),
    }),
    ...each('sys.exit os._exit', exit),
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
      const type: Plain = {
        kind: 'class',
        name: textOf(name),
        attributes: new Map(),
        lineage: [],
        foreignBases: [],
        fields: names,
      };
      type.lineage.push(type);
      return type;
    },
    ...each('copy.copy copy.deepcopy', (m, [value = null], keywords) => {
      if (is(value, 'list')) return listOfItems(m, [...value.items], value.flavor);
      return is(value, 'dict') ? toDict(m, [value], keywords) : value;
    }),
    'functools.partial': (_, [callee = null, ...args], keywords) => ({
      kind: 'bound',
      callee,
      args,
      keywords,
    }),
    'contextlib.suppress': (m, classes) => object({ __suppresses__: tuple(m, ...classes) }),
    'contextlib.closing': firstArgument,
    'typing.cast': (_, [, value = null]) => value,
    ...each('types.SimpleNamespace argparse.Namespace', (_, __, keywords) => ({
      kind: 'instance',
      attributes: new Map(keywords),
    })),
  },
  values: { 'typing.TYPE_CHECKING': () => false, 'builtins.__debug__': () => true },
};
