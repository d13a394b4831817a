import { removalOf } from '../../interpreters/python/engine/obstacles.js';
import { isPython2Module, isStandardModule } from '../../interpreters/python/engine/standard-modules.js';
import { folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { uniqueBy } from '../../support/collections.js';
import type { Evidence } from '../../support/facts.js';
import { lineAt } from '../../support/text.js';
import { topModule } from '../modules.js';
import { largestModule } from '../selector.js';
import { codeOf, type Import, importsIn } from '../tests/imports.js';
import { isListed } from '../tests/knowledge.js';
import type { InstalledFile } from '../types.js';

export interface EagerImport {
  /** Dotted. For `from a import b` it is `a.b`, since `a` may be a namespace. */
  module: string;
  evidence: Evidence;
}

/** Few packages import more of their own at once, and those that do declare what they need. */
const mostFollowed = 200;

/** The modules that neither the release nor every current Python has, and that importing `starts` cannot do without. */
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
    for (const { module, names, offset } of unavoidableImports(code)) {
      const dots = module.search(/[^.]|$/);
      const folder = dots === 0 ? '' : treePath(folderOf(path), '../'.repeat(dots - 1));
      const dotted = (names.length > 0 ? names : ['']).map((name) =>
        [module.slice(dots), name].filter(Boolean).join('.'),
      );
      for (const own of dotted.flatMap((name) => filesRun(folder, name))) queue.add(own);
      if (dots > 0 || filesRun('', module).length > 0) continue;
      const evidence = { file, line: lineAt(code, offset) };
      for (const name of dotted) if (!isInEveryPython(name)) found.push({ module: name, evidence });
    }
  }
  if (found.length === 0) return [];
  // A name that is installed at any depth is the release's own, or a copy that it puts on sys.path.
  const ownNames = new Set(inSite.flatMap(({ path }) => path.replace(/\.(?:py|so)$/, '').split('/')));
  return uniqueBy(found, ({ module }) => module).filter(({ module }) => !ownNames.has(topModule(module)));
}

export function isUnixOnly(module: string): boolean {
  return isListed('unix-modules', topModule(module));
}

export function needsTk(module: string): boolean {
  return isListed('tk-modules', topModule(module));
}

/** What removed a module or a name. For a module of Python 2, that was Python 3. */
export function removalOnImport(module: string): ReturnType<typeof removalOf> {
  const top = topModule(module);
  return isPython2Module(top) ? { name: top, from: 'python', version: '3' } : removalOf(module);
}

function isInEveryPython(module: string): boolean {
  return isStandardModule(topModule(module)) && !isGone(module) && !isUnixOnly(module) && !needsTk(module);
}

/** setuptools stands in for distutils in a build, but nothing does at run time. */
function isGone(module: string): boolean {
  return topModule(module) === 'distutils' || removalOnImport(module)?.from === 'python';
}

const indentedLines = String.raw`(?:[ \t][^\n]*\n|\n){1,60}`;
const twoBranches = new RegExp(
  String.raw`^((?:try|if [^\n]{1,200}):[ \t]*\n${indentedLines})(?:except\b|else:)[^\n]*\n(${indentedLines})`,
  'gm',
);

/** Those outside any block, and those of a `try` or an `if` whose other branch fails. */
function unavoidableImports(code: string): Import[] {
  const imports = importsIn(code);
  const unconditional = imports.filter(({ scope }) => scope === 'module');
  if (!imports.some(({ scope }) => scope === 'guarded')) return unconditional;
  const inBlock = (start: number, block: string): Import[] => {
    const indent = new RegExp(`^${/^[ \t]+(?=\S)/m.exec(block)?.[0] ?? ' '}\\S`);
    return imports.filter(
      ({ offset }) =>
        offset >= start && offset < start + block.length && indent.test(block.slice(offset - start)),
    );
  };
  const fails = ({ module, names }: Import): boolean => isGone([module, ...names.slice(0, 1)].join('.'));
  const chosen = [...`${code}\n`.matchAll(twoBranches)].flatMap(
    ({ 0: whole, 1: body = '', 2: handler = '', index }) => {
      const [tried, fallBack] = [
        inBlock(index, body),
        inBlock(index + whole.length - handler.length, handler),
      ];
      if (tried.some(({ module }) => isPython2Module(topModule(module)))) return fallBack;
      const givesUp = /^\n*([ \t]{1,40})(?:.*\n+\1)*?(?:raise\b|sys\.exit\()/.test(handler);
      return givesUp || fallBack.some(fails) ? tried : [];
    },
  );
  return [...unconditional, ...chosen];
}
