import { posix } from 'node:path';
import { folderOf } from '../../../sources/paths.js';
import { externalMember } from '../engine/attributes.js';
import { newDict, setEntry } from '../engine/dicts.js';
import { evaluate } from '../engine/expressions.js';
import { releasePath } from '../engine/files.js';
import { importModule } from '../engine/imports.js';
import { listOfValues } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { findModule, moduleAt, moduleScope, parseCode, runCode } from '../engine/modules.js';
import { Scope } from '../engine/scope.js';
import { newFrame } from '../engine/statements.js';
import { textOf } from '../engine/text.js';
import {
  type Dict,
  decoded,
  external,
  is,
  isVague,
  type NativeFunction,
  object,
  type Plain,
  typical,
  unknown,
  type Value,
} from '../engine/values.js';
import { readFile } from './file-system.js';
import { each, firstArgument, nothing, type Table } from './table.js';

// Code that a script loads by hand, mostly to get at a version. It is read like any other, and never run.

function scopeAsDict(m: Machine, scope: Scope): Dict {
  const set = [...scope.variables].filter((pair): pair is [string, Value] => typeof pair[1] !== 'function');
  return { ...newDict(m, set), scope };
}

function callerScope(m: Machine): Scope {
  return m.caller?.frame.scope ?? new Scope(undefined);
}

/** `exec(code, globals, locals)`. */
const execute: NativeFunction = (m, [source, globals, locals = globals]) => {
  const code = decoded(source);
  const run = (scope: Scope): void => {
    if (typeof code === 'string') runCode(m, scope, parseCode(m, code), m.readFrom.get(code));
  };
  if (!is(locals, 'dict')) run(callerScope(m));
  else if (locals.scope) run(locals.scope);
  else {
    const scope = new Scope(undefined);
    for (const { key, value } of locals.entries.values()) scope.variables.set(textOf(key), value);
    run(scope);
    for (const name of scope.variables.keys()) setEntry(m, locals, name, scope.own(name) ?? null);
    locals.open ||= typeof code !== 'string';
  }
  return null;
};

const evaluateText: NativeFunction = (m, [code, names]) => {
  const [statement] = typeof code === 'string' && !isVague(code) ? parseCode(m, code.trim()) : [];
  const scope = new Scope(undefined, callerScope(m));
  if (is(names, 'dict'))
    for (const { key, value } of names.entries.values()) scope.variables.set(textOf(key), value);
  return statement?.type === 'expression' ? evaluate(newFrame(m, scope), statement.value) : unknown();
};

function moduleFrom(m: Machine, path: Plain | undefined): Value {
  const file = releasePath(m, path);
  return file !== undefined && m.tree.has(file) ? moduleAt(m, file) : unknown();
}

/** Stands for both a module's specification and its loader. */
function loader(m: Machine, path: Plain | undefined): Value {
  const module = moduleFrom(m, path);
  const methods = { module, exec_module: nothing, load_module: () => module };
  return object({ ...methods, loader: object(methods) });
}

export function runFile(m: Machine, file: string, name: string): Scope {
  const scope = moduleScope(file, name);
  runCode(m, scope, parseCode(m, m.tree.text(file) ?? ''), file);
  return scope;
}

/** Lets a script import what lies in this folder. */
export function addToPath(m: Machine, folder: string): void {
  const path = externalMember(m, 'sys.path');
  if (is(path, 'list')) path.items.unshift(...listOfValues(m, [posix.resolve(m.folder, folder)]).items);
}

/** Lets a module import its own package, wherever that lies. */
export function addPackageToPath(m: Machine, file: string): void {
  let folder = folderOf(file);
  while (folder !== '' && m.tree.has(`${folder}/__init__.py`)) folder = folderOf(folder);
  addToPath(m, folder);
}

export const code: Table = {
  values: {
    'sys.path': (m) => listOfValues(m, [m.folder]),
    'sys.modules': (m) => ({ ...newDict(m, [['setuptools', external('setuptools')]]), open: true }),
  },
  functions: {
    'builtins.exec': execute,
    'builtins.execfile': (m, [path, ...rest], keywords) =>
      execute(m, [typical(readFile(m, path)), ...rest], keywords),
    ...each('builtins.eval ast.literal_eval', evaluateText),
    'builtins.compile': firstArgument,
    'builtins.globals': (m) => scopeAsDict(m, callerScope(m).globals),
    'builtins.locals': (m) => scopeAsDict(m, callerScope(m)),
    'builtins.__import__': (m, [name]) => {
      if (isVague(name)) return unknown();
      const module = importModule(m, textOf(name));
      return (is(module, 'module') && findModule(m, textOf(name).split('.')[0] ?? '')) || module;
    },
    'importlib.import_module': (m, [name]) => (isVague(name) ? unknown() : importModule(m, textOf(name))),
    'imp.load_source': (m, [, path]) => moduleFrom(m, path),
    ...each('importlib.util.spec_from_file_location importlib.machinery.SourceFileLoader', (m, [, path]) =>
      loader(m, path),
    ),
    'importlib.util.module_from_spec': (_, [specification]) =>
      (is(specification, 'instance') && specification.attributes.get('module')) || unknown(),
    'runpy.run_path': (m, [path]) => {
      const module = moduleFrom(m, path);
      return is(module, 'module') ? scopeAsDict(m, module.scope()) : module;
    },
  },
};
