// Follows setuptools' command/egg_info.py.
import { treePath } from '../../sources/paths.js';
import { countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { contentLines } from '../requirements.js';
import { linesOf } from './gitignore.js';
import { filesAt, globFiles, globPaths, globTest, textSearchesPerStep } from './glob.js';

/**
 * The files that setuptools counts as the project's: `defaults`, those that an earlier run listed in
 * SOURCES.txt, and then each line of MANIFEST.in in turn.
 */
export function manifestFiles(
  tree: Tree,
  eggInfo: string | undefined,
  defaults: readonly string[],
): string[] {
  const listed = eggInfo === undefined ? [] : linesOf(tree, `${eggInfo}/SOURCES.txt`);
  const files = new Set(
    [...defaults, ...listed.map((line) => treePath(line.trim()))].filter((path) => tree.has(path)),
  );
  const add = (paths: readonly string[]): void => {
    for (const path of paths) files.add(path);
  };
  const remove = (glob: string): void => {
    countSearch(tree, files.size / textSearchesPerStep);
    const matches = globTest(tree, treePath(glob));
    for (const path of files) if (matches(path)) files.delete(path);
  };
  const template = (tree.text('MANIFEST.in') ?? '').replace(/\\\r?\n/g, ' ');
  for (const line of contentLines(template.replace(/(?<!\\)#.*/g, ''))) {
    const [action = '', ...words] = line.split(/\s+/);
    const [folder = '', ...rest] = words;
    const base = action.startsWith('recursive-')
      ? `${folder}/**/`
      : action.startsWith('global-')
        ? '**/'
        : '';
    // In `include` alone, `**` is no more than `*`.
    const globs = (action.startsWith('recursive-') ? rest : words).map(
      (glob) => base + (action === 'include' ? glob.replaceAll('**', '*') : glob),
    );
    if (/^(?:recursive-|global-)?include$/.test(action))
      add(globs.flatMap((glob) => globFiles(tree, '', glob)));
    else if (/^(?:recursive-|global-)?exclude$/.test(action)) globs.forEach(remove);
    else if (action === 'graft' && words.length === 1)
      add(filesAt(tree, globPaths(tree, '', `${folder.replaceAll('**', '*')}/`)));
    else if (action === 'prune' && words.length === 1) remove(`${folder}/**/*`);
  }
  return [...files].filter(
    (path) =>
      !/^(?:build|\.tox|\.nox|\.venv)\/|(?:^|\/)(?:RCS|CVS|\.svn|\.hg|\.git|\.bzr|_darcs)\//.test(path),
  );
}
