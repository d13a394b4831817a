import { stringAt } from '../../standards/toml.js';
import { claimIf, inPyproject, mapClaim, type Release } from '../claims.js';
import { readFlitTable } from '../readers/flit-table.js';
import { isDynamic } from '../readers/tables.js';
import { discovered, isBytecode, moduleSpellings, place, placeModule } from './layout.js';
import { docstringOf, mainModule, versionIn } from './source-values.js';
import type { BackendReading } from './types.js';

export async function readFlit(release: Release, name: string | undefined): Promise<BackendReading> {
  const { tree, pyproject } = release;
  const stated =
    stringAt(pyproject, 'tool', 'flit', 'module', 'name') ??
    stringAt(pyproject, 'tool', 'flit', 'metadata', 'module');
  const names = stated
    ? [stated]
    : [
        name?.replaceAll('-', '_') ?? '',
        ...moduleSpellings(name),
        name?.replace(/-(?!stubs$)/g, '_') ?? '',
      ].filter(Boolean);
  const files = placeModule(tree, ['', 'src'], names).filter(([path]) => !isBytecode(path));
  const main = mainModule(files);
  const data = stringAt(pyproject, 'tool', 'flit', 'external-data', 'directory');
  const own = {
    layout: discovered(files),
    version: release.version ? undefined : await versionIn(tree, main, ['__version__']),
    summary: isDynamic(pyproject, 'description')
      ? mapClaim(docstringOf(tree, main), (text) => text.split('\n', 1)[0] ?? '')
      : undefined,
    dataFiles: claimIf(
      data === undefined
        ? undefined
        : place(tree, data, '').filter(([path]) => !path.includes('__pycache__/')),
      inPyproject('tool.flit.external-data'),
    ),
  };
  return { stated: [readFlitTable(release), own] };
}
