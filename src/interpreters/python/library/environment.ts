import { unique } from '../../../support/collections.js';
import { externalMember } from '../engine/attributes.js';
import { callMethod } from '../engine/calls.js';
import { getEntry, newDict, setEntry, updateDict } from '../engine/dicts.js';
import { fail } from '../engine/exceptions.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import {
  isVague,
  type NativeFunction,
  object,
  type Plain,
  typical,
  unknown,
  type Value,
  vary,
} from '../engine/values.js';
import { everyWorld } from '../engine/worlds.js';
import { argumentsOf, each, nothing, type Table } from './table.js';

/** These hold flags, paths or numbers, and switch nothing on or off. */
const plainVariables =
  /^(?:\w*FLAGS|CC|CXX|\w*PATH|\w*_(?:DIRS?|JOBS)|PKG_CONFIG|LIB|INCLUDE|TMP\w*|USER|LANG|LC_\w+)$/;

const comparedWord = String.raw`(?:[=!]= ?|\bin [([{]\s{0,40})["'](\w{1,20})["']`;

/** The values worth trying: on, off, and the words that the statement, or later its variable, is compared with. */
function valuesToTry(m: Machine, name: string): string[] {
  if (plainVariables.test(name)) return [];
  const line = m.at.line ?? 1;
  const text = m.tree.text(m.at.file) ?? '';
  m.spendOnText(text.length);
  const statement = text
    .split('\n', line + 2)
    .slice(line - 1)
    .join('\n')
    .slice(0, 1000);
  const variable = /^\s*(?:self\.)?(\w{1,80}) ?=[^=]/.exec(statement)?.[1];
  const compared = [
    ...statement.matchAll(new RegExp(comparedWord, 'g')),
    ...(variable
      ? text.matchAll(new RegExp(String.raw`\b${variable}(?:\.lower\(\))? ?${comparedWord}`, 'g'))
      : []),
  ];
  return unique(['1', '0', ...compared.map(([, word = '']) => word)]).slice(0, 6);
}

/** `os.environ`: empty in the default build, with a world for each variable and value that is worth trying. */
function environ(m: Machine): Value {
  const assigned = newDict(m, [
    ['PATH', '/usr/bin'],
    ['HOME', '/build'],
  ]);
  m.assignedEnvironment ??= assigned;
  const initial = new Map<string, Value>();
  const inherited = (name: string): Value => {
    if (!initial.has(name)) {
      m.record({ kind: 'environment', name });
      const cases = valuesToTry(m, name).map((value) => ({
        when: m.worlds.of({ kind: 'environment', name, value }),
        value,
      }));
      initial.set(name, vary([...cases, { when: everyWorld, value: null }]));
    }
    return initial.get(name) ?? null;
  };
  const read = (
    name: Plain | undefined,
    ifUnset: () => Value,
    ifSet = (value: Plain): Value => value,
  ): Value => {
    const held = isVague(name)
      ? null
      : getEntry(m, { ...assigned, open: false }, textOf(name), () => inherited(textOf(name)));
    return m.split(held, (value) => (value === null ? ifUnset() : ifSet(value)));
  };
  const get: NativeFunction = (_, args, keywords) => {
    const [name, fallback = null] = argumentsOf(m, args, keywords, 'key default');
    return read(name, () => fallback);
  };
  const set = (name: Plain | undefined, value: Plain): Value => {
    setEntry(m, assigned, textOf(name), value);
    return value;
  };
  return object({
    ...each('get pop', get),
    __getitem__: (_, [name]) => read(name, () => fail(m, 'KeyError')),
    ...each('__contains__ has_key', (_, [name]) =>
      read(
        name,
        () => false,
        () => true,
      ),
    ),
    __setitem__: (_, [name, value = null]) => set(name, value),
    setdefault: (_, [name, value = null]) => read(name, () => set(name, value)),
    update: (_, [other = null]) => {
      updateDict(m, assigned, other);
      return null;
    },
    copy: () => environ(m),
    ...each('keys items values __iter__', () => newDict(m)),
  });
}

export const environment: Table = {
  values: { 'os.environ': environ },
  functions: {
    'os.getenv': (m, args, keywords) => {
      const [name = null, fallback = null] = argumentsOf(m, args, keywords, 'key default');
      const value = callMethod(m, typical(externalMember(m, 'os.environ') ?? null), 'get', [name, fallback]);
      return value === undefined ? unknown() : value;
    },
    'os.putenv': nothing,
  },
  models: each<string>(
    'argparse.ArgumentParser',
    `
import argparse, sys
class ArgumentParser:
    def __init__(self, *args, **keywords):
        self.values = argparse.Namespace()
    def add_argument(self, *flags, action=None, default=None, dest=None, const=None, **keywords):
        flag = sorted(flags, key=len)[-1]
        if action == 'store_true': default = flag in sys.argv or bool(default)
        elif action == 'store_false': default = flag not in sys.argv
        setattr(self.values, dest or flag.lstrip('-').replace('-', '_'), default)
    def add_argument_group(self, *args, **keywords): return self
    add_mutually_exclusive_group = add_argument_group
    def parse_args(self, *args): return self.values
    def parse_known_args(self, *args): return self.values, sys.argv[1:]
`,
  ),
};
