import type { BuildScriptOutcome, Extension, HookFiles } from '../../interpreters/python/types.js';
import { fileNameOf, folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import type { Requirement } from '../../standards/types.js';
import { known } from '../../support/facts.js';
import { type Claims, type Placement, seen } from '../claims.js';
import { isImportName } from '../modules.js';
import { claimRequirements, writtenList } from '../requirements.js';
import { globFiles } from './glob.js';

export async function runBuildScript(tree: Tree): Promise<BuildScriptOutcome | undefined> {
  const { evaluateSetupPy } = await import('../../interpreters/python/index.js');
  return evaluateSetupPy(tree);
}

type Extensions = Pick<Claims, 'extensionModules' | 'extensionSources'>;

/** What Poetry's build script or pdm's hook does. `files` is absent unless all of it could be followed. */
export async function readBuildScript(tree: Tree): Promise<{ extensions: Extensions; files?: HookFiles }> {
  const run = await runBuildScript(tree);
  const isNamed = defaultExtensions(run).every(({ name, isLabel }) => name !== undefined && !isLabel);
  return { extensions: builtExtensions(run), files: isNamed ? run?.hookFiles : undefined };
}

/** The files that the default build is seen to write. */
export function defaultWrites(run: BuildScriptOutcome | undefined): { path: string; isLate?: true }[] {
  return (run?.effects ?? []).flatMap((effect) =>
    effect.kind === 'write' && effect.guard.byDefault ? [effect] : [],
  );
}

/** The setup.py that Poetry or pdm writes takes every visible file in a package's folder, whatever is excluded. */
export function copiedBySetuptools(tree: Tree, modules: readonly Placement[]): Placement[] {
  const packages = new Map(modules.map(([path, source]) => [folderOf(path), folderOf(source)]));
  return [...packages].flatMap(([path, folder]) =>
    path === ''
      ? []
      : globFiles(tree, folder, '*', 'skip').map(
          (file): Placement => [treePath(path, fileNameOf(file)), file],
        ),
  );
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
