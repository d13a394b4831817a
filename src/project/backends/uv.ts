import { stringAt, stringsAt, tableAt, valueAt } from '../../standards/toml.js';
import { claimIf, inPyproject, type Release } from '../claims.js';
import { scriptFiles } from '../scripts.js';
import { discovered, moduleSpellings, type Placement, place, placeModule } from './layout.js';
import type { BackendReading } from './types.js';

export async function readUv(
  { tree, pyproject }: Release,
  name: string | undefined,
): Promise<BackendReading> {
  const settings = tableAt(pyproject, 'tool', 'uv', 'build-backend');
  const root = stringAt(settings, 'module-root') ?? 'src';
  const stated = stringsAt(settings, 'module-name');
  const byName = moduleSpellings(name).map((spelling) => spelling.replace(/_stubs$/, '-stubs'));
  const files =
    stated?.flatMap((module) => placeModule(tree, [root], [module])) ??
    (valueAt(settings, 'namespace') === true ? place(tree, root, '') : placeModule(tree, [root], byName));
  const data = (kind: string): string[] | undefined =>
    stringsAt(settings, 'data', kind)?.flatMap((folder) =>
      place(tree, folder, '').map(([path]: Placement) => path),
    );
  const evidence = inPyproject('tool.uv.build-backend.data');
  const scripts = data('scripts');
  return {
    stated: [
      {
        layout: discovered(files),
        scriptFiles: claimIf(scripts && scriptFiles(scripts), evidence),
        dataFiles: claimIf(data('data'), evidence),
        installsHeaders: claimIf(data('headers') && true, evidence),
      },
    ],
  };
}
