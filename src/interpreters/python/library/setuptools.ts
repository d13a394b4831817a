import { posix } from 'node:path';
import { externalMember, getAttribute } from '../engine/attributes.js';
import { call } from '../engine/calls.js';
import { getEntry, keywordsOf, newDict } from '../engine/dicts.js';
import { asItems, itemsOf, listOfItems, listOfValues, mapItems, withValues } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { runFile } from '../engine/modules.js';
import { recordIfRemoved } from '../engine/obstacles.js';
import { operate } from '../engine/operators.js';
import { releasePath } from '../engine/paths.js';
import { textOf } from '../engine/text.js';
import { decide } from '../engine/truth.js';
import {
  type Dict,
  type Item,
  is,
  isVague,
  type Keywords,
  type NativeFunction,
  type Plain,
  unknown,
  type Value,
} from '../engine/values.js';
import { worldsOf } from '../engine/worlds.js';
import { findPackages } from '../find-packages.js';
import { extensionHelpersSwitch } from '../scripts.js';
import { argumentsOf } from './arguments.js';
import { newExtension } from './extensions.js';
import type { LibraryPart } from './part.js';

function packageFinder(namespaces: boolean): NativeFunction {
  return (m, args, keywords) => {
    const [folder = '.'] = argumentsOf(m, args, keywords, 'where');
    const where = releasePath(m, folder);
    if (where === undefined) return unknown();
    // As in setuptools, a lone string is taken letter by letter.
    return withValues(m, args[1] ?? keywords.get('exclude') ?? null, (excluded) =>
      withValues(m, args[2] ?? keywords.get('include') ?? null, (included) => {
        if ([...excluded, ...included].some((pattern) => isVague(pattern) || textOf(pattern).length > 200))
          return unknown();
        m.spend((m.tree.paths.length * (1 + excluded.length + included.length)) / 64);
        const search = { where, exclude: excluded.map(textOf), include: included.map(textOf), namespaces };
        return listOfValues(m, findPackages(m.tree, search));
      }),
    );
  };
}

/** The extension that one entry of `cffi_modules`, such as `build.py:ffi`, describes. */
function cffiModule(m: Machine, entry: Plain): Value {
  const [script, name = ''] = textOf(entry).split(':');
  const file = releasePath(m, script);
  if (file === undefined || !m.tree.has(file)) return unknown();
  const builder = runFile(m, file, '__cffi__').own(name) ?? unknown();
  return m.split(builder, (plain) => {
    const ffi = is(plain, 'function') ? call(m, plain, []) : plain;
    return call(m, getAttribute(m, ffi, 'distutils_extension'), []);
  });
}

/** One entry of `libraries`, which `build_clib` makes a static library of: a name and its options. */
function staticLibrary(m: Machine, entry: Plain): Value {
  return withValues(m, entry, ([name = null, options = null]) => {
    const keywords = new Map(keywordsOf(m, options));
    keywords.set('define_macros', keywords.get('macros') ?? null).set('__static__', name);
    return is(options, 'dict') ? newExtension(m, 'plain', [unknown()], keywords) : null;
  });
}

/** Runs the script's own commands, if it has any, and gives the extensions as they are afterwards. */
function buildExtensions(m: Machine, options: Dict, fromCffi: Item[]): Value {
  const given = extensionHelpersSwitch(m.tree)
    ? call(m, externalMember(m, 'extension_helpers.get_extensions') ?? null, [
        m.tree.isFolder('src') ? 'src' : '.',
      ])
    : getEntry(m, options, 'ext_modules', () => null);
  const declared = fromCffi.length > 0 ? listOfItems(m, [...itemsOf(m, given), ...fromCffi]) : given;
  if (!['cmdclass', 'distclass', 'has_ext_modules'].some((name) => options.entries.has(name)))
    return declared;
  const attributes = operate(m, '|', options, newDict(m, [['ext_modules', declared]]));
  const built = call(m, externalMember(m, 'recipegen.build_wheel') ?? null, [attributes]);
  return m.split(built, (list) => (is(list, 'list') ? list : declared));
}

