import { compareText } from '../../support/collections.js';
import { both, holds, truth } from '../shared/truth.js';
import type { Truth } from '../shared/types.js';
import type { Call } from './call.js';
import { boolean, integer, printed, textOf, type Value } from './values.js';

/** Fills the `@key@` places of a string; unknown if one of the values is. */
export function fill(
  template: string,
  place: RegExp,
  valueAt: (key: string) => Value | undefined,
  charge: (text: string) => void,
): Value {
  let isKnown = true;
  const filled = template.replace(place, (_, key: string) => {
    const text = printed(valueAt(key));
    if (text === undefined) isKnown = false;
    charge(text ?? '');
    return text ?? '';
  });
  return isKnown ? filled : null;
}

export function stringMethod(text: string, name: string, call: Call): Value {
  const { flow } = call.place;
  flow.charge(text);
  if (name === 'format')
    return fill(
      text,
      /@(\d+)@/g,
      (key) => call.args[Number(key)],
      (part) => flow.charge(part),
    );
  const letters = (): string[] => [...text];
  if (name === 'substring') {
    const ends = call.args.filter((item) => typeof item === 'number');
    return ends.length === call.args.length
      ? letters()
          .slice(...ends)
          .join('')
      : null;
  }
  const texts = call.texts();
  if (texts.length < call.items().length) return null;
  const [first, second = ''] = texts;
  switch (name) {
    case 'contains':
      return boolean(text.includes(first ?? ''));
    case 'endswith':
      return boolean(text.endsWith(first ?? ''));
    case 'startswith':
      return boolean(text.startsWith(first ?? ''));
    case 'join':
      return joined(call, texts, text);
    case 'replace':
      return joined(call, first ? text.split(first) : ['', ...letters(), ''], second);
    case 'split':
      return first ? text.split(first) : (text.match(/\S+/g) ?? []);
    case 'splitlines':
      return text === '' ? [] : text.replace(/(\r\n|[\r\n])$/, '').split(/\r\n|[\r\n]/);
    case 'strip':
      return first === undefined ? text.trim() : stripped(letters(), new Set(first));
    case 'to_int':
      return /^[+-]?\d+$/.test(text.trim()) ? integer(Number(text)) : null;
    case 'to_lower':
      return text.toLowerCase();
    case 'to_upper':
      return text.toUpperCase();
    case 'underscorify':
      return text.replace(/\W/gu, '_');
    case 'version_compare':
      return boolean(texts.map((range) => versionMeets(text, range)).reduce(both, truth(true)));
    default:
      return null;
  }
}

function joined(call: Call, parts: string[], separator: string): string {
  call.place.flow.charge({ length: parts.reduce((sum, part) => sum + part.length + separator.length, 0) });
  return parts.join(separator);
}

function stripped(letters: string[], unwanted: Set<string>): string {
  const isKept = (letter: string): boolean => !unwanted.has(letter);
  return letters.slice(letters.findIndex(isKept), letters.findLastIndex(isKept) + 1).join('');
}

/** `>= 1.2` as its operator and its version. */
export function splitRange(range: Value | undefined): { operator: string; version: string } {
  const [, operator = '==', version = ''] = /^([<>!=]=|[<>=])?(.*)$/s.exec(textOf(range) ?? '') ?? [];
  return { operator: operator === '=' ? '==' : operator, version: version.trim() };
}

function versionMeets(own: string, range: string): Truth {
  const { operator, version } = splitRange(range);
  return truth(holds(compareVersions(own, version), operator));
}

/** By runs of digits and of letters. A number is above a word, and `1.0` is above `1`. */
function compareVersions(a: string, b: string): number {
  const [left = [], right = []] = [a, b].map((text) => [...(text.match(/\d+|[a-z]+/gi) ?? [])]);
  for (const [index, ours] of left.slice(0, right.length).entries()) {
    const theirs = right[index] ?? '';
    const [isOursNumber, isTheirsNumber] = [/\d/.test(ours), /\d/.test(theirs)];
    if (isOursNumber !== isTheirsNumber) return isOursNumber ? 1 : -1;
    const order = isOursNumber ? Number(ours) - Number(theirs) : compareText(ours, theirs);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}
