import { externalMember } from '../engine/attributes.js';
import { call } from '../engine/calls.js';
import { fail } from '../engine/exceptions.js';
import { addItems, asItems, listOfValues, tuple } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { absolutePath } from '../engine/paths.js';
import { textOf } from '../engine/text.js';
import { byWorld, type List, type NativeFunction, object, unknown, type Value } from '../engine/values.js';
import type { Worlds } from '../engine/worlds.js';
import { argumentsOf, textsOf } from './arguments.js';
import { aliases, type LibraryPart, nothing } from './part.js';
import { checkedCommand } from './processes.js';
import { search } from './searches.js';

function searchAll(m: Machine, kind: 'link' | 'header', names: string[]): Worlds {
  return names.reduce((missing, name) => missing | search(m, kind, name), 0n);
}

/** The headers that are included by a test program that the script has written. */
function trialHeaders(m: Machine, source: string): string[] {
  const text = m.written.get(absolutePath(m, source)) ?? '';
  m.spendOnText(text.length);
  return [...text.matchAll(/#[ \t]{0,9}include[ \t]{0,9}[<"]([\w./+-]{1,200})[>"]/g)].map(
    ([, header = '']) => header,
  );
}

function appendTo(list: List): NativeFunction {
  return (m, [value = null]) => {
    addItems(m, list, asItems(m, value));
    return null;
  };
}

/**
 * distutils' compiler object. Compiling and linking succeed, except in the worlds that lack a header or a library
 * that they use.
 */
function newCompiler(m: Machine): Value {
  const list = (...values: Value[]): List => listOfValues(m, values);
  const [libraries, includeFolders, macros] = [list(), list(), list()];
  return object({
    compiler_type: call(m, externalMember(m, 'build.get_default_compiler') ?? null, []),
    ...aliases<Value>('compiler compiler_so linker_so linker_exe', list('gcc')),
    compiler_cxx: list('g++'),
    libraries,
    include_dirs: includeFolders,
    library_dirs: list(),
    macros,
    add_library: appendTo(libraries),
    add_include_dir: appendTo(includeFolders),
    define_macro: (_, [name = null, value = null], keywords) =>
      appendTo(macros)(m, [tuple(m, name, value)], keywords),
    ...aliases('add_library_dir add_runtime_library_dir set_executables', nothing),
    spawn: checkedCommand,
    find_library_file: (_, [, name]) =>
      byWorld(search(m, 'link', name), null, `/usr/lib/lib${textOf(name)}.so`),
    has_function: (_, args, keywords) => {
      const [, headers, , links] = argumentsOf(m, args, keywords, 'funcname includes include_dirs libraries');
      return byWorld(
        searchAll(m, 'header', textsOf(m, headers)) | searchAll(m, 'link', textsOf(m, links)),
        false,
        true,
      );
    },
    ...aliases('compile preprocess', (_, args, keywords) => {
      const [sources] = argumentsOf(m, args, keywords, 'sources');
      fail(
        m,
        'CompileError',
        searchAll(
          m,
          'header',
          textsOf(m, sources).flatMap((source) => trialHeaders(m, source)),
        ),
      );
      return list(unknown());
    }),
    ...aliases('link_executable link_shared_object link_shared_lib', (_, args, keywords) => {
      const [, , , links] = argumentsOf(m, args, keywords, 'objects output_progname output_dir libraries');
      return fail(m, 'CompileError', searchAll(m, 'link', textsOf(m, links)));
    }),
  });
}

export const compiler: LibraryPart = { functions: { 'build.new_compiler': newCompiler } };
