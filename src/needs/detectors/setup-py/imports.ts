import type { BuildScriptOutcome } from '../../../interpreters/python/types.js';
import type { Tree } from '../../../sources/types.js';
import { lookUp } from '../../../support/collections.js';
import { buildTools } from '../../knowledge.js';
import type { Findings } from '../types.js';

/** The Python packages that the script cannot do without, or without which it compiles less. */
export function buildImportsOf(
  tree: Tree,
  { effects, extensions }: BuildScriptOutcome,
): Findings['buildImports'] {
  // A build with declared requirements works with just those, and with whatever they bring along.
  const declares = tree.text('pyproject.toml')?.includes('[build-system]') === true;
  const costly = new Set(extensions.flatMap(({ guard }) => (guard.byDefault ? guard.reversedBy : [])));
  return effects.flatMap((effect) => {
    if (effect.kind !== 'import' || !effect.guard.byDefault) return [];
    const [module = ''] = effect.module.split('.');
    const isTool = buildTools()['essential-modules'].includes(module);
    const isWanted = effect.tolerated ? costly.has(effect.tolerated) : isTool || !declares;
    const isSure = !effect.guard.reversedBy.some(({ kind }) => kind === 'doubt') || isTool;
    const name = lookUp(buildTools().distributions, module) ?? module.replaceAll('_', '-');
    return isWanted && isSure && /^[a-z]/i.test(name) ? [{ name, evidence: effect.evidence }] : [];
  });
}
