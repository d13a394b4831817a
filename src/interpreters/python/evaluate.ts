import type { Tree } from '../../sources/types.js';
import { releaseRoot } from '../shared/roots.js';
import { runPdmHook, runPoetryScript } from './build-hooks.js';
import { findAttribute, getAttribute } from './engine/attributes.js';
import { call } from './engine/calls.js';
import { itemsOf } from './engine/lists.js';
import { Machine, runUntilLimit } from './engine/machine.js';
import { addPackageToPath, addToPath, moduleAt, runFile } from './engine/modules.js';
import { lookUpName } from './engine/names.js';
import type { Scope } from './engine/scope.js';
import { isVague, mergeCases, unknown, type Value } from './engine/values.js';
import { hasDefault, worldsOf } from './engine/worlds.js';
import { findHatchHook, runHatchHook } from './hatch-hook.js';
import { library } from './library/index.js';
import { runSetup } from './library/setuptools.js';
import { recordImportsOfOwnModules } from './own-imports.js';
import { commandsOf, filesOfHook } from './results/commands.js';
import { DataWriter } from './results/data.js';
import { effectsOf } from './results/effects.js';
import { areExtensionsComplete, extensionsOf } from './results/extensions.js';
import { findingsOf } from './results/findings.js';
import type { BuildScript } from './scripts.js';
import type { BuildScriptOutcome, PyData } from './types.js';

export function evaluateScripts(tree: Tree, scripts: BuildScript[]): BuildScriptOutcome {
  const m = new Machine(tree, library, scripts[0]?.file ?? '', releaseRoot);
  let commands: BuildScriptOutcome['commands'] = [];
  let hatchHook: BuildScriptOutcome['hatchHook'];
  const hookRequirements: BuildScriptOutcome['hookRequirements'] = [];
  const stopped = runUntilLimit(() => {
    for (const script of scripts) {
      if (script.runAs === 'settings') {
        runSetup(m, new Map());
        continue;
      }
      const scope = enter(m, script);
      const hook = script.runAs === 'hatch' ? findHatchHook(scope) : undefined;
      if (hook) hatchHook = runHatchHook(m, hook, script.file);
      const asks = hook
        ? findAttribute(m, hook, 'dependencies')
        : script.runAs === 'backend' && scope.own('get_requires_for_build_wheel');
      if (asks) hookRequirements.push(...textsOfDefaultBuild(m, call(m, asks, [])));
    }
    commands = commandsOf(m);
    m.folder = releaseRoot;
    recordImportsOfOwnModules(m);
  });
  m.folder = releaseRoot;
  // A world that never reached setup() counts as failed.
  if (m.setups.some(({ when }) => hasDefault(when))) m.failed |= ~worldsOf(m.setups);
  const data = m.setups.length > 0 ? new DataWriter(m).write(mergeCases(m.setups)) : null;
  return {
    arguments: typeof data === 'object' && data?.kind === 'dict' ? data : undefined,
    extensions: extensionsOf(m),
    extensionsComplete: stopped === undefined && areExtensionsComplete(m),
    effects: effectsOf(m),
    ...findingsOf(m),
    commands,
    hatchHook,
    hookFiles: stopped === undefined ? filesOfHook(m, commands) : undefined,
    hookRequirements,
    files: [...m.files],
    stopped,
  };
}

export function evaluateName(tree: Tree, file: string, name: string): PyData {
  const m = new Machine(tree, library, file, releaseRoot);
  let value: Value = unknown();
  runUntilLimit(() => {
    addPackageToPath(m, file);
    value = name.split('.').reduce<Value>((owner, part) => getAttribute(m, owner, part), moduleAt(m, file));
  });
  return new DataWriter(m).write(value);
}

/** Runs a script, and calls what its tool would call. */
function enter(m: Machine, script: BuildScript): Scope {
  const { file, runAs, importsFrom, runsSetuptools } = script;
  addToPath(m, importsFrom);
  if (runAs === 'poetry' || runAs === 'pdm') m.hookStep = { at: m.at, changes: [] };
  const isProgram = runAs === 'main' || (runAs === 'poetry' && !runsSetuptools);
  const scope = runFile(m, file, isProgram ? '__main__' : runAs);
  // setup.py may only import a module that calls setup(). Modules run on first use, so run them here.
  if (runAs === 'main')
    for (const module of m.modules.values())
      if (m.setups.length === 0 && hasDefault(module.when)) module.scope();
  if (runAs === 'backend') call(m, lookUpName(m, scope, 'build_wheel'), ['dist']);
  if (runAs === 'poetry') runPoetryScript(m, scope, script);
  if (runAs === 'pdm') runPdmHook(m, scope, script);
  return scope;
}

function textsOfDefaultBuild(m: Machine, list: Value): BuildScriptOutcome['hookRequirements'] {
  return itemsOf(m, list).flatMap(({ value, when, at }) =>
    typeof value === 'string' && !isVague(value) && hasDefault(when) ? [{ text: value, evidence: at }] : [],
  );
}
