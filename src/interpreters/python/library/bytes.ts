import { lookUp } from '../../../support/collections.js';
import { itemsOf, mapItems } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import type { NativeFunction, Plain, Value } from '../engine/values.js';
import { decoded, is, unknown, unknownText } from '../engine/values.js';
import { isUtf8, stringMethods } from './strings.js';

// Bytes are kept as the text that they decode to in UTF-8, so that the code for strings can work on them.

/** The methods that do to bytes what they do to the decoded text, unless it has a `textOnlySpace`. */
const sharedMethods = /^(?:r?split|splitlines|[lr]?strip|r?partition|startswith|endswith|replace|join)$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are white space or end a line in a string only
const textOnlySpace = /[\v\f\x1c-\x1f\x85]|[^\S\t\n\r ]/;

/** Turns each string of a result into bytes, inside lists and tuples too. */
export function asBytes(m: Machine, result: Value): Value {
  return m.split(result, (value) => {
    if (typeof value === 'string')
      return value.includes(unknownText) ? unknown() : { kind: 'bytes', text: value };
    return is(value, 'list')
      ? { ...value, items: mapItems(m, value.items, (item) => asBytes(m, item)).items }
      : value;
  });
}

function asText(m: Machine, value: Plain): Plain {
  return is(value, 'list')
    ? { ...value, items: mapItems(m, itemsOf(m, value), decoded).items, spent: 0n, generator: undefined }
    : decoded(value);
}

export function bytesMethod(text: string, name: string): NativeFunction | undefined {
  if (name === 'decode')
    return (m, [, ...args], keywords) =>
      args[0] === 'utf-8-sig' || isUtf8(m, text, args, keywords) ? text : unknown();
  const run = sharedMethods.test(name) ? lookUp(stringMethods, name) : undefined;
  if (!run) return undefined;
  return (m, [, ...args], keywords) => {
    m.spendOnText(text.length);
    if (textOnlySpace.test(text)) return unknown();
    return asBytes(
      m,
      run(
        m,
        text,
        args.map((arg) => asText(m, arg)),
        keywords,
      ) ?? null,
    );
  };
}
