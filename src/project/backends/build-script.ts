import type { BuildScriptOutcome, Extension } from '../../interpreters/python/types.js';
import type { Tree } from '../../sources/types.js';
import type { Requirement } from '../../standards/types.js';
import { known } from '../../support/facts.js';
import { type Claims, seen } from '../claims.js';
import { isImportName } from '../modules.js';
import { claimRequirements, writtenList } from '../requirements.js';

export async function runBuildScript(tree: Tree): Promise<BuildScriptOutcome | undefined> {
  const { evaluateSetupPy } = await import('../../interpreters/python/index.js');
  return evaluateSetupPy(tree);
}

type Extensions = Pick<Claims, 'extensionModules' | 'extensionSources'>;

/** The compiled modules that a backend's build hook makes. */
export async function readBuildScript(tree: Tree): Promise<Extensions> {
  return builtExtensions(await runBuildScript(tree));
}

/** A CMake extension's name, or one like __dummy__, is only a label that makes setuptools run its build step. */
export function defaultExtensions(run: BuildScriptOutcome | undefined): Extension[] {
  return (run?.extensions ?? []).filter(
    ({ guard, kind, name }) => guard.byDefault && kind !== 'cmake' && !/^__\w+__$/.test(name ?? ''),
  );
}

export function builtExtensions(run: BuildScriptOutcome | undefined): Extensions {
  const built = defaultExtensions(run);
  const names = built.flatMap(({ name }) => name?.replaceAll('/', '.') ?? []).filter(isImportName);
  const sources = built.flatMap(({ sources }) =>
    sources.filter(({ guard }) => guard.byDefault).map(({ value }) => value),
  );
  const evidence = built[0]?.evidence;
  return {
    extensionModules: evidence && known(names, evidence),
    extensionSources: evidence && known(sources, evidence),
  };
}

/** What the release's own hook or backend asks for once the build has started. */
export async function hookRequirements(tree: Tree): Promise<Requirement[]> {
  const asked = (await runBuildScript(tree))?.hookRequirements ?? [];
  return asked.flatMap(
    ({ text, evidence }) => seen(claimRequirements(writtenList([text], evidence), tree.limits)) ?? [],
  );
}
