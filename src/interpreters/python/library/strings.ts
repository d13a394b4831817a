import { fail } from '../engine/exceptions.js';
import { braceFormat } from '../engine/formatting.js';
import { itemsInOrder, listOfValues, tuple, withItems } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { numberOf } from '../engine/numbers.js';
import { hasWideCharacters, joinTexts, newText, spaces, textOf } from '../engine/text.js';
import {
  isVague,
  type Keywords,
  type List,
  type Plain,
  unknown,
  unknownText,
  type Value,
} from '../engine/values.js';
import { argumentsOf, textsOf } from './arguments.js';
import { aliases, type Method } from './part.js';

const space = new RegExp(`[${spaces}]`);
const spaceRun = new RegExp(`([${spaces}]+)`);
// biome-ignore lint/suspicious/noControlCharactersInRegex: Python ends a line at each of these
const lineEnd = /(\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029])/;
export const isAscii = (text: string): boolean => !/[\x80-\ufffe]/.test(text);

export function listOfTexts(m: Machine, texts: string[]): List {
  const list = listOfValues(m, texts);
  // Splitting an unknown text may give any number of parts.
  for (const item of list.items)
    if (item.value === unknownText) Object.assign(item, { value: unknown(), open: true });
  return list;
}

/** `ending` captures what ends a line. */
export function linesOf(m: Machine, text: string, keepEnds: boolean, ending = /(\n)/): List {
  const parts = splitText(m, text, ending);
  const lines = parts.flatMap((part, index) =>
    index % 2 ? [] : part + (keepEnds ? (parts[index + 1] ?? '') : ''),
  );
  return listOfTexts(m, parts.at(-1) === '' ? lines.slice(0, -1) : lines);
}

/** Splits a text, and stops early if there are more parts than the limit on steps allows. */
export function splitText(m: Machine, text: string, separator: string | RegExp): string[] {
  const parts = text.split(separator, m.tree.limits['evaluator-steps'] * 2);
  m.spend(typeof separator === 'string' ? parts.length : parts.length / 2);
  return parts;
}

/** `rsplit` is `split` on the text read backwards. */
function split(fromRight: boolean): Method<string> {
  const oriented = (text: string): string => (fromRight ? [...text].reverse().join('') : text);
  return (m, text, args, keywords) => {
    const [separator = null, limit = -1] = argumentsOf(m, args, keywords, 'sep maxsplit');
    const most = numberOf(limit);
    if (separator === '') return fail(m, 'ValueError');
    if (isVague(separator) || most === undefined) return unknown();
    const parts =
      separator === null
        ? splitAtSpaces(m, oriented(text), most)
        : splitAt(m, oriented(text), oriented(textOf(separator)), most);
    return listOfTexts(m, fromRight ? parts.map(oriented).reverse() : parts);
  };
}

/** A negative `most` sets no limit. */
function splitAt(m: Machine, text: string, separator: string, most: number): string[] {
  const parts = splitText(m, text, separator);
  return most < 0 || parts.length <= most + 1
    ? parts
    : [...parts.slice(0, most), parts.slice(most).join(separator)];
}

function splitAtSpaces(m: Machine, text: string, most: number): string[] {
  const parts = splitText(
    m,
    trimmed(text, (character) => space.test(character), true, false),
    spaceRun,
  );
  const words = (most < 0 ? parts : parts.slice(0, most * 2)).filter((_, index) => index % 2 === 0);
  return [...words, most < 0 ? '' : parts.slice(most * 2).join('')].filter(Boolean);
}

