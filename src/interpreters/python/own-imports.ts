import { posix } from 'node:path';
import { folderOf } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import type { Machine } from './engine/machine.js';
import { importRoots, moduleFile, parseCode } from './engine/modules.js';
import { isStandardModule } from './engine/standard-modules.js';
import { hasDefault } from './engine/worlds.js';
import { guardOf, isDoubtful } from './results/guards.js';
import type { Statement } from './syntax/ast.js';

/** Reading stops after this many files. By then a package has nearly always imported all that it needs. */
const mostFiles = 60;

/**
 * Records the outside modules that the release's own modules import at their top level. The interpreter runs a
 * module only when one of its names is used, but Python runs it, and the packages above it, on import.
 */
export function recordImportsOfOwnModules(m: Machine): void {
  const roots = importRoots(m);
  const queue = new Set<string>();
  for (const [file, { isRequired, when }] of m.modules)
    if (isRequired && hasDefault(when) && !isDoubtful(guardOf(m, when))) queue.add(file);
  let read = 0;
  for (const file of queue) {
    if (read++ === mostFiles) return;
    for (const { module, level, members, line } of importsIn(parseCode(m, m.tree.text(file) ?? ''))) {
      const [top = ''] = module.split('.');
      if (level === 0 && (isStandardModule(top) || top === 'setuptools')) continue;
      const root =
        level > 0
          ? posix.join(folderOf(file), '../'.repeat(level - 1), '.')
          : roots.find((folder) => isOwn(m.tree, posix.join(folder, top)));
      m.at = { file, line };
      if (root !== undefined) for (const own of filesRun(m.tree, root, module, members)) queue.add(own);
      else if (!m.files.has(file)) m.record({ kind: 'import', module });
    }
  }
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
  return bases.flatMap((base) => moduleFile(tree, base) ?? []);
}
