import { below, fileNameOf, folderOf, matchesGlob, matchesName, treePath } from '../../sources/paths.js';
import { countSearch } from '../../sources/search-limits.js';
import type { Tree } from '../../sources/types.js';
import { remembered } from '../../support/collections.js';

interface Rule {
  isNegated: boolean;
  namesFoldersOnly: boolean;
  matches(path: string, name: string): boolean;
}

/** Trying a rule is far cheaper than a step of an interpreter, and an ordinary .gitignore has hundreds. */
const rulesPerStep = 16;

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
  const rules = lines.flatMap(parseRule);
  const lastRule = (path: string, isFolder: boolean): number => {
    countSearch(tree, rules.length / rulesPerStep);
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

function parseRule(line: string): Rule[] {
  if (line.startsWith('#')) return [];
  const isNegated = line.startsWith('!');
  const written = line.slice(Number(isNegated)).trimEnd();
  const namesFoldersOnly = written.endsWith('/');
  const glob = (namesFoldersOnly ? written.slice(0, -1) : written)
    .replaceAll('[^', '[!')
    .replace(/\\(.)/g, (_, character: string) => ('*?['.includes(character) ? `[${character}]` : character));
  if (glob === '') return [];
  if (!glob.includes('/')) return [{ isNegated, namesFoldersOnly, matches: nameTest(glob) }];
  const anchored = glob.replace(/^\//, '').replace(/\/\*\*$/, namesFoldersOnly ? '' : '/**/*');
  const start = anchored.split(/[*?[]/, 1)[0]?.replace(/\/$/, '') ?? '';
  const matches = (path: string): boolean => path.startsWith(start) && matchesGlob(anchored, path);
  return [{ isNegated, namesFoldersOnly, matches }];
}

/** Most rules are a plain name or an ending. */
function nameTest(glob: string): Rule['matches'] {
  if (!/[*?[]/.test(glob)) return (_, name) => name === glob;
  const ending = /^\*([^*?[]*)$/.exec(glob)?.[1];
  return ending === undefined ? (_, name) => matchesName(glob, name) : (_, name) => name.endsWith(ending);
}
