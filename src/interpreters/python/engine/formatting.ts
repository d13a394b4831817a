import { getAttribute } from './attributes.js';
import { getEntry } from './dicts.js';
import { withValues } from './lists.js';
import type { Machine } from './machine.js';
import { isInexactInteger, numberOf } from './numbers.js';
import { getItem } from './subscripts.js';
import { hasWideCharacters, joinTexts, reprOf, textOf } from './text.js';
import { is, type Keywords, type Plain, unknown, unknownText, type Value } from './values.js';

// `%`, `str.format` and f-strings. A field with a format that is not implemented here becomes `unknownText`.

/** A piece of a template: text as it stands, or a value and how to write it. */
type Piece = string | { value: Value; conversion: string; specification: string };

export function fillIn(m: Machine, pieces: Piece[]): Value {
  m.spend(pieces.length);
  const values = pieces.map((piece) => (typeof piece === 'string' ? piece : piece.value));
  return m.splitAll(values, (plains) => {
    const texts = pieces.map((piece, index) =>
      typeof piece === 'string'
        ? piece
        : formatField(plains[index] ?? null, piece.conversion, piece.specification),
    );
    return joinTexts(m, texts);
  });
}

/** [[fill] align] ['0'] [width] [type] */
const specificationSyntax = /^(?:([ -z])?([<>^]))?(0)?([1-9]\d?)?([sdxXob])?$/;
const bases: Record<string, number> = { b: 2, o: 8, d: 10, x: 16, X: 16 };

function formatField(given: Plain, conversion: string, specification: string): string {
  const value = converted(given, conversion);
  if (specification === '') return textOf(value);
  const [matched, fill, align, zero, width = '0', type] = specificationSyntax.exec(specification) ?? [];
  if (matched === undefined || (zero && align)) return unknownText;
  if (typeof value === 'string') {
    if (zero || (type ?? 's') !== 's') return unknownText;
    return padded(value, Number(width), align ?? '<', fill);
  }
  if ((typeof value !== 'number' && typeof value !== 'boolean') || isInexactInteger(value) || type === 's')
    return unknownText;
  const sign = Number(value) < 0 ? '-' : '';
  const digits = Math.abs(Number(value)).toString(bases[type ?? 'd']);
  const text = sign + (zero ? digits.padStart(Number(width) - sign.length, '0') : digits);
  return padded(type === 'X' ? text.toUpperCase() : text, Number(width), align ?? '>', fill);
}

/** `d` is for `%d`, which also takes a float. */
function converted(value: Plain, conversion: string): Plain {
  if (conversion === '') return value;
  if (conversion === 'd') return numberOf(value) === undefined ? unknown() : Math.trunc(numberOf(value) ?? 0);
  return conversion === 's' ? textOf(value) : reprOf(value);
}

function padded(text: string, width: number, align: string, fill = ' '): string {
  if (width > 0 && (text.includes(unknownText) || hasWideCharacters(text))) return unknownText;
  const room = Math.max(0, width - text.length);
  const before = { '<': 0, '^': Math.floor(room / 2) }[align] ?? room;
  return fill.repeat(before) + text + fill.repeat(room - before);
}

/** `template % values`. */
export function percentFormat(m: Machine, template: string, values: Plain): Value {
  // A `*` takes its width from the values, which moves all that follow.
  if (/%[-#+ \d.]{0,9}\*/.test(template)) return unknown();
  const fill = (positional: Plain[]): Value => {
    let next = 0;
    const pieces = template
      .split(/(%(?:\([^()]{0,80}\))?[-#+ \d.]{0,9}[hlL]?[a-zA-Z%])/)
      .map((piece, index): Piece => {
        if (index % 2 === 0) return piece;
        if (piece === '%%') return '%';
        const [, key, flags = '', type = ''] = /^%(?:\((.*)\))?([^a-zA-Z]*)[hlL]?(.)$/s.exec(piece) ?? [];
        const named = key !== undefined && is(values, 'dict') ? getEntry(m, values, key, unknown) : undefined;
        const value = key === undefined ? positional[next++] : named;
        return value === undefined ? unknownText : percentField(value, flags, type);
      });
    return fillIn(m, pieces);
  };
  return is(values, 'list') && values.flavor === 'tuple' ? withValues(m, values, fill) : fill([values]);
}

/** Translates a field such as `%-5s` to the conversion and specification of `str.format`. */
function percentField(value: Value, flags: string, type: string): Piece {
  const [matched, flag = '', width = ''] = /^([-0])?([1-9]\d?)?$/.exec(flags) ?? [];
  if (matched === undefined || !'sradiuxXo'.includes(type)) return unknownText;
  const align = flag === '-' ? '<' : '>';
  if ('sra'.includes(type)) return { value, conversion: type, specification: width && align + width };
  const layout = (flag === '0' ? flag : align) + width;
  return 'diu'.includes(type)
    ? { value, conversion: 'd', specification: `${layout}d` }
    : { value, conversion: '', specification: layout + type };
}

/** `template.format(...)`. */
export function braceFormat(m: Machine, template: string, args: Plain[], keywords: Keywords): Value {
  let next = 0;
  const field = (path: string): Value => {
    const [, first = '', rest = ''] = /^([^.[]*)(.*)$/s.exec(path) ?? [];
    const given = /^\d*$/.test(first) ? args[first === '' ? next++ : Number(first)] : keywords.get(first);
    return [...rest.matchAll(/\.([^.[]*)|\[([^\]]*)\]/g)].reduce<Value>(
      (value, [, name, key = '']) =>
        name === undefined
          ? getItem(m, value, /^\d+$/.test(key) ? Number(key) : key)
          : getAttribute(m, value, name),
      given === undefined ? unknown() : given,
    );
  };
  const parts = template.split(/(\{\{|\}\}|\{[^{}]{0,200}\})/, m.tree.limits['evaluator-steps']);
  // A brace outside the fields that we matched means nested fields, which are not implemented.
  if (parts.some((part, index) => index % 2 === 0 && /[{}]/.test(part))) return unknown();
  const pieces = parts.map((piece, index): Piece => {
    if (index % 2 === 0) return piece;
    if (piece === '{{' || piece === '}}') return piece.charAt(0);
    const [, path = '', conversion = '', specification = ''] =
      /^\{([^!:]*)(?:!(.))?(?::(.*))?\}$/s.exec(piece) ?? [];
    return { value: field(path), conversion, specification };
  });
  return fillIn(m, pieces);
}
