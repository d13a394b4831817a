import { Machine, runUntilLimit } from '../../../../src/interpreters/python/engine/machine.js';
import { runFile } from '../../../../src/interpreters/python/engine/modules.js';
import { textOf } from '../../../../src/interpreters/python/engine/text.js';
import { casesOf, isVague, usualValue } from '../../../../src/interpreters/python/engine/values.js';
import { library } from '../../../../src/interpreters/python/library/index.js';
import { guardOf, isDoubtful } from '../../../../src/interpreters/python/results/guards.js';
import { releaseRoot } from '../../../../src/interpreters/shared/roots.js';
import { memoryTree } from '../../../helpers/memory-tree.js';

export const unknown = { unknown: true };

/** What the evaluator leaves in `x`, in the form of `written` in cases.py, with `unknown` for any part in doubt. */
export function evaluateX(code: string) {
  const m = new Machine(memoryTree({ 'setup.py': code }), library, 'setup.py', releaseRoot);
  let x: unknown = unknown;
  runUntilLimit(() => {
    const value = runFile(m, 'setup.py', '__main__').own('x');
    if (value !== undefined) x = describe(m, value);
  });
  return x;
}

function describe(m, held) {
  const inDoubt = ({ when, open }) => open || isDoubtful(guardOf(m, when));
  const value = usualValue(held);
  if (isVague(value) || casesOf(held).some(inDoubt)) return unknown;
  if (typeof value === 'number') return isVague(textOf(value)) ? unknown : { int: textOf(value) };
  if (typeof value !== 'object' || value === null) return value;
  if (value.kind === 'float') return { float: textOf(value) };
  if (value.kind !== 'list' && value.kind !== 'dict') return { [value.kind]: true };
  const members = value.kind === 'list' ? value.items : [...value.entries.values()];
  if (value.open || members.some(inDoubt)) return unknown;
  const present = members.filter(({ when }) => when < 0n);
  return value.kind === 'list'
    ? { [value.flavor]: present.map((item) => describe(m, item.value)) }
    : { dict: present.map((entry) => [describe(m, entry.key), describe(m, entry.value)]) };
}

/** Every part of ours that is known is the same in theirs. */
export function agrees(ours, theirs): boolean {
  if (ours === unknown) return true;
  if (typeof ours !== 'object' || ours === null || typeof theirs !== 'object' || theirs === null)
    return ours === theirs;
  const keys = Object.keys(ours);
  return keys.join() === Object.keys(theirs).join() && keys.every((key) => agrees(ours[key], theirs[key]));
}
