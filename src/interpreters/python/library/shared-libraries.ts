import { fail } from '../engine/exceptions.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import { either, isVague, type NativeFunction, type Plain, unknown } from '../engine/values.js';
import { everyWorld, type Worlds } from '../engine/worlds.js';
import { argumentsOf, each, type Table } from './table.js';

/** cffi's and ctypes' loaders go by these names, whatever object they are reached through. */
export function isLoader(method: string): boolean {
  return method === 'dlopen' || method === 'LoadLibrary';
}

/** Records the load, and gives the worlds in which the library is not there. */
function load(m: Machine, name: string, soname?: string): Worlds {
  const missing = m.probe({ kind: 'load', name, ...(soname && { soname }) }, name);
  return m.isLibrary(name) ? missing : everyWorld;
}

/** `foo` or `libfoo.so.1`, with no folder other than the system's. */
function missingIn(m: Machine, given: Plain | undefined): Worlds {
  const file = textOf(given).replace(/^\/(?:usr\/)?(?:local\/)?lib(?:64|\/x86_64-linux-gnu)?\//, '');
  if (given === null || isVague(file)) return 0n;
  if (file.length > 100 || /[/\\]|\.(?:dll|dylib)$/i.test(file)) return everyWorld;
  const name = /^lib(.+?)\.so(?:\.[\d.]*)?$/.exec(file)?.[1];
  // Whatever loads `libfoo`, the library that is meant is `foo`.
  return name === undefined ? load(m, file.replace(/^lib(?=...)/, '')) : load(m, name, file);
}

export const loadLibrary: NativeFunction = (m, args, keywords) => {
  const [name] = argumentsOf(m, args, keywords, 'name');
  fail(m, 'OSError', missingIn(m, name));
  // The handle is unknown, but surely true.
  return { ...unknown(), doubt: 0n };
};

export const sharedLibraries: Table = {
  functions: {
    ...each('ctypes.CDLL ctypes.PyDLL', loadLibrary),
    ...each('ctypes.util.find_library findlibs.find', (m, [name]) =>
      isVague(name) ? unknown() : either(missingIn(m, name), null, `lib${textOf(name)}.so`),
    ),
  },
};
