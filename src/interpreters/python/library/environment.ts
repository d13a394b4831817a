import { unique } from '../../../support/collections.js';
import { externalMember } from '../engine/attributes.js';
import { callMethod } from '../engine/calls.js';
import { getEntry, newDict, setEntry, updateDict } from '../engine/dicts.js';
import { fail } from '../engine/exceptions.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import {
  isVague,
  mergeCases,
  type NativeFunction,
  object,
  type Plain,
  unknown,
  usualValue,
  type Value,
} from '../engine/values.js';
import { everyWorld } from '../engine/worlds.js';
import { isListed } from '../knowledge.js';
import { argumentsOf } from './arguments.js';
import { aliases, type LibraryPart, nothing } from './part.js';

const comparedWord = String.raw`(?:[=!]= ?|\bin [([{]\s{0,40})["'](\w{1,20})["']`;

/**
 * The values to try for an environment variable: 1, 0, and the words that the script compares it with, either in
 * the same statement or through the variable that it is assigned to.
 */
function valuesToTry(m: Machine, name: string): string[] {
  if (isListed('non-switch-variables', name)) return [];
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
      initial.set(name, mergeCases([...cases, { when: everyWorld, value: null }]));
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
    ...aliases('get pop', get),
    __getitem__: (_, [name]) => read(name, () => fail(m, 'KeyError')),
    ...aliases('__contains__ has_key', (_, [name]) =>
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
    ...aliases('keys items values __iter__', () => newDict(m)),
  });
}

export const environment: LibraryPart = {
  values: { 'os.environ': environ },
  functions: {
    'os.getenv': (m, args, keywords) => {
      const [name = null, fallback = null] = argumentsOf(m, args, keywords, 'key default');
      const value = callMethod(m, usualValue(externalMember(m, 'os.environ') ?? null), 'get', [
        name,
        fallback,
      ]);
      return value === undefined ? unknown() : value;
    },
    'os.putenv': nothing,
  },
};
