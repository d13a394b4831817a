import { getAttribute } from '../engine/attributes.js';
import { fail } from '../engine/exceptions.js';
import { itemsOf, listOfValues, tuple, withItems } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { getItem } from '../engine/subscripts.js';
import { formatField, joinTexts, made, textOf } from '../engine/text.js';
import {
  hole,
  isVague,
  type Keywords,
  type List,
  type Plain,
  typical,
  unknown,
  type Value,
} from '../engine/values.js';
import type { Method } from './collections.js';
import { argumentsOf, each, type Table, textsOf } from './table.js';

function listOfTexts(m: Machine, texts: string[]): List {
  const list = listOfValues(m, texts);
  // A hole that is split may be any number of parts.
  for (const item of list.items)
    if (item.value === hole) Object.assign(item, { value: unknown(), open: true });
  return list;
}

export function linesOf(m: Machine, text: string, keepEnds: boolean): List {
  const lines = splitText(m, text, '\n');
  const last = lines.pop() ?? '';
  return listOfTexts(m, [
    ...lines.map((line) => (keepEnds ? `${line}\n` : line)),
    ...(last === '' ? [] : [last]),
  ]);
}

/** Splits only as far as the steps that are left can pay for. */
function splitText(m: Machine, text: string, separator: string | RegExp): string[] {
  const parts = text.split(separator, m.tree.limits['evaluator-steps']);
  m.spend(parts.length);
  return parts;
}

