import { below, expandGlob, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, type TomlTable, tableAt, tablesAt, valueAt } from '../../standards/toml.js';
import { inPyproject, type Release } from '../claims.js';
import { readPoetryTable } from '../readers/poetry-table.js';
import { readBuildScript } from './build-script.js';
import { claimLayout, discovered, moduleSpellings, type Placement, placeModule } from './layout.js';
import type { BackendReading } from './types.js';

export async function readPoetry(release: Release, name: string | undefined): Promise<BackendReading> {
  const { tree, pyproject } = release;
  const table = tableAt(pyproject, 'tool', 'poetry');
  const packages = tablesAt(table, 'packages').filter((entry) =>
    (stringsAt(entry, 'format') ?? ['wheel']).includes('wheel'),
  );
  const projectName = name ?? stringAt(table, 'name');
  const spellings = [...moduleSpellings(projectName), projectName?.replaceAll('-', '_') ?? ''].filter(
    Boolean,
  );
  const layout =
    packages.length > 0
      ? claimLayout(
          packages.flatMap((entry) => placePackage(tree, entry)),
          inPyproject('tool.poetry.packages'),
        )
      : discovered(placeModule(tree, ['', 'src'], spellings));
  const script = valueAt(table, 'build') === undefined ? {} : await readBuildScript(tree);
  return { stated: [readPoetryTable(release), { layout, ...script }] };
}

function placePackage(tree: Tree, entry: TomlTable): Placement[] {
  const from = treePath(stringAt(entry, 'from') ?? '');
  return expandGlob(tree, treePath(from, stringAt(entry, 'include') ?? '')).map((file) => [
    treePath(stringAt(entry, 'to') ?? '', below(file, from)),
    file,
  ]);
}
