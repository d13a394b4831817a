import { stringAt } from '../../standards/toml.js';
import { claimIf, inPyproject, mapClaim, type Release } from '../claims.js';
import { readFlitTable } from '../readers/flit-table.js';
import { isDynamic } from '../readers/tables.js';
import { discovered, isBytecode, moduleSpellings, place, placeModule, withWritten } from './layout.js';
import { docstringOf, mainModule, scmVersionFile, versionIn } from './source-values.js';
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
  // flit-scm has setuptools-scm write the version's module.
  const scm = stringAt(pyproject, 'build-system', 'build-backend')?.startsWith('flit_scm')
    ? scmVersionFile(pyproject)
    : undefined;
  const written = scm === undefined ? [] : [scm];
  const files = placeModule(withWritten(tree, written), ['', 'src'], names).filter(
    ([path]) => !isBytecode(path),
  );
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
  return { stated: [readFlitTable(release), own], leftovers: written };
}
