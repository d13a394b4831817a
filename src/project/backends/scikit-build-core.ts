import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, type TomlTable, tableAt } from '../../standards/toml.js';
import { known, unknown } from '../../support/facts.js';
import { type Claims, inPyproject, type Release } from '../claims.js';
import { stringEntries } from '../readers/project-table.js';
import { moduleSpellings, type Placement, place, placeModule } from './layout.js';
import { leftOpen } from './other.js';
import { versionIn } from './source-values.js';
import type { BackendReading } from './types.js';

/** The wheel holds the Python packages and whatever CMake installs. */
export async function readScikitBuildCore(
  { tree, pyproject, statesVersion }: Release,
  name: string | undefined,
): Promise<BackendReading> {
  const settings = tableAt(pyproject, 'tool', 'scikit-build');
  const source = treePath(stringAt(settings, 'cmake', 'source-dir') ?? '');
  const evidence = { file: treePath(source, 'CMakeLists.txt') };
  const built = tree.has(evidence.file)
    ? (await import('../../interpreters/cmake/index.js')).installedByCMake(tree, source)
    : undefined;
  const files = packages(tree, settings, name);
  const layout = { files: new Map(files), names: built?.modules ?? [] };
  const isWhole = files.length > 0 || (built?.complete && layout.names.length > 0);
  const own: Claims = {
    layout: isWhole
      ? known(layout, files.length > 0 ? inPyproject('tool.scikit-build.wheel.packages') : evidence)
      : unknown(`what ${evidence.file} installs cannot be worked out without running it`, layout),
    extensionModules: known(built?.extensionModules ?? [], evidence),
    version: statesVersion
      ? undefined
      : await versionIn(tree, stringAt(settings, 'metadata', 'version', 'input')),
  };
  return {
    stated: [own],
    otherwise: leftOpen(pyproject, (key) => `project.${key} comes from a plugin, which is code`),
  };
}

function packages(tree: Tree, settings: TomlTable | undefined, name: string | undefined): Placement[] {
  const renamed = stringEntries(tableAt(settings, 'wheel', 'packages'));
  if (renamed) return renamed.flatMap(([installed, source]) => place(tree, source, installed));
  return (
    stringsAt(settings, 'wheel', 'packages')?.flatMap((path) => place(tree, path)) ??
    placeModule(tree, ['src', 'python', ''], moduleSpellings(name))
  );
}
