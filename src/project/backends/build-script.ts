import type { Tree } from '../../sources/types.js';
import { known } from '../../support/facts.js';
import type { Claims } from '../claims.js';
import { isImportName } from '../modules.js';
import type { SetupRun } from '../python/types.js';

export async function runBuildScript(tree: Tree): Promise<SetupRun | undefined> {
  const { evaluateSetupPy } = await import('../python/index.js');
  return evaluateSetupPy(tree);
}

/** The compiled modules that a backend's build hook makes. */
export async function readBuildScript(tree: Tree): Promise<Pick<Claims, 'extensionModules'>> {
  return builtExtensions(await runBuildScript(tree));
}

export function builtExtensions(run: SetupRun | undefined): Pick<Claims, 'extensionModules'> {
  // A CMake extension's name, or one like __dummy__, is only a label that makes setuptools run its build step.
  const built = (run?.extensions ?? []).filter(
    ({ guard, kind, name }) => guard.byDefault && kind !== 'cmake' && !/^__\w+__$/.test(name ?? ''),
  );
  const names = built.flatMap(({ name }) => name?.replaceAll('/', '.') ?? []).filter(isImportName);
  return { extensionModules: built[0] && known(names, built[0].evidence) };
}
