// `#if FOO_VERSION_MAJOR < 2`, then `#error`: the condition is tried on the versions around those that it names.

import type { Specifier } from '../../../standards/types.js';
import { lookUp, unique } from '../../../support/collections.js';
import type { Evidence } from '../../../support/facts.js';
import { readBound } from '../../bounds.js';
import { versions } from '../../knowledge.js';
import type { LibraryBound } from '../types.js';
import { isTrue } from './conditions.js';

type Version = [major: number, minor: number, patch: number];

const versionWord = /^(VER|VERS|VERSION|VERNUM|RELEASE|MAJOR|MINOR|MICRO|PATCH|PATCHLEVEL)$/;
const helperWord = /^(CHECK|MAKE|COMPUTE|MIN|MINIMUM|MAX|REQUIRED|LIB|IS|AT)$/;
const parts = [/MAJOR|^__GNU_MP_VERSION$/, /MINOR/, /MICRO|PATCH|REVISION|_REV$|_RELEASE$|SUBMINOR/];
const atLeastCall = /\b(\w*(?:CHECK_VERSION|VERSION_GE|AT_?LEAST|VERSION_PREREQ)\w*) ?\(([\d, ]{1,30})\)/g;
const packingCall = /\b\w*(?:(?:MAKE|COMPUTE)_VERSION|VERSION_(?:ENCODE|NUM|INT))\w* ?\(([\d, ]{1,30})\)/g;
/** For a macro that is only compared with what a packing call makes, any weights that keep the order will do. */
const anyWeights = [1_000_000, 1000, 1];
const factor = /(?:\*|<<) ?\d+/g;
const newest: Version = [999, 0, 0];
const mostNumbers = 6;

/** The start of a macro's name, if the rest says that it holds a version: `LIBFOO` for `LIBFOO_VER_MAJOR`. */
export function libraryOfMacro(name: string): string | undefined {
  if (!/VER|MAJOR|MINOR|RELEASE|MICRO|PATCH/.test(name)) return undefined;
  const words = name.split('_').filter(Boolean);
  const start = words.findIndex((word) => versionWord.test(word) || helperWord.test(word));
  const isVersion = start > 0 && words.some((word) => versionWord.test(word));
  // Python's own version is no library's.
  return isVersion && words[0] !== 'PY'
    ? unique(words.slice(0, start))
        .join('_')
        .replace(/^(\w+)_LIB\1$/, '$1')
    : undefined;
}

/** What an `#error` says of each library in its condition, which holds no macro of the release's own. */
export function boundsOfGuard(condition: string, message: string, evidence: Evidence): LibraryBound[] {
  const libraries = unique(macrosIn(condition).flatMap((name) => libraryOfMacro(name) ?? []));
  return libraries.map((library) => ({
    library,
    evidence,
    specifiers: () =>
      acceptedBy(condition, library) ?? (libraries.length === 1 ? leastVersionIn(message) : []),
  }));
}

function macrosIn(condition: string): string[] {
  return unique(condition.match(/\b[A-Za-z_]\w*/g) ?? []);
}

function numbersIn(text: string): number[] {
  return (text.match(/\b(?:0x[\da-f]+|\d+)/gi) ?? []).map(Number);
}

function pack(version: number[], weights: number[]): number {
  return weights.reduce((sum, weight, index) => sum + weight * (version[index] ?? 0), 0);
}

function unpack(packed: number, weights: number[]): number[] {
  return weights.map(
    (weight, index) => weight && Math.floor((packed % (weights[index - 1] ?? Infinity)) / weight),
  );
}

