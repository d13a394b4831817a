import { fail } from '../engine/exceptions.js';
import { float, integer, numberOf } from '../engine/numbers.js';
import { decoded, type NativeFunction, type Plain, unknown } from '../engine/values.js';
import { argumentsOf } from './arguments.js';

// `int()` and `float()`.

/** The text of a number without its underscores. Undefined if it is vague, or may have digits other than ASCII's. */
function numeral(value: Plain): string | undefined {
  const text = decoded(value);
  if (typeof text !== 'string' || text.length > 200 || /[^\t-\r -~]/.test(text)) return undefined;
  return text.trim().replace(/(?<=[\da-f])_(?=[\da-f])/gi, '');
}

export const toInteger: NativeFunction = (m, args, keywords) => {
  const [value = 0, base = 10] = argumentsOf(m, args, keywords, 'x base');
  if (value === null) return fail(m, 'TypeError');
  if (numberOf(value) !== undefined) return integer(Math.trunc(numberOf(value) ?? 0));
  const text = numeral(value)?.toLowerCase();
  if (text === undefined || (base !== 2 && base !== 8 && base !== 10 && base !== 16)) return unknown();
  const syntax = {
    2: /^[-+]?(?:0b)?([01]+)$/,
    8: /^[-+]?(?:0o)?([0-7]+)$/,
    10: /^[-+]?(\d+)$/,
    16: /^[-+]?(?:0x)?([\da-f]+)$/,
  };
  const digits = syntax[base].exec(text)?.[1];
  if (digits === undefined) return fail(m, 'ValueError');
  return integer(Number.parseInt(digits, base) * (text.startsWith('-') ? -1 : 1));
};

export const toFloat: NativeFunction = (m, [value = 0]) => {
  if (value === null) return fail(m, 'TypeError');
  if (numberOf(value) !== undefined) return float(numberOf(value) ?? 0);
  const text = numeral(value);
  if (text === undefined || /inf|nan/i.test(text)) return unknown();
  return /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text)
    ? float(Number(text))
    : fail(m, 'ValueError');
};
