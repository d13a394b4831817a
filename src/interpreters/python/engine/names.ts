import { isListed } from '../knowledge.js';
import { externalMember } from './attributes.js';
import { fail, isExpected } from './exceptions.js';
import type { Machine } from './machine.js';
import { moduleIn } from './modules.js';
import { recordPython2 } from './obstacles.js';
import type { Scope } from './scope.js';
import { type Module, unknown, type Value } from './values.js';

export function lookUpName(m: Machine, scope: Scope, name: string): Value {
  const holder = scope.holderOf(name);
  const value = holder ? holder.own(name) : fromStarred(m, scope.globals, name);
  if (holder) for (const generator of m.generators) generator.watch(holder, name);
  if (value !== undefined) return value;
  if (scope.globals.starred.length === 0 && isListed('python2-names', name))
    recordPython2(m, name, 'NameError');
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
