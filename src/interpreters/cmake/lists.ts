import { compareText, unique } from '../../support/collections.js';
import type { Call } from './call.js';
import { matchesPattern } from './patterns.js';
import { elementsOf, isKnown, unknownText } from './variables.js';

/**
 * The subcommands of `list()` that do not change the list, and store a result in the variable that they name
 * last.
 */
const queries = new Map<string, (items: string[], words: string[]) => string | undefined>([
  ['FIND', (items, [item = '']) => String(items.indexOf(item))],
  ['GET', (items, indexes) => indexes.map((index) => items.at(Number(index)) ?? unknownText).join(';')],
  [
    'JOIN',
    (items, [separator = '']) => (separator.length > longestSeparator ? undefined : items.join(separator)),
  ],
  ['LENGTH', (items) => String(items.length)],
  [
    'SUBLIST',
    (items, [start, length]) =>
      items
        .slice(Number(start))
        .slice(0, length === '-1' ? undefined : Number(length))
        .join(';'),
  ],
]);
const longestSeparator = 16;

export function listCommand(call: Call): void {
  const { variables, flow } = call.session;
  const [action = '', name = '', ...words] = call.words;
  const items = elementsOf(flow.spendOn(variables.text(name)));
  const query = queries.get(action);
  if (query) {
    const answer = [...items, ...words].every(isKnown) ? query(items, words.slice(0, -1)) : undefined;
    call.assign(-1, answer ?? unknownText);
  } else if (action === 'POP_FRONT' || action === 'POP_BACK') {
    const areKnown = items.every(isKnown);
    for (const output of words.length > 0 ? words : ['']) {
      const item = action === 'POP_FRONT' ? items.shift() : items.pop();
      variables.set(output, areKnown ? item : unknownText);
    }
    variables.set(name, areKnown ? items.join(';') : unknownText);
  } else {
    const result = changedList(call, items) ?? [...items, unknownText];
    variables.set(call.after('OUTPUT_VARIABLE') ?? name, result.join(';'));
  }
}

/** The list after a subcommand that changes it. Undefined if that cannot be worked out. */
function changedList(call: Call, items: string[]): string[] | undefined {
  const [action, , ...words] = call.section(0, /^OUTPUT_VARIABLE$/);
  const [first = '', ...rest] = words;
  switch (action) {
    case 'APPEND':
      return [...items, ...words];
    case 'PREPEND':
      return [...words, ...items];
    case 'INSERT':
      return isKnown(first)
        ? [...items.slice(0, Number(first)), ...rest, ...items.slice(Number(first))]
        : undefined;
    case 'REMOVE_AT': {
      const indexes = new Set(words.map((index) => (Number(index) + items.length) % items.length));
      return words.every(isKnown) ? items.filter((_, index) => !indexes.has(index)) : undefined;
    }
    case 'REMOVE_ITEM': {
      const removed = new Set(words.flatMap(elementsOf).concat(words));
      return words.every(isKnown) ? items.filter((item) => !removed.has(item)) : undefined;
    }
    case 'REMOVE_DUPLICATES':
      return unique(items);
    case 'REVERSE':
      return items.toReversed();
    case 'SORT':
      return words.length === 0 ? items.toSorted(compareText) : undefined;
    case 'FILTER': {
      call.session.flow.spend(items.length * 4);
      const matches = items.map((item) => (isKnown(item) ? matchesPattern(item, rest[1] ?? '') : undefined));
      const kept = items.filter((_, index) => matches[index] !== (first === 'EXCLUDE'));
      return matches.includes(undefined) ? [...kept, unknownText] : kept;
    }
    case 'TRANSFORM':
      if (rest.length !== 1 || (first !== 'PREPEND' && first !== 'APPEND')) return [unknownText];
      return items.map((item) =>
        call.session.flow.spendOn(first === 'PREPEND' ? rest[0] + item : item + rest[0]),
      );
    default:
      return undefined;
  }
}
