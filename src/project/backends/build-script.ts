import type { BuildScriptOutcome, Extension } from '../../interpreters/python/types.js';
import type { Tree } from '../../sources/types.js';
import { known } from '../../support/facts.js';
import type { Claims } from '../claims.js';
import { isImportName } from '../modules.js';

export async function runBuildScript(tree: Tree): Promise<BuildScriptOutcome | undefined> {
  const { evaluateSetupPy } = await import('../../interpreters/python/index.js');
  return evaluateSetupPy(tree);
}

type Extensions = Pick<Claims, 'extensionModules' | 'extensionSources'>;

/** No larger C file is kept whole while an archive is read. */
const largestRead = 256 * 1024;

/** The compiled modules that a backend's build hook makes. */
export async function readBuildScript(tree: Tree): Promise<Extensions> {
  return builtExtensions(tree, await runBuildScript(tree));
}

/** A CMake extension's name, or one like __dummy__, is only a label that makes setuptools run its build step. */
export function defaultExtensions(run: BuildScriptOutcome | undefined): Extension[] {
  return (run?.extensions ?? []).filter(
    ({ guard, kind, name }) => guard.byDefault && kind !== 'cmake' && !/^__\w+__$/.test(name ?? ''),
  );
}

export function builtExtensions(tree: Tree, run: BuildScriptOutcome | undefined): Extensions {
  const built = defaultExtensions(run);
  const modules = built.filter((extension) => !isPlainLibrary(tree, extension));
  // Where most are plain libraries, so are those whose sources could not be seen.
  const names = (modules.length * 2 >= built.length ? modules : [])
    .flatMap(({ name }) => name?.replaceAll('/', '.') ?? [])
    .filter(isImportName);
  const sources = built.flatMap(({ sources }) =>
    sources.filter(({ guard }) => guard.byDefault).map(({ value }) => value),
  );
  const evidence = built[0]?.evidence;
  return {
    extensionModules: evidence && known(names, evidence),
    extensionSources: evidence && known(sources, evidence),
  };
}

/** C code that knows nothing of Python is loaded with ctypes or cffi, and cannot be imported. */
function isPlainLibrary(tree: Tree, { kind, name, sources, sourcesComplete }: Extension): boolean {
  const isPlainC = (path: string): boolean =>
    path.endsWith('.c') &&
    (tree.size(path) ?? Number.POSITIVE_INFINITY) <= largestRead &&
    !['Python.h', 'PyObject', 'PyInit_', 'PyMOD'].some((word) => tree.bytes(path)?.includes(word));
  const isInPackage = name?.includes('.') ?? false;
  return kind === 'plain' && isInPackage && sourcesComplete && sources.every(({ value }) => isPlainC(value));
}
