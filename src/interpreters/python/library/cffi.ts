import { externalMember } from '../engine/attributes.js';
import { call } from '../engine/calls.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import {
  isVague,
  type Keywords,
  type NativeFunction,
  object,
  type Plain,
  unknown,
  usualValue,
  type Value,
} from '../engine/values.js';
import { argumentsOf } from './arguments.js';
import { newExtension } from './extensions.js';
import { aliases, type LibraryPart, nothing } from './part.js';
import { loadLibrary } from './shared-libraries.js';

/** cffi's builder. Its extension is kept in `__extension__`, where `cffi_modules` finds it. */
function ffi(): Value {
  const define = (m: Machine, name: Value, source: Plain | undefined, keywords: Keywords): Value => {
    // Without a source, cffi compiles nothing and loads the library at run time.
    if (source === null || source === undefined) {
      if (typeof name === 'string' && !isVague(name))
        m.generatedModules.push({ when: m.live, value: { name, evidence: m.at } });
      return null;
    }
    const options = new Map([...keywords, ['__source__', source]]);
    if (/^\.(?:cpp|cc|cxx)$/.test(textOf(usualValue(keywords.get('source_extension') ?? ''))))
      options.set('language', 'c++');
    const extension = newExtension(m, 'cffi', [name], options);
    builder.attributes.set('__extension__', m.overwrite(builder.attributes.get('__extension__'), extension));
    return builder;
  };
  const built: NativeFunction = () => builder.attributes.get('__extension__') ?? null;
  const builder = object({
    set_source: (m, args, keywords) => {
      const [name = null, source] = argumentsOf(m, args, keywords, 'module_name source');
      return define(m, name, source, keywords);
    },
    set_source_pkgconfig: (m, [name = null, modules = null, source], keywords) => {
      call(m, externalMember(m, 'pkgconfig.libs') ?? null, [modules]);
      return define(m, name, source, keywords);
    },
    verify: (m, [source = ''], keywords) =>
      define(m, keywords.get('modulename') ?? unknown(), source, keywords),
    distutils_extension: built,
    verifier: object({ get_extension: built }),
    ...aliases('cdef include', nothing),
    dlopen: loadLibrary,
  });
  return builder;
}

export const cffi: LibraryPart = { functions: aliases('cffi.FFI cffi.api.FFI', ffi) };
