import { posix } from 'node:path';
import { folderOf } from '../../../sources/paths.js';
import type { Tree } from '../../../sources/types.js';
import { releaseRoot } from '../../shared/roots.js';
import type { Statement } from '../syntax/ast.js';
import { parsePython } from '../syntax/parse.js';
import { externalMember } from './attributes.js';
import { itemsOf, listOfValues } from './lists.js';
import type { Machine } from './machine.js';
import { recordPython2 } from './obstacles.js';
import { releasePath } from './paths.js';
import { Scope } from './scope.js';
import { newFrame, runBlock } from './statements.js';
import { is, type Module } from './values.js';
import { hasDefault } from './worlds.js';

/** A larger module is evaluated only if the default build imports it. */
const largestModuleForVariations = 8 * 1024;

export function parseCode(m: Machine, text: string, onPython2?: (line: number) => void): Statement[] {
  return parsePython(text, { nesting: m.tree.limits.nesting, spend: (steps) => m.spend(steps), onPython2 });
}

function parseFile(m: Machine, file: string): Statement[] {
  return parseCode(m, m.tree.text(file) ?? '', (line) =>
    recordPython2(m, 'the syntax of Python 2', 'SyntaxError', { file, line }),
  );
}

/** Runs code at the top level of a scope. `file` is where the code came from, if that is a file of the release. */
export function runCode(m: Machine, scope: Scope, code: Statement[], file: string | undefined): void {
  const [outerFile, caller] = [scope.file, m.at];
  if (file !== undefined) m.files.add(file);
  const [first] = code;
  if (first?.type === 'expression' && first.value.type === 'constant')
    scope.assign(m, '__doc__', first.value.value);
  scope.file = file;
  runBlock(newFrame(m, scope), code);
  [scope.file, m.at] = [outerFile, caller];
}

function moduleScope(file: string, name: string): Scope {
  const scope = new Scope(file);
  scope.variables.set('__name__', name).set('__file__', `${releaseRoot}/${file}`).set('__doc__', null);
  return scope;
}

/** The module of a file. It runs when something is first taken from it, in the worlds that have imported it. */
export function moduleAt(m: Machine, file: string, name = posix.basename(file, '.py')): Module {
  let scope: Scope | undefined;
  const module: Module = m.modules.get(file) ?? {
    kind: 'module',
    when: 0n,
    folder: posix.basename(file) === '__init__.py' ? posix.join(file, '..') : undefined,
    scope: () => {
      if (scope) return scope;
      if (!hasDefault(module.when | m.live) && (m.tree.size(file) ?? 0) > largestModuleForVariations)
        return new Scope(file);
      scope = moduleScope(file, name);
      const { live, catchers, failed, caller, inOptionalModule } = m;
      m.inOptionalModule = !module.isRequired;
      [m.live, m.catchers] = [(module.when | live) & ~failed, []];
      runCode(m, scope, parseFile(m, file), file);
      [m.live, m.catchers, m.caller] = [live & ~m.failed, catchers, caller];
      m.inOptionalModule = inOptionalModule;
      return scope;
    },
  };
  module.when |= m.live;
  module.isRequired ||= !m.inOptionalModule && m.catchers.every(({ names }) => names.length === 0);
  m.modules.set(file, module);
  return module;
}

/** The file of the package or module at `base`, a path with no extension. */
export function moduleFile(tree: Tree, base: string): string | undefined {
  return [`${base}/__init__.py`, `${base}.py`].find((path) => tree.has(path));
}

/** A module or package that lies directly in a folder of the release. */
export function moduleIn(m: Machine, folder: string, name: string): Module | undefined {
  const base = posix.join(folder, name);
  const file = moduleFile(m.tree, base);
  if (file) return moduleAt(m, file, name);
  const isNamespace = m.tree.isFolder(base) && m.tree.list(base).some((entry) => entry.endsWith('.py'));
  return isNamespace ? moduleAt(m, `${base}/__init__.py`, name) : undefined;
}

/** The folders of the release that are on `sys.path`. */
export function importRoots(m: Machine): string[] {
  return itemsOf(m, externalMember(m, 'sys.path') ?? null).flatMap(
    ({ value }) => releasePath(m, value) ?? [],
  );
}

/** A top-level module of the release. */
export function findModule(m: Machine, name: string): Module | undefined {
  for (const folder of importRoots(m)) {
    const module = moduleIn(m, folder, name);
    if (module) return module;
  }
  return undefined;
}

export function runFile(m: Machine, file: string, name: string): Scope {
  const scope = moduleScope(file, name);
  runCode(m, scope, parseFile(m, file), file);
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
