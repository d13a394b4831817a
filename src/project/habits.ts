import { isWithin } from '../sources/paths.js';
import type { Tree } from '../sources/types.js';
import { normalizeName } from '../standards/names.js';
import { stringAt } from '../standards/toml.js';
import type { Requirement } from '../standards/types.js';
import { lookUp, sortedUnique } from '../support/collections.js';
import { staysInside } from '../support/paths.js';
import { seen } from './claims.js';
import type { Gathered } from './gather.js';
import { knowledge } from './knowledge.js';
import type { BuildHabits } from './types.js';

// Cython's output for even an empty module is larger than this; a hand-written helper of the same name seldom is.
const leastCythonOutput = 40_000;

export function readHabits(
  { release, claims, backend, build: { leftovers = [], versionVariables = [] } }: Gathered,
  build: readonly Requirement[],
): BuildHabits {
  const { tree, pyproject } = release;
  const variables = build.flatMap(
    ({ name }) => lookUp(knowledge()['version-variables'], normalizeName(name)) ?? [],
  );
  if (stringAt(pyproject, 'tool', 'pdm', 'version', 'source') === 'scm')
    variables.push('PDM_BUILD_SCM_VERSION');
  const cythonSources = backend ? tree.paths.filter((path) => path.endsWith('.pyx')) : [];
  const requiresCython = build.some(({ name }) => normalizeName(name) === 'cython');
  const compiledAsShipped = new Set(requiresCython ? [] : seen(claims.extensionSources));
  const cythonOutput = (requiresCython || cythonSources.length > 0 ? tree.paths : []).flatMap((path) => {
    const source = cythonSourceOf(tree, path);
    if (!source) return [];
    const isRemade = !compiledAsShipped.has(path);
    return [{ path, source, isRemade, ...(!isRemade && { includeFolders: cimportedFolders(tree, source) }) }];
  });
  const inPlace =
    backend?.name === 'setuptools'
      ? cythonSources
          .filter((path) => !cythonOutput.some(({ source }) => source === path))
          .flatMap((path) => [`${path.slice(0, -4)}.c`, `${path.slice(0, -4)}.cpp`])
      : [];
  return {
    versionVariables: sortedUnique([...variables, ...versionVariables]),
    cythonOutput,
    hidesBuildTool: tree.has('build.py') || tree.has('build/__init__.py'),
    leftovers: sortedUnique(
      [...leftovers, ...inPlace].filter((path) => staysInside(path) && !tree.has(path)),
    ),
    rewritten: sortedUnique(leftovers.filter((path) => tree.has(path))),
  };
}

/** Cython looks only beside a source and above its package. Upstream's own command names any other folder. */
function cimportedFolders(tree: Tree, source: string): string[] {
  const declarations = tree.paths.filter((path) => path.endsWith('.pxd'));
  const text = declarations.length > 0 ? (tree.text(source) ?? '') : '';
  const folders = [...text.matchAll(/^(?:from ([\w.]+) cimport|cimport ([\w.]+))/gm)].flatMap(
    ([, from, plain]) => {
      const ending = `/${(from ?? plain ?? '').replaceAll('.', '/')}.pxd`;
      const roots = declarations.flatMap((path) =>
        `/${path}`.endsWith(ending) ? [`/${path}`.slice(1, -ending.length)] : [],
      );
      return roots.some((root) => root === '' || isWithin(source, root)) ? [] : roots.slice(0, 1);
    },
  );
  return sortedUnique(folders);
}

function cythonSourceOf(tree: Tree, path: string): string | undefined {
  if (!path.endsWith('.c') && !path.endsWith('.cpp')) return undefined;
  const stem = path.slice(0, path.lastIndexOf('.'));
  const source = [`${stem}.pyx`, `${stem}.py`].find((each) => tree.has(each));
  if (source === undefined) return undefined;
  const leastSize = source.endsWith('.pyx')
    ? leastCythonOutput
    : Math.max(3 * leastCythonOutput, 10 * (tree.size(source) ?? 0));
  return (tree.size(path) ?? 0) > leastSize ? source : undefined;
}
