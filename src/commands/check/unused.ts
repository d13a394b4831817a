import { knowledge } from '../../project/tests/knowledge.js';
import type { RecipeDependency } from '../../recipes/types.js';
import type { Options } from '../../settings/options.js';
import { getCachedJson, putCachedJson } from '../../sources/cache.js';
import type { Tree } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { unique } from '../../support/collections.js';
import { about } from '../../support/shipped.js';
import type { Release } from '../read.js';

const isCode = (path: string): boolean =>
  /\.(?:py|pyx)$/.test(path) && !/^setup\.py$|(?:^|\/)(?:docs?|tests?|examples?)\//.test(path);

/**
 * The entries that the release's code does not name. Upstream often uses a package without declaring it, as an
 * import, a program or a plug-in, so any mention at all clears one.
 */
export async function unusedAmong(
  entries: readonly RecipeDependency[],
  { located, reading }: Release,
  options: Options,
): Promise<RecipeDependency[]> {
  if (entries.length === 0) return [];
  const words = entries.map(wordsFor);
  const key = `mentions ${about().build} ${reading.origin.sha256} ${words.join(' ')}`;
  let found = getCachedJson<boolean[]>(key, options);
  if (!found) {
    const opened = await located.open((path) => (isCode(path) ? 'whole' : undefined));
    found = await opened.withFiles((tree) => areMentioned(words, tree));
    putCachedJson(key, found, options);
  }
  return entries.filter((_, index) => !found[index]);
}

function importNamesOf(project: string): string[] {
  const providers = Object.entries(knowledge().providers);
  return providers.flatMap(([module, provider]) =>
    normalizeName(provider) === normalizeName(project) ? [module] : [],
  );
}

function wordsFor({ projects }: RecipeDependency): string[] {
  const names = projects.flatMap((project) => [
    project,
    project.replace(/^py(?:thon-)?(?=...)|-?py(?:thon)?$/, ''),
    // A part of a project, such as its wheel or its data, is named after it.
    project.replace(/^(?!python-)([^-]{3,})-.*/, '$1'),
    ...importNamesOf(project),
  ]);
  return unique(names.map((name) => name.replace(/[^a-z\d]+/gi, '[-_.]?')));
}

function areMentioned(words: readonly string[][], tree: Tree): boolean[] {
  const patterns = words.map((each) => new RegExp(`(?<![a-z\\d])(?:${each.join('|')})(?![a-z\\d])`, 'i'));
  const found = words.map(() => false);
  for (const path of tree.paths.filter(isCode)) {
    const text = tree.text(path) ?? '';
    for (const [index, pattern] of patterns.entries()) found[index] ||= pattern.test(text);
  }
  return found;
}
