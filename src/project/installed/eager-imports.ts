import { isStandardModule } from '../../interpreters/python/engine/standard-modules.js';
import { folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { uniqueBy } from '../../support/collections.js';
import type { Evidence } from '../../support/facts.js';
import { lineAt } from '../../support/text.js';
import { largestModule } from '../selector.js';
import { codeOf, importsIn } from '../tests/imports.js';
import type { InstalledFile } from '../types.js';

interface EagerImport {
  /** Dotted. For `from a import b` it is `a.b`, since `a` may be a namespace. */
  module: string;
  evidence: Evidence;
}

/** Few packages import more of their own at once, and those that do declare what they need. */
const mostFollowed = 200;

/** The other projects' modules that importing `starts` needs, outside any function, condition or `try`. */
export function eagerImports(
  tree: Tree,
  files: readonly InstalledFile[],
  starts: readonly string[],
): EagerImport[] {
  if (starts.length === 0) return [];
  const inSite = files.filter(({ place }) => place === 'site-packages');
  const sources = new Map(
    inSite.flatMap(({ path, source }) => (source && path.endsWith('.py') ? [[path, source]] : [])),
  );
  // Importing a.b runs the package a first.
  const filesRun = (folder: string, dotted: string): string[] =>
    dotted
      .split('.', tree.limits.nesting)
      .map((_, index, parts) => treePath(folder, ...parts.slice(0, index + 1)))
      .flatMap((stem) => [`${stem}/__init__.py`, `${stem}.py`].find((path) => sources.has(path)) ?? []);
  const found: EagerImport[] = [];
  const queue = new Set(starts.flatMap((module) => filesRun('', module)));
  let followed = 0;
  for (const path of queue) {
    if (followed++ >= mostFollowed) break;
    const file = sources.get(path) ?? '';
    const code = (tree.size(file) ?? 0) > largestModule ? '' : codeOf(tree.text(file) ?? '');
    for (const { module, names, scope, offset } of importsIn(code)) {
      if (scope !== 'module') continue;
      const dots = module.search(/[^.]|$/);
      const folder = dots === 0 ? '' : treePath(folderOf(path), '../'.repeat(dots - 1));
      const dotted = (names.length > 0 ? names : ['']).map((name) =>
        [module.slice(dots), name].filter(Boolean).join('.'),
      );
      for (const own of dotted.flatMap((name) => filesRun(folder, name))) queue.add(own);
      if (dots === 0 && !isStandardModule(module.split('.', 1)[0] ?? ''))
        found.push({ module: dotted[0] ?? module, evidence: { file, line: lineAt(code, offset) } });
    }
  }
  if (found.length === 0) return [];
  // A name that is installed at any depth is the release's own, or a copy that it puts on sys.path.
  const ownNames = new Set(inSite.flatMap(({ path }) => path.replace(/\.(?:py|so)$/, '').split('/')));
  return uniqueBy(found, ({ module }) => module).filter(
    ({ module }) => !ownNames.has(module.split('.', 1)[0] ?? ''),
  );
}
