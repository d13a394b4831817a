import type { Machine } from '../engine/machine.js';
import { recordIfRemoved } from '../engine/obstacles.js';
import { textOf } from '../engine/text.js';
import {
  type Instance,
  type NativeFunction,
  object,
  type Plain,
  unknown,
  type Value,
} from '../engine/values.js';
import { argumentsOf, textsOf } from './arguments.js';
import { asBytes } from './bytes.js';
import { readFile, writeFile } from './file-system.js';
import { aliases, nothing } from './part.js';
import { isAscii, linesOf } from './strings.js';

/** A file object that reads `content`. */
export function reader(content: Value, name: Value = unknown(), isBinary = false): Instance {
  let at = 0;
  const take =
    (work: (m: Machine, rest: string) => [Value, number]): NativeFunction =>
    (m) =>
      m.split(content, (text) => {
        if (typeof text !== 'string') return unknown();
        const [value, length] = work(m, text.slice(at));
        if (text === content) at += length;
        return isBinary ? asBytes(m, value) : value;
      });
  return object({
    name,
    read: (m, args, keywords) => {
      const [size] = args;
      const end = typeof size === 'number' && size >= 0 ? size : undefined;
      // A size counts bytes in binary mode, and we count characters.
      if (
        isBinary &&
        end !== undefined &&
        typeof content === 'string' &&
        !isAscii(content.slice(at, at + end))
      )
        return unknown();
      return take((_, rest) => [rest.slice(0, end), rest.slice(0, end).length])(m, args, keywords);
    },
    seek: (_, [position]) => {
      at = typeof position === 'number' ? position : at;
      return unknown();
    },
    ...aliases(
      'readlines __iter__',
      take((m, rest) => [linesOf(m, rest, true), rest.length]),
    ),
    readline: take((_, rest) => {
      const length = rest.indexOf('\n') + 1 || rest.length;
      return [rest.slice(0, length), length];
    }),
    close: nothing,
  });
}

export function writer(m: Machine, path: Plain, append: boolean): Instance {
  writeFile(m, path, '', { append });
  const write: NativeFunction = (_, [text]) => {
    for (const part of textsOf(m, text)) writeFile(m, path, part, { append: true });
    return null;
  };
  return object({ name: path, ...aliases('write writelines', write), ...aliases('close flush', nothing) });
}

export const open: NativeFunction = (m, args, keywords) => {
  const [path = null, mode = 'r'] = argumentsOf(m, args, keywords, 'file mode');
  if (textOf(mode).includes('U')) recordIfRemoved(m, "open(mode='U')", 'ValueError');
  if (/[wax]/.test(textOf(mode))) return writer(m, path, textOf(mode).includes('a'));
  // With an encoding, `codecs.open` gives text in any mode.
  const hasEncoding = typeof args[2] === 'string' || (keywords.get('encoding') ?? null) !== null;
  return reader(readFile(m, path), path, textOf(mode).includes('b') && !hasEncoding);
};