export function runSetup(m: Machine, keywords: Keywords): Value {
  const options = newDict(m, keywords);
  const { at, caller } = m;
  for (const [name, line] of caller?.lines ?? []) {
    const entry = options.entries.get(name);
    if (entry) entry.at = { file: at.file, line };
  }
  // A script calls setup() a second time only after a failure, so each world's first call is the one that counts.
  const first = m.live & ~worldsOf(m.setups);
  m.setups.push({ when: first, value: options });
  const converts = keywords.get('use_2to3');
  if (converts !== undefined)
    m.only(decide(m, converts).yes, () => recordIfRemoved(m, 'use_2to3', 'SystemExit'));
  const listed = (name: string): Item[] => {
    const value = keywords.get(name) ?? null;
    return typeof value === 'string' ? asItems(m, value) : itemsOf(m, value);
  };
  const fromCffi = mapItems(m, listed('cffi_modules'), (entry) => cffiModule(m, entry)).items;
  const built = [
    ...listed('rust_extensions'),
    ...mapItems(m, listed('libraries'), (entry) => staticLibrary(m, entry)).items,
    ...itemsOf(
      m,
      buildExtensions(
        m,
        options,
        fromCffi.filter(({ value }) => value !== null),
      ),
    ),
  ];
  for (const item of built) m.built.push({ ...item, when: item.when & first & m.live });
  return unknown();
}

/** scikit-build's `setup()` runs CMake first. */
const cmakeSetup: NativeFunction = (m, _, keywords) => {
  const options = new Map([
    ['source_dir', keywords.get('cmake_source_dir') ?? '.'],
    ['cmake_configure_options', keywords.get('cmake_args') ?? null],
  ]);
  m.built.push(...asItems(m, newExtension(m, 'cmake', [unknown()], options), m.live));
  return runSetup(m, keywords);
};

/** extension-helpers also compiles each other .pyx file of a package, and a small module of its own. */
const extensionHelpers = `
import glob, os, recipegen
from setuptools import Extension, find_packages

def get_extensions(srcdir='.'):
    found = recipegen.setup_package_extensions()
    taken = [os.path.splitext(os.path.relpath(path))[0] for extension in found for path in extension.sources]
    packages = find_packages(srcdir)
    for package in packages:
        for path in glob.glob(os.path.relpath(os.path.join(srcdir, package.replace('.', '/'), '*.pyx'))):
            if path[:-4] not in taken: found.append(Extension(package + '.' + os.path.basename(path)[:-4], [path]))
    found = [extension for extension in found if extension.name != 'skip_cython']
    if not found: return found
    main = min(packages, key=len)
    source = os.path.join(srcdir, main, '_compiler.c')
    open(source, 'w')
    return found + [Extension(main + '.compiler_version', [source])]
`;

/** The extensions that each package's `setup_package.py` describes. */
const gatherExtensions: NativeFunction = (m) => {
  m.spend(m.tree.paths.length / 8);
  const scripts = m.tree.paths.filter((path) => posix.basename(path) === 'setup_package.py');
  const list = listOfValues(m, []);
  list.items = scripts.flatMap((file) => {
    const getter = runFile(m, file, 'setup_package').own('get_extensions');
    return getter === undefined ? [] : itemsOf(m, call(m, getter, []));
  });
  return list;
};

export const setuptools: LibraryPart = {
  functions: {
    'build.setup': (m, _, keywords) => runSetup(m, keywords),
    'skbuild.setup': cmakeSetup,
    'build.find_packages': packageFinder(false),
    'build.find_namespace_packages': packageFinder(true),
    'versioneer.get_cmdclass': (m, [commands]) => commands ?? newDict(m),
    'recipegen.setup_package_extensions': gatherExtensions,
  },
  models: { 'extension_helpers.get_extensions': extensionHelpers },
};
