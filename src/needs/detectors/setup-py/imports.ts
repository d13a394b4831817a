import type { SetupRun } from '../../../interpreters/python/types.js';
import type { Tree } from '../../../sources/types.js';
import { lookUp } from '../../../support/collections.js';
import type { Findings } from '../types.js';

/** The distributions of the modules that build scripts often import, where the names differ. */
const distributions: Record<string, string> = {
  mypyc: 'mypy',
  pkg_resources: 'setuptools',
  skbuild: 'scikit-build',
  yaml: 'PyYAML',
};

/** The Python packages that the script cannot do without, or without which it compiles less. */
export function buildImportsOf(tree: Tree, { effects, extensions }: SetupRun): Findings['buildImports'] {
  // A build with declared requirements works with just those, and with whatever they bring along.
  const declares = tree.text('pyproject.toml')?.includes('[build-system]') === true;
  const costly = new Set(extensions.flatMap(({ guard }) => (guard.byDefault ? guard.reversedBy : [])));
  return effects.flatMap((effect) => {
    if (effect.kind !== 'import' || !effect.guard.byDefault) return [];
    const [module = ''] = effect.module.split('.');
    const isTool = /^(?:Cython|numpy|pybind11|cffi|pkgconfig)$/.test(module);
    const isWanted = effect.tolerated ? costly.has(effect.tolerated) : isTool || !declares;
    const isSure = !effect.guard.reversedBy.some(({ kind }) => kind === 'doubt') || isTool;
    const name = lookUp(distributions, module) ?? module.replaceAll('_', '-');
    return isWanted && isSure && /^[a-z]/i.test(name) ? [{ name, evidence: effect.evidence }] : [];
  });
}
