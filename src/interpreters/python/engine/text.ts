import { getEntry } from './dicts.js';
import { withValues } from './lists.js';
import type { Machine } from './machine.js';
import { hole, is, type Plain, typical, unknown, type Value } from './values.js';

/** `str(value)`, with a hole for what is unknown. */
export function textOf(value: Plain | undefined): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return String(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null) return 'None';
  if (is(value, 'path')) return value.text;
  // Versions, and other objects of ours that stand for a text.
  const text = is(value, 'instance') ? value.attributes.get('__text__') : undefined;
  return typeof text === 'string' ? text : hole;
}

/** A string that was put together: paid for, and unknown if it is nothing but a hole. */
export function made(m: Machine, text: string): Plain {
  m.spendOnText(text.length);
  return text === hole ? unknown() : text;
}

/** Pays before the parts are joined, so that no string can outgrow the limit. */
export function joinTexts(m: Machine, parts: string[], separator = ''): Plain {
  m.spendOnText(parts.reduce((length, part) => length + part.length + separator.length, 0));
  const text = parts.join(separator);
  return text === hole ? unknown() : text;
}

/** One field of `%`, `format` or an f-string. */
export function formatField(value: Plain, conversion: string, specification: string): string {
  const text = conversion === 'r' && typeof value === 'string' ? `'${value}'` : textOf(value);
  const [matched, zero, width = '0', type] = /^(0)?(\d{1,2})?([sdirx])?$/.exec(specification) ?? [];
  if (matched === undefined || text === hole) return hole;
  if (typeof value !== 'number') return text.padEnd(Number(width));
  return (type === 'x' ? value.toString(16) : text).padStart(Number(width), zero ?? ' ');
}

/** `template % values`. */
export function percentFormat(m: Machine, template: string, values: Plain): Value {
  const fill = (positional: Plain[]): Value => {
    const pieces = template.split(/(%(?:\(\w{1,80}\))?[-#+ \d.]{0,9}[a-zA-Z%])/);
    m.spend(pieces.length);
    let next = 0;
    const parts = pieces.map((piece, index) => {
      if (index % 2 === 0) return piece;
      if (piece === '%%') return '%';
      const [, key, specification = ''] = /^%(?:\((\w+)\))?(.*)$/.exec(piece) ?? [];
      const named = key !== undefined && is(values, 'dict') ? getEntry(m, values, key, unknown) : unknown();
      const value = key === undefined ? positional[next++] : typical(named, m.live);
      return value === undefined ? hole : formatField(value, specification.slice(-1), specification);
    });
    return joinTexts(m, parts);
  };
  return is(values, 'list') && values.flavor === 'tuple' ? withValues(m, values, fill) : fill([values]);
}