/** The words of a shell command. */
export function shellWords(m: Machine, command: string): string[] {
  m.spend(command.length / 4);
  return (command.match(/(?:[^\s"']|"[^"]{0,999}"|'[^']{0,999}'){1,999}/g) ?? []).map((word) =>
    word.replace(/["']/g, ''),
  );
}

function split(fromRight: boolean): Method<string> {
  return (m, text, args, keywords) => {
    const [separator = null, most = -1] = argumentsOf(m, args, keywords, 'sep maxsplit');
    if (isVague(separator) || separator === '' || typeof most !== 'number') return unknown();
    const glue = separator === null ? ' ' : textOf(separator);
    const parts = separator === null ? splitText(m, text, /\s+/).filter(Boolean) : splitText(m, text, glue);
    if (most < 0 || parts.length <= most + 1) return listOfTexts(m, parts);
    const cut = fromRight ? parts.length - most : most;
    const [before, after] = [parts.slice(0, cut), parts.slice(cut)];
    return listOfTexts(m, fromRight ? [before.join(glue), ...after] : [...before, after.join(glue)]);
  };
}

function strip(left: boolean, right: boolean): Method<string> {
  return (m, text, [characters = null]) => {
    const stripped = new Set(characters === null ? ' \t\n\r\f\v' : textOf(characters));
    let [start, end] = [0, text.length];
    while (left && start < end && stripped.has(text.charAt(start))) start++;
    while (right && start < end && stripped.has(text.charAt(end - 1))) end--;
    return made(m, text.slice(start, end));
  };
}

function affix(test: 'startsWith' | 'endsWith'): Method<string> {
  return (m, text, [affixes]) => {
    const wanted = textsOf(m, affixes);
    if (wanted.some((each) => text[test](each))) return true;
    return (text[test](hole) || wanted.some(isVague)) && unknown(false);
  };
}

/** A method that has no result unless the text and its first argument are wholly known. */
function exact(work: (m: Machine, text: string, argument: string, args: Plain[]) => Value): Method<string> {
  return (m, text, args) =>
    isVague(text) || args.some(isVague) ? unknown() : work(m, text, textOf(args[0] ?? ''), args);
}

function partition(m: Machine, text: string, separator: string, at: number): Value {
  return tuple(m, text.slice(0, at), separator, text.slice(at + separator.length));
}

function format(m: Machine, template: string, args: Plain[], keywords: Keywords): Value {
  let next = 0;
  const field = (path: string): Value => {
    const [first = '', ...steps] = path.split(/(?=[.[])/);
    const given = /^\d*$/.test(first) ? args[first === '' ? next++ : Number(first)] : keywords.get(first);
    return steps.reduce<Value>(
      (value, step) => {
        const key = step.slice(1, -1);
        return step.startsWith('.')
          ? getAttribute(m, value, step.slice(1))
          : getItem(m, value, /^\d+$/.test(key) ? Number(key) : key);
      },
      given === undefined ? unknown() : given,
    );
  };
  const parts = splitText(m, template, /(\{\{|\}\}|\{[^{}]{0,200}\})/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    if (piece === '{{' || piece === '}}') return piece.charAt(0);
    const [, path = '', conversion = '', specification = ''] =
      /^\{([^!:]*)(?:!(.))?(?::(.*))?\}$/s.exec(piece) ?? [];
    return formatField(typical(field(path), m.live), conversion, specification);
  });
  return joinTexts(m, parts);
}

export const stringMethods: Record<string, Method<string>> = {
  ...each<Method<string>>('encode decode', (_, text) => text),
  ...each<Method<string>>('lower casefold', (m, text) => made(m, text.toLowerCase())),
  upper: (m, text) => made(m, text.toUpperCase()),
  ...each<Method<string>>('capitalize title', (m, text) =>
    made(m, text.charAt(0).toUpperCase() + text.slice(1).toLowerCase()),
  ),
  strip: strip(true, true),
  lstrip: strip(true, false),
  rstrip: strip(false, true),
  split: split(false),
  rsplit: split(true),
  splitlines: (m, text, [keepEnds]) => linesOf(m, text, keepEnds === true),
  startswith: affix('startsWith'),
  endswith: affix('endsWith'),
  join: (m, separator, [parts = null]) =>
    withItems(m, itemsOf(m, parts), (items) =>
      joinTexts(
        m,
        items.map(({ value }) => textOf(value)),
        separator,
      ),
    ),
  format,
  replace: (m, text, [old, replacement, count]) => {
    if (isVague(old) || old === '') return unknown();
    const parts = splitText(m, text, textOf(old));
    const rest = typeof count === 'number' && count >= 0 ? parts.splice(count) : [];
    return joinTexts(m, rest.length > 0 ? [...parts, rest.join(textOf(old))] : parts, textOf(replacement));
  },
  find: exact((_, text, part, [, start]) => text.indexOf(part, typeof start === 'number' ? start : 0)),
  rfind: exact((_, text, part) => text.lastIndexOf(part)),
  index: exact((m, text, part) => (text.includes(part) ? text.indexOf(part) : fail(m, 'ValueError'))),
  count: exact((m, text, part) => splitText(m, text, part).length - 1),
  partition: exact((m, text, part) =>
    text.includes(part) ? partition(m, text, part, text.indexOf(part)) : tuple(m, text, '', ''),
  ),
  rpartition: exact((m, text, part) =>
    text.includes(part) ? partition(m, text, part, text.lastIndexOf(part)) : tuple(m, '', '', text),
  ),
  removeprefix: exact((_, text, part) => (text.startsWith(part) ? text.slice(part.length) : text)),
  removesuffix: exact((_, text, part) =>
    text.endsWith(part) ? text.slice(0, text.length - part.length) : text,
  ),
  ...each<Method<string>>(
    'isdigit isdecimal isnumeric',
    exact((_, text) => /^\d+$/.test(text)),
  ),
  isalpha: exact((_, text) => /^[a-z]+$/i.test(text)),
  isspace: exact((_, text) => /^\s+$/.test(text)),
};

export const textTools: Table = {
  functions: {
    ...each('shlex.split build.split_quoted', (m, [text]) => listOfTexts(m, shellWords(m, textOf(text)))),
    ...each('shlex.quote pipes.quote os.fsdecode os.fsencode os.fspath', (m, [text]) =>
      made(m, textOf(text)),
    ),
    'textwrap.dedent': (m, [text]) => {
      const lines = splitText(m, textOf(text), '\n');
      const indents = lines.filter((line) => line.trim() !== '').map((line) => line.search(/\S/));
      const margin = indents.reduce((least, indent) => Math.min(least, indent), Number.MAX_SAFE_INTEGER);
      return joinTexts(
        m,
        lines.map((line) => line.slice(margin)),
        '\n',
      );
    },
    'build.strtobool': (m, [text]) => {
      if (isVague(text)) return unknown();
      if (/^(?:y|yes|t|true|on|1)$/i.test(textOf(text))) return 1;
      return /^(?:n|no|f|false|off|0)$/i.test(textOf(text)) ? 0 : fail(m, 'ValueError');
    },
  },
};
