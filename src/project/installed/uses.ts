import type { Tree } from '../../sources/types.js';
import { uniqueBy } from '../../support/collections.js';
import { lineAt } from '../../support/text.js';
import { type Claims, seen } from '../claims.js';
import { searchable } from '../selector.js';
import type { InstalledFile, ModuleUse } from '../types.js';

/** An import, or a call that takes a module's name. Text that only looks like one does no harm: it keeps a package. */
const mention =
  /^[ \t]{0,40}(?:from +(\w+)[\w.]{0,200} +import\b|import +([\w., ]{1,300}))|\b(?:import_module|__import__|files|get_data|resource_\w{1,12}|PackageLoader|run_module)\(\s{0,20}["'](\w+)/gm;

/** Which top-level names the entry points, the programs and the other top-level names need. */
export function moduleUses(
  tree: Tree,
  files: readonly InstalledFile[],
  { entryPoints }: Claims,
): ModuleUse[] {
  const topOf = (path: string): string => /^[^/.:]*/.exec(path.trim())?.[0] ?? '';
  const tops = new Set(files.flatMap(({ place, path }) => (place === 'site-packages' ? [topOf(path)] : [])));
  const evidence = (entryPoints?.known && entryPoints.evidence[0]) || { file: 'setup.py' };
  const uses: ModuleUse[] = (seen(entryPoints) ?? []).map(({ target }) => ({
    module: topOf(target),
    evidence,
  }));
  const code = files.filter(
    ({ kind, path }) => kind === 'program' || kind === 'pth' || (tops.size > 1 && path.endsWith('.py')),
  );
  const sources = searchable(
    tree,
    code.flatMap(({ source }) => source ?? []),
  );
  for (const { kind, path, source = '' } of code) {
    if (!sources.has(source)) continue;
    const by = kind === 'module' ? topOf(path) : undefined;
    const text = tree.text(source) ?? '';
    const found = new Set([by]);
    for (const match of text.matchAll(mention))
      for (const module of (match[1] ?? match[2] ?? match[3] ?? '')
        .split(',')
        .map((name) => topOf(name.trim().split(' ', 1)[0] ?? ''))) {
        if (!tops.has(module) || found.has(module)) continue;
        found.add(module);
        uses.push({ module, ...(by && { by }), evidence: { file: source, line: lineAt(text, match.index) } });
      }
  }
  return uniqueBy(
    uses.filter(({ module }) => tops.has(module)),
    ({ module, by }) => `${module} ${by}`,
  );
}
