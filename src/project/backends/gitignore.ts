import { matchesName } from '../../sources/globs.js';
import { below, fileNameOf, folderOf, treePath } from '../../sources/paths.js';
import { countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { remembered } from '../../support/collections.js';
import { globTest, textSearchesPerStep } from './glob.js';

interface Rule {
  isNegated: boolean;
  namesFoldersOnly: boolean;
  matches(path: string, name: string): boolean;
}

/**
 * Whether lines in the format of .gitignore select a file, as the library pathspec has it: the last rule that
 * names the file itself decides, and failing that the last that names a folder above it. Some backends ask only
 * about the file itself.
 */
export function gitignoreMatcher(
  tree: Tree,
  lines: readonly string[],
  reach: 'folders' | 'files' = 'folders',
): (path: string) => boolean {
  const rules = lines.flatMap((line) => parseRule(tree, line));
  const lastRule = (path: string, isFolder: boolean): number => {
    countSearch(tree, rules.length / textSearchesPerStep);
    const name = fileNameOf(path);
    return rules.findLastIndex((rule) => (isFolder || !rule.namesFoldersOnly) && rule.matches(path, name));
  };
  const byFolder = new Map([['', -1]]);
  const lastFolderRule = (folder: string): number =>
    remembered(byFolder, folder, () => Math.max(lastRule(folder, true), lastFolderRule(folderOf(folder))));
  return (path) => {
    if (rules.length === 0) return false;
    const rule =
      rules[lastRule(path, false)] ??
      (reach === 'folders' ? rules[lastFolderRule(folderOf(path))] : undefined);
    return rule?.isNegated === false;
  };
}

export function linesOf(tree: Tree, file: string): string[] {
  return tree.text(file)?.split(/\r?\n/) ?? [];
}

/** Whether a .gitignore in any folder above a file selects it. */
export function ignoredByGit(tree: Tree): (path: string) => boolean {
  const matchers = new Map<string, (path: string) => boolean>();
  const matcherIn = (folder: string): ((path: string) => boolean) =>
    gitignoreMatcher(tree, linesOf(tree, treePath(folder, '.gitignore')));
  return (path) => {
    for (let folder = folderOf(path); ; folder = folderOf(folder)) {
      if (remembered(matchers, folder, matcherIn)(below(path, folder))) return true;
      if (folder === '') return false;
    }
  };
}

function parseRule(tree: Tree, line: string): Rule[] {
  if (line.startsWith('#')) return [];
  const isNegated = line.startsWith('!');
  const written = line.slice(Number(isNegated)).trimEnd();
  const namesFoldersOnly = written.endsWith('/');
  const glob = (namesFoldersOnly ? written.slice(0, -1) : written)
    .replaceAll('[^', '[!')
    .replace(/\\(.)/g, (_, character: string) => ('*?['.includes(character) ? `[${character}]` : character));
  if (glob === '') return [];
  if (!glob.includes('/')) return [{ isNegated, namesFoldersOnly, matches: nameTest(tree, glob) }];
  const anchored = glob.replace(/^\//, '').replace(/\/\*\*$/, namesFoldersOnly ? '' : '/**/*');
  return [{ isNegated, namesFoldersOnly, matches: globTest(tree, anchored) }];
}

/** Most rules are a plain name or an ending. */
function nameTest(tree: Tree, glob: string): Rule['matches'] {
  if (!/[*?[]/.test(glob)) return (_, name) => name === glob;
  const ending = /^\*([^*?[]*)$/.exec(glob)?.[1];
  const matches =
    ending === undefined ? globTest(tree, glob, matchesName) : (name: string) => name.endsWith(ending);
  return (_, name) => matches(name);
}
