import { fail } from '../engine/exceptions.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import { byWorld, isVague, type NativeFunction, type Plain, unknown } from '../engine/values.js';
import { everyWorld, type Worlds } from '../engine/worlds.js';
import { argumentsOf } from './arguments.js';
import { aliases, type LibraryPart } from './part.js';

/** cffi's and ctypes' loaders go by these names, whatever object they are reached through. */
export function isLoader(method: string): boolean {
  return method === 'dlopen' || method === 'LoadLibrary';
}

/** Records the load, and gives the worlds in which the library is not there. */
function load(m: Machine, name: string, soname?: string): Worlds {
  const missing = m.probe({ kind: 'load', name, ...(soname && { soname }) }, name);
  return m.isLibrary(name) ? missing : everyWorld;
}

/**
 * The worlds in which a library fails to load. Only `foo` or `libfoo.so.1`, alone or in a system folder, can
 * load.
 */
function worldsWithout(m: Machine, given: Plain | undefined): Worlds {
  const file = textOf(given).replace(/^\/(?:usr\/)?(?:local\/)?lib(?:64|\/x86_64-linux-gnu)?\//, '');
  if (given === null || isVague(file)) return 0n;
  if (file.length > 100 || /[/\\]|\.(?:dll|dylib)$/i.test(file)) return everyWorld;
  const name = /^lib(.+?)\.so(?:\.[\d.]*)?$/.exec(file)?.[1];
  // `libfoo` with no `.so` also means the library `foo`.
  return name === undefined ? load(m, file.replace(/^lib(?=...)/, '')) : load(m, name, file);
}

export const loadLibrary: NativeFunction = (m, args, keywords) => {
  const [name] = argumentsOf(m, args, keywords, 'name');
  fail(m, 'OSError', worldsWithout(m, name));
  // The handle is unknown, but true in every world.
  return { ...unknown(), doubt: 0n };
};

export const sharedLibraries: LibraryPart = {
  functions: {
    ...aliases('ctypes.CDLL ctypes.PyDLL', loadLibrary),
    ...aliases('ctypes.util.find_library findlibs.find', (m, [name]) =>
      isVague(name) ? unknown() : byWorld(worldsWithout(m, name), null, `lib${textOf(name)}.so`),
    ),
  },
};
