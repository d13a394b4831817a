import { below } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { InputError } from '../../support/errors.js';
import { known } from '../../support/facts.js';
import type { Claims } from '../claims.js';
import { compiledModules } from '../modules.js';
import { scriptFiles, scriptsOfText } from '../scripts.js';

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
  const inData = (kind: string): string[] =>
    tree.under(`${data}/${kind}`).map((path) => below(path, `${data}/${kind}`));
  const files = new Map(
    tree.paths.map((path) => [
      path.startsWith(`${data}/`) ? below(path, data).replace(/^(?:pure|plat)lib\/|^.*/, '') : path,
      path,
    ]),
  );
  const record = { file: `${distInfo}/RECORD` };
  const entryPoints = `${distInfo}/entry_points.txt`;
  return {
    layout: known({ files, names: [] }, record),
    extensionModules: known(compiledModules(files.keys()), record),
    entryPoints: known(scriptsOfText(tree.text(entryPoints) ?? ''), { file: entryPoints }),
    scriptFiles: known(scriptFiles(inData('scripts')), record),
    dataFiles: known(inData('data'), record),
    installsHeaders: known(inData('headers').length > 0, record),
  };
}
