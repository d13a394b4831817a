import { isWithin } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { InputError } from '../../support/errors.js';
import { known } from '../../support/facts.js';
import { claimSchemes, place, sitePackagesOf } from '../backends/layout.js';
import type { Claims, Placement } from '../claims.js';
import { abiEnding, compiledModules } from '../modules.js';
import { entryPointsOfText } from '../scripts.js';

export function findDistInfo(tree: Tree, filename: string): string {
  const folder = tree.list('').find((name) => name.endsWith('.dist-info') && tree.has(`${name}/METADATA`));
  if (folder !== undefined) return folder;
  throw new InputError(
    `${filename} has no .dist-info/METADATA, so it is not a wheel`,
    'Pass the sdist, or a wheel that a build tool made.',
  );
}

/** What a wheel's file list and entry points say. */
export function readWheelContents(tree: Tree, distInfo: string): Claims {
  const data = distInfo.replace(/dist-info$/, 'data');
  const filesOf = (scheme: string): Placement[] => place(tree, `${data}/${scheme}`, '');
  const inRoot = tree.paths.filter((path) => !isWithin(path, data) && !isWithin(path, distInfo));
  const files = [...inRoot.map((path): Placement => [path, path]), ...sitePackagesOf(filesOf)];
  const record = { file: `${distInfo}/RECORD` };
  const entryPoints = `${distInfo}/entry_points.txt`;
  return {
    layout: known(
      { files: new Map(files.map(([path, source]) => [untagged(path), source])), names: [] },
      record,
    ),
    extensionModules: known(compiledModules(files.map(([path]) => path)), record),
    entryPoints: known(entryPointsOfText(tree.text(entryPoints) ?? ''), { file: entryPoints }),
    ...claimSchemes(filesOf, record),
  };
}

/** The path without the version of the Python that built the wheel. */
function untagged(path: string): string {
  return path.replace(abiEnding, '.so').replace(/-py\d\.\d+-nspkg\.pth$/, '-py3.X-nspkg.pth');
}
