import { posix } from 'node:path';
import { externalMember, getAttribute, setAttribute } from '../engine/attributes.js';
import { call } from '../engine/calls.js';
import { asItems, itemsOf, listOfItems, listOfValues } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { releasePath, splitExtension } from '../engine/paths.js';
import { textOf } from '../engine/text.js';
import {
  type Class,
  type Instance,
  type Item,
  is,
  isVague,
  type Keywords,
  type NativeFunction,
  native,
  newClass,
  type Plain,
  unknown,
  usualValue,
  type Value,
} from '../engine/values.js';
import type { Extension } from '../types.js';
import { argumentsOf, textsOf } from './arguments.js';
import { glob } from './file-system.js';
import { aliases, type LibraryPart } from './part.js';
import { writeCythonOutput } from './translators.js';

const listParameters =
  `sources include_dirs define_macros undef_macros library_dirs libraries runtime_library_dirs
  extra_objects extra_compile_args extra_link_args export_symbols swig_opts depends`.split(/\s+/);

/** A class whose objects are recorded as extensions of this kind. `parameters` are its positional ones. */
function extensionClass(
  kind: Extension['kind'],
  parameters = ['name', ...listParameters],
): (m: Machine) => Class {
  const initialize: NativeFunction = (m, [self, ...args], keywords) => {
    if (!is(self, 'instance')) return null;
    const given = new Map<string, Value>([
      ['language', null],
      ['optional', null],
      ...keywords,
      ['__kind__', kind],
    ]);
    for (const [index, arg] of args.entries()) given.set(parameters[index] ?? '', arg);
    if (kind === 'rust' && given.has('target')) given.set(parameters[0] ?? '', given.get('target') ?? null);
    for (const name of listParameters) {
      const absent = (): Value =>
        listOfValues(m, keywords.has('**') && name !== 'sources' ? [unknown()] : []);
      given.set(
        name,
        m.split(given.get(name) ?? null, (value) => value ?? absent()),
      );
    }
    // If the arguments vary between worlds, this runs once for each case, on the same object.
    for (const [name, value] of given) setAttribute(m, self, name, value);
    m.spend(50);
    m.extensions.set(self, { when: m.live | (m.extensions.get(self)?.when ?? 0n), at: m.at });
    return null;
  };
  return () => newClass('Extension', new Map([['__init__', native(initialize)]]));
}

export function newExtension(m: Machine, kind: Extension['kind'], args: Value[], keywords?: Keywords): Plain {
  const extension = usualValue(call(m, externalMember(m, 'build.Extension') ?? null, args, keywords), m.live);
  if (is(extension, 'instance')) extension.attributes.set('__kind__', kind);
  return extension;
}

/** A source's dotted name, from the packages around it. */
function moduleNameOf(m: Machine, source: string): Value {
  const path = releasePath(m, source);
  if (path === undefined) return unknown();
  const parts = [posix.basename(splitExtension(path)[0])];
  for (
    let folder = posix.dirname(path);
    m.tree.has(`${folder}/__init__.py`);
    folder = posix.dirname(folder)
  ) {
    parts.unshift(posix.basename(folder));
  }
  return parts.join('.');
}

/** An extension for each file that a pattern matches. */
function extensionsFor(m: Machine, kind: Extension['kind'], pattern: string, template?: Instance): Plain[] {
  const options = new Map(
    [...(template?.attributes ?? [])].filter(([name]) => name !== 'name' && name !== 'sources'),
  );
  // Cython stops at a source that is named and not there.
  const sources = /^[^*?[]+\.pyx$/.test(pattern) && !isVague(pattern) ? [pattern] : glob(m, pattern);
  return (
    sources?.map((source) =>
      newExtension(m, kind, [moduleNameOf(m, source), listOfValues(m, [source])], options),
    ) ?? [unknown()]
  );
}

/** `cythonize` and `mypycify`, which take patterns, extensions, and extensions with patterns for sources. */
function compileModules(kind: Extension['kind']): NativeFunction {
  const expand = (m: Machine, given: Plain): Plain[] => {
    if (!is(given, 'instance'))
      return textOf(given).startsWith('-') ? [] : extensionsFor(m, kind, textOf(given));
    const name = textOf(usualValue(getAttribute(m, given, 'name')));
    const [source = ''] = textsOf(m, getAttribute(m, given, 'sources'));
    return name.includes('*') ? extensionsFor(m, kind, source, given) : [given];
  };
  return (m, args, keywords) => {
    const [modules = null] = argumentsOf(m, args, keywords, 'module_list');
    const items = itemsOf(m, is(modules, 'list') || isVague(modules) ? modules : listOfValues(m, [modules]));
    const expanded = items.flatMap((item): Item[] =>
      expand(m, item.value).map((value) => ({ ...item, value })),
    );
    for (const { value } of keywords.get('language') === 'c++' ? expanded : []) {
      if (is(value, 'instance')) value.attributes.set('language', 'c++');
    }
    for (const { value, when } of kind === 'plain' ? expanded : [])
      if (is(value, 'instance')) m.only(when, () => writeCythonOutput(m, value, keywords));
    // mypyc also makes a library that is named by a hash.
    if (kind === 'mypyc') m.loseTrackOfFiles();
    return listOfItems(m, expanded);
  };
}

export const extensions: LibraryPart = {
  values: {
    ...aliases<(m: Machine) => Value>('build.Extension build.Library', extensionClass('plain')),
    'build.Pybind11Extension': extensionClass('pybind11'),
    'build.RustExtension': extensionClass('rust', ['name', 'path']),
    'build.RustBin': extensionClass('rust', ['program', 'path']),
    'build.CMakeExtension': extensionClass('cmake', ['name']),
  },
  functions: {
    'build.cythonize': compileModules('plain'),
    // Cython's command line, which in-tree backends call.
    'Cython.Build.Cythonize.main': (m, [words]) => {
      const patterns = textsOf(m, words).filter((word) => /\.pyx?$/.test(word));
      const made = patterns.flatMap((pattern) => extensionsFor(m, 'plain', pattern));
      m.loseTrackOfFiles();
      m.built.push(...made.flatMap((extension) => asItems(m, extension, m.live)));
      return null;
    },
    'build.mypycify': compileModules('mypyc'),
  },
};