function trimmed(
  text: string,
  isStripped: (character: string) => boolean,
  left: boolean,
  right: boolean,
): string {
  let [start, end] = [0, text.length];
  while (left && start < end && isStripped(text.charAt(start))) start++;
  while (right && start < end && isStripped(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

function strip(left: boolean, right: boolean): Method<string> {
  return (m, text, [given = null]) => {
    if (given === null)
      return newText(
        m,
        trimmed(text, (character) => space.test(character), left, right),
      );
    const characters = new Set(textOf(given));
    if (characters.has(unknownText) || hasWideCharacters(textOf(given))) return unknown();
    return newText(
      m,
      trimmed(text, (character) => characters.has(character), left, right),
    );
  };
}

function affix(test: 'startsWith' | 'endsWith'): Method<string> {
  return (m, text, [affixes, start]) => {
    if (start !== undefined) return unknown(false);
    const wanted = textsOf(m, affixes);
    // Only the text before the first unknown part, or after the last, can be compared.
    const edge = text.split(unknownText).at(test === 'startsWith' ? 0 : -1) ?? '';
    if (wanted.some((each) => edge[test](each))) return true;
    const reachesHole = edge !== text && wanted.some((each) => each[test](edge));
    return (reachesHole || wanted.some(isVague)) && unknown(false);
  };
}

/** A method that has no result unless the text and its arguments are wholly known. */
function whenKnown(
  work: (m: Machine, text: string, argument: string, args: Plain[]) => Value,
): Method<string> {
  return (m, text, args) =>
    isVague(text) || args.some(isVague) ? unknown() : work(m, text, textOf(args[0] ?? ''), args);
}

/** `find`, `rfind`, `index` and `rindex`. */
function finder(direction: 'indexOf' | 'lastIndexOf', raises: boolean): Method<string> {
  return whenKnown((m, text, part, [, start = null, end = null]) => {
    const [from, to] = [numberOf(start ?? 0), numberOf(end ?? text.length)];
    if (from === undefined || to === undefined || (part === '' && start !== null)) return unknown();
    const before = text.slice(0, from);
    const at = text.slice(from, to)[direction](part);
    if (at < 0 && !((from || end !== null) && hasWideCharacters(text)))
      return raises ? fail(m, 'ValueError') : -1;
    return hasWideCharacters(text) ? unknown() : before.length + at;
  });
}

function partition(direction: 'indexOf' | 'lastIndexOf'): Method<string> {
  return whenKnown((m, text, separator) => {
    if (separator === '') return fail(m, 'ValueError');
    const at = text[direction](separator);
    if (at >= 0) return tuple(m, text.slice(0, at), separator, text.slice(at + separator.length));
    return direction === 'indexOf' ? tuple(m, text, '', '') : tuple(m, '', '', text);
  });
}

/** A method whose result is unknown outside ASCII, where it needs Unicode tables that we do not have. */
function onAscii(work: (text: string) => Value): Method<string> {
  return whenKnown((_, text) => (isAscii(text) ? work(text) : unknown()));
}

/** Whether the encoding among these arguments is UTF-8, or agrees with it on this text. */
export function isUtf8(m: Machine, text: string, args: Plain[], keywords: Keywords): boolean {
  const [encoding = 'utf-8'] = argumentsOf(m, args, keywords, 'encoding');
  const name = textOf(encoding).toLowerCase();
  return /^utf[-_]?8$/.test(name) || (/^(?:ascii|latin|iso|cp\d)/.test(name) && isAscii(text));
}

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();

export const stringMethods: Record<string, Method<string>> = {
  encode: (m, text, args, keywords) =>
    isUtf8(m, text, args, keywords) && !isVague(text) ? { kind: 'bytes', text } : unknown(),
  decode: (_, text) => text,
  lower: (m, text) => newText(m, text.toLowerCase()),
  upper: (m, text) => newText(m, text.toUpperCase()),
  casefold: onAscii((text) => text.toLowerCase()),
  capitalize: onAscii(capitalized),
  title: onAscii((text) => text.replace(/[a-z]+/gi, capitalized)),
  strip: strip(true, true),
  lstrip: strip(true, false),
  rstrip: strip(false, true),
  split: split(false),
  rsplit: split(true),
  splitlines: (m, text, args, keywords) => {
    const keepEnds = numberOf(argumentsOf(m, args, keywords, 'keepends')[0] ?? false);
    return keepEnds === undefined ? unknown() : linesOf(m, text, keepEnds !== 0, lineEnd);
  },
  startswith: affix('startsWith'),
  endswith: affix('endsWith'),
  join: (m, separator, [parts = null]) =>
    withItems(m, itemsInOrder(m, parts), (items) =>
      joinTexts(
        m,
        items.map(({ value }) => textOf(value)),
        separator,
      ),
    ),
  format: braceFormat,
  replace: (m, text, args, keywords) => {
    const [old = '', replacement, count = -1] = argumentsOf(m, args, keywords, 'old new count');
    const most = numberOf(count);
    if (isVague(old) || old === '' || most === undefined) return unknown();
    return joinTexts(m, splitAt(m, text, textOf(old), most), textOf(replacement));
  },
  find: finder('indexOf', false),
  rfind: finder('lastIndexOf', false),
  index: finder('indexOf', true),
  rindex: finder('lastIndexOf', true),
  count: whenKnown((m, text, part, args) =>
    part === '' || args.length > 1 ? unknown() : splitText(m, text, part).length - 1,
  ),
  partition: partition('indexOf'),
  rpartition: partition('lastIndexOf'),
  removeprefix: whenKnown((_, text, part) => (text.startsWith(part) ? text.slice(part.length) : text)),
  removesuffix: whenKnown((_, text, part) =>
    text.endsWith(part) ? text.slice(0, text.length - part.length) : text,
  ),
  ...aliases<Method<string>>(
    'isdigit isdecimal isnumeric',
    onAscii((text) => /^\d+$/.test(text)),
  ),
  isalpha: onAscii((text) => /^[a-z]+$/i.test(text)),
  isspace: whenKnown((_, text) => text !== '' && text.replace(spaceRun, '') === ''),
};
