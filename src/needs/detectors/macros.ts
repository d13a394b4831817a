import type { Compilation } from './types.js';

/** From definitions such as `NAME` or `NAME=VALUE`, and from the `-D` among a compiler's flags. */
export function macrosOf(definitions: string[], flags: string[]): Compilation['macros'] {
  return new Map(
    [...definitions, ...flags.filter((flag) => flag.startsWith('-D')).map((flag) => flag.slice(2))].map(
      (definition) => {
        const [name = '', value = '1'] = definition.split('=', 2);
        return [name, value.includes('…') ? undefined : value];
      },
    ),
  );
}
