import { externalMember } from '../engine/attributes.js';
import { call } from '../engine/calls.js';
import { fail } from '../engine/exceptions.js';
import { absolutePath } from '../engine/files.js';
import { addItems, itemsFor, listOfValues, tuple } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import { either, type List, type NativeFunction, object, unknown, type Value } from '../engine/values.js';
import type { Worlds } from '../engine/worlds.js';
import { checkedCommand, search } from './processes.js';
import { argumentsOf, each, nothing, type Table, textsOf } from './table.js';

function searchAll(m: Machine, kind: 'link' | 'header', names: string[]): Worlds {
  return names.reduce((missing, name) => missing | search(m, kind, name), 0n);
}

/** The headers of a trial program that the script wrote. */
function trialHeaders(m: Machine, source: string): string[] {
  const text = m.written.get(absolutePath(m, source)) ?? '';
  m.spendOnText(text.length);
  return [...text.matchAll(/#[ \t]{0,9}include[ \t]{0,9}[<"]([\w./+-]{1,200})[>"]/g)].map(
    ([, header = '']) => header,
  );
}

function appendTo(list: List): NativeFunction {
  return (m, [value = null]) => {
    addItems(m, list, itemsFor(m, value));
    return null;
  };
}

/** distutils' compiler object. Its trials succeed, unless a header or a library that they name is missing. */
function newCompiler(m: Machine): Value {
  const list = (...values: Value[]): List => listOfValues(m, values);
  const [libraries, includeFolders, macros] = [list(), list(), list()];
  return object({
    compiler_type: call(m, externalMember(m, 'build.get_default_compiler') ?? null, []),
    ...each<Value>('compiler compiler_so linker_so linker_exe', list('gcc')),
    compiler_cxx: list('g++'),
    libraries,
    include_dirs: includeFolders,
    library_dirs: list(),
    macros,
    add_library: appendTo(libraries),
    add_include_dir: appendTo(includeFolders),
    define_macro: (_, [name = null, value = null], keywords) =>
      appendTo(macros)(m, [tuple(m, name, value)], keywords),
    ...each('add_library_dir add_runtime_library_dir set_executables', nothing),
    spawn: checkedCommand,
    find_library_file: (_, [, name]) =>
      either(search(m, 'link', name), null, `/usr/lib/lib${textOf(name)}.so`),
    has_function: (_, args, keywords) => {
      const [, headers, , links] = argumentsOf(m, args, keywords, 'funcname includes include_dirs libraries');
      return either(
        searchAll(m, 'header', textsOf(m, headers)) | searchAll(m, 'link', textsOf(m, links)),
        false,
        true,
      );
    },
    ...each('compile preprocess', (_, args, keywords) => {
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
    ...each('link_executable link_shared_object link_shared_lib', (_, args, keywords) => {
      const [, , , links] = argumentsOf(m, args, keywords, 'objects output_progname output_dir libraries');
      return fail(m, 'CompileError', searchAll(m, 'link', textsOf(m, links)));
    }),
  });
}

export const compiler: Table = { functions: { 'build.new_compiler': newCompiler } };
