import type { Tree } from '../../sources/types.js';
import { releaseRoot } from '../shared/roots.js';
import { getAttribute } from './engine/attributes.js';
import { call } from './engine/calls.js';
import { Machine, runUntilLimit } from './engine/machine.js';
import { addPackageToPath, moduleAt } from './engine/modules.js';
import type { Scope } from './engine/scope.js';
import { type Instance, is, usualValue, type Value } from './engine/values.js';
import { everyWorld } from './engine/worlds.js';
import { library } from './library/index.js';
import { effectsOf } from './results/effects.js';
import type { Effect } from './types.js';

export type Load = Effect & {
  kind: 'load';
  /** It happens when the module is imported, rather than in a function that may never be called. */
  onImport: boolean;
};

/** The shared libraries that an installed module opens. `isLibrary` says which link names exist on Linux. */
export function loadsOf(tree: Tree, file: string, isLibrary: (name: string) => boolean): Load[] {
  const m = new Machine(tree, library, file, releaseRoot);
  m.isLibrary = isLibrary;
  const loads: Load[] = [];
  // All worlds are revived before each call, so that one function's failure does not affect the next.
  const collect = (onImport: boolean, work: () => void): void => {
    [m.live, m.failed] = [everyWorld, 0n];
    work();
    for (const effect of effectsOf(m)) if (effect.kind === 'load') loads.push({ ...effect, onImport });
    m.effects.length = 0;
  };
  runUntilLimit(() => {
    addPackageToPath(m, file);
    const module = moduleAt(m, file);
    collect(true, () => module.scope());
    for (const callee of callablesOf(m, module.scope())) collect(false, () => call(m, callee(), []));
  });
  return loads;
}

/** The module's own functions and methods. */
function callablesOf(m: Machine, scope: Scope): (() => Value)[] {
  return [...scope.variables.keys()].flatMap((variable) => {
    const value = usualValue(scope.peek(variable) ?? null);
    if (is(value, 'function')) return [() => value];
    if (!is(value, 'class')) return [];
    const instance: Instance = { kind: 'instance', type: value, attributes: new Map() };
    return [...value.attributes.keys()].map((name) => () => getAttribute(m, instance, name));
  });
}
