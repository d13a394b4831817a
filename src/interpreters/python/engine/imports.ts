import { posix } from 'node:path';
import { lineAt } from '../../../support/text.js';
import { releaseRoot } from '../../shared/roots.js';
import type { StatementOf } from '../syntax/ast.js';
import { externalMember, getAttribute } from './attributes.js';
import { fail, isCaught, isExpected } from './exceptions.js';
import type { Machine } from './machine.js';
import { findModule, moduleAt, moduleIn } from './modules.js';
import { noteImport, noteMissing, noteUse, removals } from './obstacles.js';
import type { Scope } from './scope.js';
import { isPython2Module, isStandardModule } from './standard-modules.js';
import type { Frame } from './statements.js';
import { external, is, type Module, unknown, type Value } from './values.js';

/** Build tools that releases carry a copy of. They are long, and reading them tells nothing new. */
const copiedTools = new Set(['versioneer', 'ez_setup', 'distribute_setup']);

export function lookUpName(m: Machine, scope: Scope, name: string): Value {
  const holder = scope.holderOf(name);
  const value = holder ? holder.own(name) : fromStarred(m, scope.globals, name);
  if (value !== undefined) return value;
  const builtin = externalMember(m, `builtins.${name}`);
  if (builtin !== undefined) return builtin;
  return isExpected(m, 'NameError') && scope.globals.starred.length === 0 ? fail(m, 'NameError') : unknown();
}

function fromStarred(m: Machine, scope: Scope, name: string, seen = new Set<Scope>()): Value | undefined {
  seen.add(scope);
  for (const source of scope.starred.toReversed()) {
    m.spend(1);
    let value: Value | undefined;
    if (typeof source === 'string') value = externalMember(m, `${source}.${name}`);
    else if (source.scope().variables.has(name)) value = source.scope().own(name);
    else if (!seen.has(source.scope())) value = fromStarred(m, source.scope(), name, seen);
    if (value !== undefined) return value;
  }
  return undefined;
}

export function moduleMember(m: Machine, module: Module, name: string): Value | undefined {
  // A submodule that has been imported is found without running its package.
  const submodule = module.folder === undefined ? undefined : moduleIn(m, module.folder, name);
  if (submodule && module.imported?.has(name)) return submodule;
  const scope = module.scope();
  return scope.variables.has(name) ? scope.own(name) : (fromStarred(m, scope, name) ?? submodule);
}

/** Imports a dotted name, and gives its last module. */
export function importModule(m: Machine, name: string, from?: Module): Value {
  const [first = '', ...rest] = name.split('.');
  // Our own models reach their helpers through this name.
  if (name === 'recipegen' && !from) return external(name);
  let module = from ?? (isStandardModule(first) ? undefined : findModule(m, first));
  if (!module) return importForeign(m, name);
  if (!from && copiedTools.has(first)) {
    skimTool(m, `${first}.py`);
    return external(name);
  }
  for (const part of from ? name.split('.').filter(Boolean) : rest) {
    const submodule: Module | undefined =
      module.folder === undefined ? undefined : moduleIn(m, module.folder, part);
    if (!submodule) {
      if (module.folder !== undefined)
        noteMissing(m, posix.join(releaseRoot, module.folder, `${part}.py`), 'ModuleNotFoundError');
      return fail(m, 'ModuleNotFoundError');
    }
    module.imported = (module.imported ?? new Set()).add(part);
    module = submodule;
  }
  return module;
}

/** A copied tool may be older than the Python that runs it. One that was patched tests what it has. */
function skimTool(m: Machine, file: string): void {
  const text = m.tree.text(file) ?? '';
  m.spendOnText(text.length);
  if (/hasattr\(configparser|sys\.version_info|configparser\.ConfigParser\(/.test(text)) return;
  const importedAt = m.at;
  for (const { 1: name = '', index } of text.matchAll(/^[ \w]{1,40}= ([\w.]{1,80})\(\)/gm)) {
    if (!removals().has(name)) continue;
    m.at = { file, line: lineAt(text, index) };
    noteUse(m, name, 'AttributeError');
    break;
  }
  m.at = importedAt;
}

function importForeign(m: Machine, name: string): Value {
  noteImport(m, name);
  const [top = ''] = name.split('.');
  if (isPython2Module(top)) fail(m, 'ModuleNotFoundError');
  else if (!isStandardModule(top) && top !== 'setuptools') {
    const action = { kind: 'import', module: name } as const;
    if (!isCaught(m, 'ModuleNotFoundError')) m.record(action);
    else fail(m, 'ModuleNotFoundError', isAtHand(m, top) ? m.probe(action, top) : m.live);
  }
  return external(name);
}

/** A build has the usual tools, and what pyproject.toml asks for. */
function isAtHand(m: Machine, module: string): boolean {
  const usual =
    /^(?:Cython|numpy|cffi|pybind11|wheel|pkg_resources|pkgconfig|packaging|setuptools_\w+|skbuild)$/;
  const pyproject = m.tree.text('pyproject.toml') ?? '';
  m.spendOnText(pyproject.length);
  const start = pyproject.indexOf('[build-system]');
  const requires = start < 0 ? '' : pyproject.slice(start).split('\n[', 1)[0];
  return (
    usual.test(module) || requires?.toLowerCase().replaceAll('-', '_').includes(module.toLowerCase()) === true
  );
}

export function runImport({ m, scope }: Frame, { names }: StatementOf<'import'>): void {
  for (const { name, alias } of names) {
    const module = importModule(m, name);
    const [top = ''] = name.split('.');
    if (m.live === 0n) return;
    if (alias) scope.assign(m, alias, module);
    else scope.assign(m, top, (is(module, 'module') && findModule(m, top)) || external(top));
  }
}

export function runFrom({ m, scope }: Frame, { level, module: path, names }: StatementOf<'from'>): void {
  const initFile = posix.join(scope.file ?? '', '../'.repeat(level), '__init__.py');
  const module = importModule(m, path, level > 0 ? moduleAt(m, initFile) : undefined);
  if (m.live === 0n) return;
  for (const { name, alias = name } of names) {
    if (is(module, 'external')) noteUse(m, `${module.name}.${name}`, 'ImportError');
    if (name !== '*') scope.defer(m, alias, () => importedMember(m, module, name));
    else if (is(module, 'module')) scope.globals.starred.push(module);
    else if (is(module, 'external')) scope.globals.starred.push(module.name);
  }
}

function importedMember(m: Machine, module: Value, name: string): Value {
  const member = getAttribute(m, module, name);
  // A package that takes a submodule from itself, with `from . import name`, finds the name still unset.
  const folder = is(member, 'unknown') && is(module, 'module') ? module.folder : undefined;
  return (folder !== undefined && moduleIn(m, folder, name)) || member;
}
