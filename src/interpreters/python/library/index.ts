import { lookUp } from '../../../support/collections.js';
import { externalMember } from '../engine/attributes.js';
import type { Library, Machine } from '../engine/machine.js';
import { parseCode, runCode } from '../engine/modules.js';
import { Scope } from '../engine/scope.js';
import { lastName } from '../engine/text.js';
import {
  decoded,
  external,
  is,
  type NativeFunction,
  native,
  type Plain,
  unknown,
  type Value,
} from '../engine/values.js';
import { everyWorld } from '../engine/worlds.js';
import { knowledge } from '../knowledge.js';
import { argparse } from './argparse.js';
import { builtins, isBuiltinClass } from './builtins.js';
import { bytesMethod } from './bytes.js';
import { cffi } from './cffi.js';
import { code } from './code.js';
import { dictMethods, listMethods } from './collections.js';
import { commands } from './commands.js';
import { compiler } from './compiler.js';
import { dataFormats } from './data-formats.js';
import { environment } from './environment.js';
import { extensions } from './extensions.js';
import { iteration } from './iteration.js';
import { jupyterPackaging } from './jupyter-packaging.js';
import { os } from './os.js';
import type { LibraryPart, Method } from './part.js';
import { pathlib, pathMethods, pathProperties } from './pathlib.js';
import { platform } from './platform.js';
import { processes } from './processes.js';
import { re } from './re.js';
import { searches } from './searches.js';
import { setuptools } from './setuptools.js';
import { isLoader, loadLibrary, sharedLibraries } from './shared-libraries.js';
import { stringMethods } from './strings.js';
import { textTools } from './text-tools.js';

const parts = [
  argparse,
  builtins,
  cffi,
  code,
  commands,
  compiler,
  dataFormats,
  environment,
  extensions,
  os,
  iteration,
  jupyterPackaging,
  pathlib,
  platform,
  processes,
  re,
  searches,
  setuptools,
  sharedLibraries,
  textTools,
];

/** For each name, the first part that has it. */
const partWith = new Map<string, LibraryPart>();
for (const part of parts.toReversed()) {
  for (const members of Object.values(part)) for (const name in members) partWith.set(name, part);
}

/** Names that are modules as well as classes: `command.build_ext` holds the class `command.build_ext.build_ext`. */
const commandModules = /(?:\.command|^wheel)\.\w+$/;

const modelScopes = new WeakMap<Machine, Map<string, Scope>>();

function modelScope(m: Machine, source: string): Scope {
  const scopes = modelScopes.get(m) ?? new Map<string, Scope>();
  modelScopes.set(m, scopes);
  let scope = scopes.get(source);
  if (!scope) {
    // Stored before it runs, as a model may ask for one of its own names.
    scope = new Scope(undefined);
    scopes.set(source, scope);
    runCode(m, scope, parseCode(m, source), undefined);
  }
  return scope;
}

function member(m: Machine, name: string): Value | undefined {
  const last = lastName(name);
  const part = partWith.get(name);
  const [run, compute, model] = [part?.functions?.[name], part?.values?.[name], part?.models?.[name]];
  if (run) return native(run);
  if (compute) return everywhere(m, () => compute(m));
  if (model) return everywhere(m, () => modelScope(m, model)).own(last);
  if (name === `builtins.${last}` && isBuiltinClass(last)) return external(name);
  if (name === `builtins.str.${last}`) return native(method('', last) ?? (() => unknown()));
  if (isLoader(last)) return native(loadLibrary);
  if (name.startsWith('posixpath.')) return externalMember(m, `os.path.${last}`);
  // Build tools offer the same things under many paths, so only the last part of such a name counts.
  const isOfBuildTool = knowledge()['build-tool-packages'].some((tool) => name.startsWith(`${tool}.`));
  return isOfBuildTool && !commandModules.test(name) ? externalMember(m, `build.${last}`) : undefined;
}

/** Runs `work` in all worlds. A library value is cached, so it must not depend on which world asks for it first. */
function everywhere<T>(m: Machine, work: () => T): T {
  const { live, caller } = m;
  m.live = everyWorld;
  const result = work();
  [m.live, m.caller] = [live, caller];
  return result;
}

function methodOf<Self extends Plain>(
  methods: Record<string, Method<Self>>,
  name: string,
  accepts: (self: Plain | undefined) => self is Self,
): NativeFunction | undefined {
  const run = lookUp(methods, name);
  return (
    run &&
    ((m, [self, ...args], keywords) => (accepts(self) ? (run(m, self, args, keywords) ?? null) : unknown()))
  );
}

function method(self: Plain, name: string): NativeFunction | undefined {
  if (typeof self === 'string') {
    const run = methodOf(stringMethods, name, (value) => typeof value === 'string');
    // A program's output is modelled as a string, but may be bytes, and so may be given bytes as arguments.
    return name === 'format' ? run : run && ((m, args, keywords) => run(m, args.map(decoded), keywords));
  }
  if (is(self, 'bytes')) return bytesMethod(self.text, name);
  if (is(self, 'list')) return methodOf(listMethods, name, (value) => is(value, 'list'));
  if (is(self, 'dict')) return methodOf(dictMethods, name, (value) => is(value, 'dict'));
  return is(self, 'path') ? methodOf(pathMethods, name, (value) => is(value, 'path')) : undefined;
}

export const library: Library = {
  member,
  method,
  property: (m, self, name) => {
    if (is(self, 'unknown') && isLoader(name)) return native(loadLibrary);
    return is(self, 'path') ? lookUp(pathProperties, name)?.(m, self.text) : undefined;
  },
};
