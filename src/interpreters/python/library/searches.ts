import { posix } from 'node:path';
import { newDict } from '../engine/dicts.js';
import { fail } from '../engine/exceptions.js';
import { listOfValues } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import { byWorld, isVague, type NativeFunction, type Plain, unknown, type Value } from '../engine/values.js';
import type { Worlds } from '../engine/worlds.js';
import { isListed } from '../knowledge.js';
import { textsOf } from './arguments.js';
import { aliases, inModule, type LibraryPart } from './part.js';

// Searches for programs, libraries and pkg-config modules. Each succeeds in the default build, and fails in a
// world of its own.

/** Records a search, and gives the world in which it finds nothing. */
export function search(
  m: Machine,
  kind: 'program' | 'link' | 'header' | 'pkgconfig',
  name: Plain | undefined,
): Worlds {
  const text = textOf(name);
  return isVague(text) ? 0n : m.probe({ kind: 'search', for: kind, name: text }, text);
}

const which: NativeFunction = (m, [name]) => {
  const program = posix.basename(textOf(name));
  if (isListed('failing-programs', program) || /\.(?:exe|bat)$/.test(program)) return null;
  return byWorld(search(m, 'program', program), null, `/usr/bin/${program}`);
};

/** A function of the `pkgconfig` package, which fails if one of the modules is missing. */
function needsModules(result: (m: Machine) => Value, position = 0): NativeFunction {
  return (m, args) => {
    for (const modules of textsOf(m, args[position]))
      fail(m, 'PackageNotFoundError', search(m, 'pkgconfig', modules));
    return result(m);
  };
}

/**
 * `pkgconfig.installed(name, range)`. We assume a library that is new enough, so a test for `< 1.2` is false, and
 * is recorded as a search for `>= 1.2`.
 */
const isInstalled: NativeFunction = (m, [name, given]) => {
  const range = typeof given === 'string' && !isVague(given) ? given.trim() : '';
  const asksIfOld = range.startsWith('<');
  const bound = range.replace(/^<=?/, (operator) => (operator === '<' ? '>=' : '>')).replace(/^(?=\d)/, '= ');
  return byWorld(search(m, 'pkgconfig', `${textOf(name)} ${bound}`.trim()), asksIfOld, !asksIfOld);
};

function buildOptions(m: Machine): Value {
  const lists = [
    'libraries',
    'include_dirs',
    'library_dirs',
    'define_macros',
    'extra_compile_args',
    'extra_link_args',
  ];
  return newDict(
    m,
    lists.map((name) => [name, listOfValues(m, [unknown()])]),
  );
}

export const searches: LibraryPart = {
  functions: {
    ...aliases('shutil.which build.find_executable', which),

    ...inModule('pkgconfig', {
      ...aliases('exists installed', isInstalled),
      ...aliases(
        'cflags libs modversion variables',
        needsModules(() => unknown()),
      ),
      parse: needsModules(buildOptions),
      configure_extension: needsModules(() => null, 1),
    }),
    'extension_helpers.pkg_config': needsModules(buildOptions),
  },
};
