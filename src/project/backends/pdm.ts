import { below, expandGlob, isWithin, matcherOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, type TomlTable, tableAt } from '../../standards/toml.js';
import { type Claim, type Claims, claimIf, inPyproject, type Layout, type Release } from '../claims.js';
import { readBuildScript } from './build-script.js';
import { claimLayout, discovered, type Placement } from './layout.js';
import { versionIn } from './source-values.js';
import type { BackendReading } from './types.js';

export async function readPdm({ tree, pyproject, statesVersion }: Release): Promise<BackendReading> {
  const pdm = tableAt(pyproject, 'tool', 'pdm');
  // pdm-pep517 kept these settings in [tool.pdm] itself.
  const build = tableAt(pdm, 'build') ?? pdm;
  const versionFile =
    stringAt(pdm, 'version', 'path') ??
    stringAt(pdm, 'version', 'from') ??
    stringAt(pyproject, 'project', 'version', 'from');
  const hasHook =
    tree.has('pdm_build.py') || ['custom-hook', 'setup-script'].some((key) => stringAt(build, key));
  const own: Claims = {
    layout: layout(tree, build),
    version: statesVersion
      ? undefined
      : ((await versionIn(tree, versionFile)) ??
        claimIf(
          stringAt(pdm, 'version', 'fallback_version'),
          inPyproject('tool.pdm.version.fallback_version'),
        )),
    ...(hasHook && (await readBuildScript(tree))),
  };
  return { stated: [own] };
}

function layout(tree: Tree, build: TomlTable | undefined): Claim<Layout> {
  const includes = stringsAt(build, 'includes');
  const usesSrc = tree.isFolder('src') && (includes?.some((glob) => isWithin(treePath(glob), 'src')) ?? true);
  const root = treePath(stringAt(build, 'package-dir') ?? (usesSrc ? 'src' : ''));
  const isExcluded = matcherOf(tree, [
    ...(stringsAt(build, 'excludes') ?? []),
    ...(stringsAt(build, 'source-includes') ?? ['tests']),
  ]);
  const files = (includes ?? defaultIncludes(tree, root))
    .flatMap((glob) => expandGlob(tree, glob))
    .filter((file) => !isExcluded(file) && file !== 'pdm_build.py')
    .map((file): Placement => [isWithin(file, root) ? below(file, root) : file, file]);
  return includes ? claimLayout(files, inPyproject('tool.pdm.build.includes')) : discovered(files);
}

function defaultIncludes(tree: Tree, root: string): string[] {
  const packages = tree
    .list(root)
    .map((name) => treePath(root, name))
    .filter(
      (folder) =>
        folder !== 'tests' && tree.isFolder(folder) && (root !== '' || tree.has(`${folder}/__init__.py`)),
    );
  return packages.length > 0 ? packages : [treePath(root, '*.py')];
}
