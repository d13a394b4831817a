import { posix } from 'node:path';
import { folderOf } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { uniqueBy } from '../../support/collections.js';
import { LimitError } from '../../support/limits.js';
import { contained } from './engine/machine.js';
import { isStandardModule } from './engine/standard-modules.js';
import type { Statement } from './syntax/ast.js';
import { parsePython } from './syntax/parse.js';
import type { EagerImport } from './types.js';

/**
 * What importing these files imports for certain, through the release's own modules too. `roots` are the folders
 * that hold its top-level modules. Past the limit on steps, the list is what was found until then.
 */
export function eagerImportsOf(
  tree: Tree,
  files: readonly string[],
  roots: readonly string[],
): EagerImport[] {
  const found: EagerImport[] = [];
  const queue = new Set(files);
  let steps = 0;
  contained(() => {
    for (const file of queue) {
      const spend = (more: number): void => {
        steps += more;
        if (steps > tree.limits['evaluator-steps'])
          throw new LimitError(file, 'evaluator-steps', tree.limits);
      };
      const code = parsePython(tree.text(file) ?? '', { nesting: tree.limits.nesting, spend });
      for (const { module, level, members, line } of importsIn(code)) {
        const folders = level > 0 ? [posix.join(folderOf(file), '../'.repeat(level - 1), '.')] : roots;
        const [top = ''] = module.split('.');
        if (level === 0 && isStandardModule(top)) continue;
        const root = folders.find((folder) => level > 0 || isOwn(tree, posix.join(folder, top)));
        if (root === undefined) found.push({ module, evidence: { file, line } });
        else for (const own of filesRun(tree, root, module, members)) queue.add(own);
      }
    }
  });
  return uniqueBy(found, ({ module }) => module);
}

interface Import {
  module: string;
  level: number;
  /** Of `from module import members`; any of them may be a submodule. */
  members: string[];
  line: number;
}

function importsIn(code: readonly Statement[]): Import[] {
  return code.flatMap((statement): Import[] => {
    if (statement.type !== 'import' && statement.type !== 'from') return [];
    const names = statement.names.map(({ name }) => name);
    const { line } = statement;
    return statement.type === 'from'
      ? [{ module: statement.module, level: statement.level, members: names, line }]
      : names.map((module) => ({ module, level: 0, members: [], line }));
  });
}

function isOwn(tree: Tree, base: string): boolean {
  return tree.has(`${base}.py`) || tree.list(base).some((name) => name.endsWith('.py'));
}

/** Importing `a.b` runs the package `a` first. */
function filesRun(tree: Tree, root: string, module: string, members: readonly string[]): string[] {
  const parts = module.split('.').filter(Boolean);
  const bases = [
    ...parts.map((_, index) => posix.join(root, ...parts.slice(0, index + 1))),
    ...members.map((member) => posix.join(root, ...parts, member)),
  ];
  return bases.flatMap((base) => [`${base}/__init__.py`, `${base}.py`].find((path) => tree.has(path)) ?? []);
}
