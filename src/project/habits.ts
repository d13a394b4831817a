import type { Tree } from '../sources/types.js';
import { normalizeName } from '../standards/names.js';
import { stringAt } from '../standards/toml.js';
import type { Requirement } from '../standards/types.js';
import { sortedUnique } from '../support/collections.js';
import { seen } from './claims.js';
import type { Gathered } from './gather.js';
import type { BuildHabits } from './types.js';

/** Plugins that ask version control for the version, and the variable that gives it to them instead. */
const versionVariables = new Map([
  ['flit-scm', 'SETUPTOOLS_SCM_PRETEND_VERSION'],
  ['hatch-vcs', 'SETUPTOOLS_SCM_PRETEND_VERSION'],
  ['pbr', 'PBR_VERSION'],
  ['poetry-dynamic-versioning', 'POETRY_DYNAMIC_VERSIONING_BYPASS'],
  ['setuptools-scm', 'SETUPTOOLS_SCM_PRETEND_VERSION'],
  ['uv-dynamic-versioning', 'UV_DYNAMIC_VERSIONING_BYPASS'],
]);

// Cython's output for even an empty module is larger than this; a hand-written helper of the same name seldom is.
const leastCythonOutput = 40_000;

export function readHabits(
  { release, claims, backend, leftovers }: Gathered,
  build: readonly Requirement[],
): BuildHabits {
  const { tree, pyproject } = release;
  const variables = build.flatMap(({ name }) => versionVariables.get(normalizeName(name)) ?? []);
  if (stringAt(pyproject, 'tool', 'pdm', 'version', 'source') === 'scm')
    variables.push('PDM_BUILD_SCM_VERSION');
  const cythonSources = backend ? tree.paths.filter((path) => path.endsWith('.pyx')) : [];
  const usesCython = cythonSources.length > 0 || build.some(({ name }) => normalizeName(name) === 'cython');
  const inPlace =
    backend?.name === 'setuptools'
      ? cythonSources.flatMap((path) => [`${path.slice(0, -4)}.c`, `${path.slice(0, -4)}.cpp`])
      : [];
  return {
    versionVariables: sortedUnique(variables),
    cythonOutput: usesCython ? tree.paths.filter((path) => isCythonOutput(tree, path)) : [],
    leftovers: sortedUnique([...leftovers, ...inPlace.filter((path) => !tree.has(path))].filter(staysInside)),
    dataFiles: sortedUnique((seen(claims.dataFiles) ?? []).filter(staysInside)),
    installsHeaders: seen(claims.installsHeaders) ?? false,
  };
}

function isCythonOutput(tree: Tree, path: string): boolean {
  if (!path.endsWith('.c') && !path.endsWith('.cpp')) return false;
  const stem = path.slice(0, path.lastIndexOf('.'));
  const size = tree.size(path) ?? 0;
  if (tree.has(`${stem}.pyx`)) return size > leastCythonOutput;
  return (
    tree.has(`${stem}.py`) && size > Math.max(3 * leastCythonOutput, 10 * (tree.size(`${stem}.py`) ?? 0))
  );
}

function staysInside(path: string): boolean {
  return path !== '' && !path.startsWith('/') && !path.split('/').includes('..');
}
