import { fileNameOf, folderOf } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { known } from '../../support/facts.js';
import type { Claims } from '../claims.js';
import { claimDependencies, contentLines, type WrittenList } from '../requirements.js';
import { entryPointsOfText } from '../scripts.js';

/** The folder that setuptools wrote for this project, as opposed to one in a test or a vendored copy. */
export function findEggInfo(tree: Tree, name: string | undefined): string | undefined {
  if (name === undefined) return undefined;
  return tree.paths
    .filter((path) => /\.egg-info\/(?:PKG-INFO|top_level\.txt|requires\.txt)$/.test(path))
    .map(folderOf)
    .filter((folder) => normalizeName(fileNameOf(folder)) === normalizeName(`${name}.egg-info`))
    .sort((a, b) => a.length - b.length)[0];
}

/** What setup.py came to on the author's machine. setuptools writes no file for what is empty. */
export function readEggInfo(tree: Tree, folder: string): Claims {
  const evidence = { file: `${folder}/requires.txt` };
  const run: WrittenList = { items: [], evidence };
  const sections: [string, WrittenList][] = [];
  for (const line of contentLines(tree.text(evidence.file) ?? '')) {
    if (line.startsWith('[')) sections.push([line.slice(1, -1), { items: [], evidence }]);
    else (sections.at(-1)?.[1] ?? run).items.push({ text: line });
  }
  const entryPoints = `${folder}/entry_points.txt`;
  return {
    ...claimDependencies(run, { sections, evidence }, tree.limits),
    entryPoints: known(entryPointsOfText(tree.text(entryPoints) ?? ''), { file: entryPoints }),
  };
}
