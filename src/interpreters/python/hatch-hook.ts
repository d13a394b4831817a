import { releaseRoot } from '../shared/roots.js';
import { getAttribute } from './engine/attributes.js';
import { call } from './engine/calls.js';
import { getEntry, newDict } from './engine/dicts.js';
import { itemsOf, listOfValues } from './engine/lists.js';
import type { BuildStep, Machine } from './engine/machine.js';
import { absolutePath, releasePath } from './engine/paths.js';
import type { Scope } from './engine/scope.js';
import { textOf } from './engine/text.js';
import {
  type Dict,
  type Instance,
  is,
  isVague,
  object,
  type Plain,
  unknown,
  usualValue,
  type Value,
} from './engine/values.js';
import { hasDefault, type Worlds } from './engine/worlds.js';
import { changesIn, removesSource } from './results/commands.js';
import { guardOf, isDoubtful } from './results/guards.js';
import type { HatchHook } from './types.js';

const fileTables = ['force_include', 'force_include_editable', 'shared_data', 'shared_scripts'];

/** An object of the hook's class that a module defines. */
export function findHatchHook(scope: Scope): Instance | undefined {
  const type = [...scope.variables.keys()]
    .map((name) => usualValue(scope.own(name) ?? null))
    .findLast((value) => is(value, 'class') && value.foreignBases.includes('BuildHookInterface'));
  return is(type, 'class') ? { ...object({ root: releaseRoot, target_name: 'wheel' }), type } : undefined;
}

/** Undefined unless all that the hook does to the wheel's files can be followed. */
export function runHatchHook(m: Machine, hook: Instance, file: string): HatchHook | undefined {
  const given = fileTables.map((key): [string, Value] => [key, newDict(m)]);
  const buildData = { ...newDict(m, [...given, ['artifacts', listOfValues(m, [])]]), open: true };
  const step: BuildStep = { at: m.at, changes: [] };
  m.during(step, () => call(m, getAttribute(m, hook, 'initialize'), ['standard', buildData]));
  const setting = (key: string): Plain => usualValue(getEntry(m, buildData, key, unknown));
  const platformKey = [
    setting('pure_python') === false && 'pure_python',
    setting('infer_tag') === true && 'infer_tag',
    buildData.entries.has('tag') && !textOf(setting('tag')).endsWith('-any') && 'tag',
  ].find(Boolean);
  m.platformSpecific ??= buildData.entries.get(platformKey)?.at;
  const code = m.tree.text(file) ?? '';
  // `finalize` is given the path of the finished wheel, and may rewrite it.
  const rewritesWheel = (code.match(/\bartifact_path\b/g)?.length ?? 0) > 1;
  const addsRequirements = /\[["']dependencies["']\]/.test(code);
  return hasDefault(m.live) && !rewritesWheel && !addsRequirements
    ? filesOfHook(m, step, buildData)
    : undefined;
}

function filesOfHook(m: Machine, step: BuildStep, buildData: Dict): HatchHook | undefined {
  const changes = changesIn(m, step);
  let isCertain = true;
  const textIn = (when: Worlds, value: Value): string[] => {
    const text = textOf(usualValue(value));
    if (isDoubtful(guardOf(m, when)) || (hasDefault(when) && (isVague(text) || is(value, 'varying'))))
      isCertain = false;
    return hasDefault(when) ? [text] : [];
  };
  const sourceOf = (path: Plain): string => {
    const inside = releasePath(m, path);
    const isThere =
      m.written.has(absolutePath(m, path)) ||
      (inside !== undefined && (m.tree.has(inside) || m.tree.isFolder(inside)));
    if (!isThere) isCertain = false;
    return inside ?? '';
  };
  const table = (name: string): HatchHook['force-include'] => {
    const value = buildData.entries.get(name)?.value;
    if (!is(value, 'dict') || value.open) isCertain = false;
    return (is(value, 'dict') ? [...value.entries.values()] : []).flatMap(({ key, value: target, when }) =>
      textIn(when, target).map((path): [string, string] => [sourceOf(key), path]),
    );
  };
  const files = {
    artifacts: itemsOf(m, buildData.entries.get('artifacts')?.value ?? null).flatMap(({ when, value }) =>
      textIn(when, value),
    ),
    'force-include': table('force_include'),
    'shared-data': table('shared_data'),
    'shared-scripts': table('shared_scripts'),
  };
  if (!changes || !isCertain || removesSource(m, changes)) return undefined;
  return { ...files, written: changes.flatMap(({ kind, path }) => (kind === 'write' ? [path] : [])) };
}
