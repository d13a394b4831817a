import { posix } from 'node:path';
import { lineAt } from '../../../support/text.js';
import { releaseRoot } from '../../shared/roots.js';
import { isListed } from '../knowledge.js';
import type { StatementOf } from '../syntax/ast.js';
import { getAttribute } from './attributes.js';
import { fail, isCaught } from './exceptions.js';
import type { Machine } from './machine.js';
import { findModule, moduleAt, moduleIn } from './modules.js';
import {
  recordIfRemoved,
  recordIfRemovedModule,
  recordMissingFile,
  recordPython2,
  removals,
} from './obstacles.js';
import { isPython2Module, isStandardModule } from './standard-modules.js';
import type { Frame } from './statements.js';
import { external, is, type Module, type Value } from './values.js';

/** Imports a dotted name, and gives its last module. */
export function importModule(m: Machine, name: string, from?: Module): Value {
  const [first = '', ...rest] = name.split('.');
  // The library's Python models call native helpers through this made-up module.
  if (name === 'recipegen' && !from) return external(name);
  let module =
    from ?? (isStandardModule(first) && !isPython2Module(first) ? undefined : findModule(m, first));
  if (!module) return importForeign(m, name);
  if (!from && isListed('copied-tools', first)) {
    checkCopiedTool(m, `${first}.py`);
    return external(name);
  }
  for (const part of from ? name.split('.').filter(Boolean) : rest) {
    const submodule: Module | undefined =
      module.folder === undefined ? undefined : moduleIn(m, module.folder, part);
    if (!submodule) {
      if (module.folder !== undefined)
        recordMissingFile(m, posix.join(releaseRoot, module.folder, `${part}.py`), 'ModuleNotFoundError');
      return fail(m, 'ModuleNotFoundError');
    }
    module.imported = (module.imported ?? new Set()).add(part);
    module = submodule;
  }
  return module;
}

/**
 * Looks in a release's copy of a build tool for a call that Python has removed. A copy that tests Python's
 * version, or uses the newer API, has been patched and is passed over.
 */
function checkCopiedTool(m: Machine, file: string): void {
  const text = m.tree.text(file) ?? '';
  m.spendOnText(text.length);
  if (/hasattr\(configparser|sys\.version_info|configparser\.ConfigParser\(/.test(text)) return;
  const importedAt = m.at;
  for (const { 1: name = '', index } of text.matchAll(/^[ \w]{1,40}= ([\w.]{1,80})\(\)/gm)) {
    if (!removals().has(name)) continue;
    m.at = { file, line: lineAt(text, index) };
    recordIfRemoved(m, name, 'AttributeError');
    break;
  }
  m.at = importedAt;
}

function importForeign(m: Machine, name: string): Value {
  recordIfRemovedModule(m, name);
  const [top = ''] = name.split('.');
  if (isPython2Module(top)) {
    recordPython2(m, top, 'ModuleNotFoundError');
    fail(m, 'ModuleNotFoundError');
  } else if (isListed('copied-tools', top) && top.endsWith('_setup')) {
    recordMissingFile(m, `${releaseRoot}/${top}.py`, 'ModuleNotFoundError');
    fail(m, 'ModuleNotFoundError');
  } else if (!isStandardModule(top) && top !== 'setuptools') {
    const action = { kind: 'import', module: name } as const;
    if (!isCaught(m, 'ModuleNotFoundError')) m.record(action);
    else fail(m, 'ModuleNotFoundError', isInstalledForBuild(m, top) ? m.probe(action, top) : m.live);
  }
  return external(name);
}

/** Whether a module is one of the usual build tools, or is named under `[build-system]` in pyproject.toml. */
function isInstalledForBuild(m: Machine, module: string): boolean {
  const pyproject = m.tree.text('pyproject.toml') ?? '';
  m.spendOnText(pyproject.length);
  const start = pyproject.indexOf('[build-system]');
  const requires = start < 0 ? '' : pyproject.slice(start).split('\n[', 1)[0];
  return (
    isListed('usual-build-modules', module) ||
    requires?.toLowerCase().replaceAll('-', '_').includes(module.toLowerCase()) === true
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
    if (is(module, 'external')) recordIfRemoved(m, `${module.name}.${name}`, 'ImportError');
    if (name !== '*') scope.defer(m, alias, () => importedMember(m, module, name));
    else if (is(module, 'module')) scope.globals.starred.push(module);
    else if (is(module, 'external')) scope.globals.starred.push(module.name);
  }
}

function importedMember(m: Machine, module: Value, name: string): Value {
  const member = getAttribute(m, module, name);
  // With `from . import name` in a package's own `__init__.py`, the name is not set yet, so look for a submodule.
  const folder = is(member, 'unknown') && is(module, 'module') ? module.folder : undefined;
  return (folder !== undefined && moduleIn(m, folder, name)) || member;
}
