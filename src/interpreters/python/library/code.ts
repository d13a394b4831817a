import { newDict, setEntry } from '../engine/dicts.js';
import { evaluate } from '../engine/expressions.js';
import { importModule } from '../engine/imports.js';
import { listOfValues } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { findModule, moduleAt, parseCode, runCode } from '../engine/modules.js';
import { releasePath } from '../engine/paths.js';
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
  unknown,
  usualValue,
  type Value,
} from '../engine/values.js';
import { readFile } from './file-system.js';
import { aliases, firstArgument, type LibraryPart, nothing } from './part.js';

// `exec`, `eval` and importlib, which scripts mostly use to load a version. Such code is interpreted too, and
// never run.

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

const evaluateText: NativeFunction = (m, [source, names]) => {
  const code = decoded(source);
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

/** One object that serves as both a module's spec and its loader. */
function loader(m: Machine, path: Plain | undefined): Value {
  const module = moduleFrom(m, path);
  const methods = { module, exec_module: nothing, load_module: () => module };
  return object({ ...methods, loader: object(methods) });
}

export const code: LibraryPart = {
  values: {
    'sys.path': (m) => listOfValues(m, [m.folder]),
    'sys.modules': (m) => ({ ...newDict(m, [['setuptools', external('setuptools')]]), open: true }),
  },
  functions: {
    'builtins.exec': execute,
    'builtins.execfile': (m, [path, ...rest], keywords) =>
      execute(m, [usualValue(readFile(m, path)), ...rest], keywords),
    ...aliases('builtins.eval ast.literal_eval', evaluateText),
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
    ...aliases('importlib.util.spec_from_file_location importlib.machinery.SourceFileLoader', (m, [, path]) =>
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