/** Undefined if we do not know how one of the library's macros encodes its version. */
function acceptedBy(condition: string, library: string): Specifier[] | undefined {
  const plain = condition
    .replace(atLeastCall, '')
    .replace(packingCall, '')
    .replace(/defined ?\(? ?\w+/g, '');
  const wholes = macrosIn(plain).filter((name) => libraryOfMacro(name) === library && partOf(name) < 0);
  const stated = wholes.map((name) => lookUp(versions().packed, name));
  const isPackedByCall = condition.search(packingCall) >= 0;
  if (stated.includes(undefined) && !isPackedByCall) return undefined;
  const isComputed = /[*+]|<</.test(plain);
  const known = isComputed ? weightsIn(plain, library) : stated[0];
  if (isComputed && !known) return undefined;
  const weights = known ?? anyWeights;

  const named = numbersIn(condition.replace(factor, '')).flatMap((number) =>
    known && number >= (known[1] ?? 0) ? unpack(number, known) : [number],
  );
  if (unique(named).length > mostNumbers) return undefined;
  const steps = unique([0, ...named.flatMap((number) => [number, number + 1])]).sort((a, b) => a - b);
  const stepsOf = (index: number): number[] =>
    steps.filter(
      (number) => !known || number === 0 || number * (known[index] ?? 0) < (known[index - 1] ?? 0),
    );
  const candidates = steps.flatMap((major) =>
    stepsOf(1).flatMap((minor) => stepsOf(2).map((patch): Version => [major, minor, patch])),
  );
  // The lowest digits of a whole version may count patch letters or mark a final release.
  const tails = unique([0, Math.max((weights[2] ?? 1) - 1, 0)]);
  const passes = candidates.map((version) =>
    tails.some((tail) => !stopsAt(condition, library, version, weights, tail)),
  );
  const [first, last] = [passes.indexOf(true), passes.lastIndexOf(true)];
  if (first < 0) return undefined;
  // The highest step stands for all that are higher, so nothing caps a major version that gets there.
  const isOpen = candidates[last]?.[0] === steps.at(-1);
  const [lower, upper] = [
    first > 0 ? candidates[first] : undefined,
    isOpen ? undefined : candidates[last + 1],
  ];
  return [
    ...(lower ? readBound(`>=${format(lower)}`) : []),
    ...(upper ? readBound(`<${format(upper)}`) : []),
  ];
}

/** For a condition that makes one number of the parts itself: `FOO_MAJOR * 100 + FOO_MINOR`. */
function weightsIn(condition: string, library: string): number[] | undefined {
  const weights = [0, 0, 0];
  for (const [, name = '', operator, number] of condition.matchAll(
    /\b([A-Za-z_]\w*)\)* ?(?:(\*|<<) ?(\d+))?/g,
  )) {
    if (libraryOfMacro(name) !== library || partOf(name) < 0) continue;
    weights[partOf(name)] = operator === '<<' ? 2 ** Number(number) : Number(number ?? 1);
  }
  const [major = 0, minor = 0, patch = 0] = weights;
  return major > minor && minor > patch ? weights : undefined;
}

/** Which of a version's numbers a macro holds, or -1. */
function partOf(name: string): number {
  return lookUp(versions().packed, name) ? -1 : parts.findLastIndex((part) => part.test(name));
}

/** Whether the condition holds with that version of the library, and the newest of any other that it compares. */
function stopsAt(
  condition: string,
  library: string,
  version: Version,
  weights: number[],
  tail: number,
): boolean {
  const versionOf = (name: string): Version => (libraryOfMacro(name) === library ? version : newest);
  const text = condition
    .replace(atLeastCall, (_, name: string, least: string) =>
      String(Number(pack(versionOf(name), anyWeights) >= pack(numbersIn(least), anyWeights))),
    )
    .replace(packingCall, (_, numbers: string) => String(pack(numbersIn(numbers), weights)));
  const compared = text.replace(/defined ?\(? ?\w+/g, '');
  return isTrue(text, {
    hasHeader: () => true,
    definitionOf: (name) => {
      const owner = libraryOfMacro(name);
      if (owner === undefined || (owner !== library && !compared.includes(name))) return undefined;
      return String(versionOf(name)[partOf(name)] ?? pack(versionOf(name), weights) + tail);
    },
  });
}

function format([major, minor, patch]: Version): string {
  return patch === 0 ? `${major}.${minor}` : `${major}.${minor}.${patch}`;
}

/** "foo 1.2 or later is required". */
function leastVersionIn(message: string): Specifier[] {
  const [version, ...others] = message.match(/(?<![\w.])v?\d+(?:\.\d+){1,3}/g) ?? [];
  const isLeast = />=|at least|minimum|\d\+|or (?:later|newer|higher|above|greater)/i.test(message);
  return version && isLeast && others.length === 0 ? readBound(`>=${version}`) : [];
}
