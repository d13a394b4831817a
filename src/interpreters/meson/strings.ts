import { both, truth } from '../shared/truth.js';
import type { Call } from './call.js';
import { boolean, integer, printed, type Value } from './values.js';
import { versionMeets } from './versions.js';

/** Replaces each `@key@` in a string. The result is unknown if any of the values is. */
export function fillPlaceholders(
  template: string,
  placeholder: RegExp,
  valueAt: (key: string) => Value | undefined,
  onPart: (text: string) => void,
): Value {
  let isKnown = true;
  const filled = template.replace(placeholder, (_, key: string) => {
    const text = printed(valueAt(key));
    if (text === undefined) isKnown = false;
    onPart(text ?? '');
    return text ?? '';
  });
  return isKnown ? filled : null;
}

export function stringMethod(text: string, name: string, call: Call): Value {
  const { flow } = call.context;
  flow.spendOn(text);
  if (name === 'format')
    return fillPlaceholders(
      text,
      /@(\d+)@/g,
      (key) => call.args[Number(key)],
      (part) => flow.spendOn(part),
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
  call.context.flow.spendOn({ length: parts.reduce((sum, part) => sum + part.length + separator.length, 0) });
  return parts.join(separator);
}

function stripped(letters: string[], unwanted: Set<string>): string {
  const isKept = (letter: string): boolean => !unwanted.has(letter);
  return letters.slice(letters.findIndex(isKept), letters.findLastIndex(isKept) + 1).join('');
}
