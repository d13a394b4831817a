import type { Tree } from '../../sources/types.js';
import type { Evidence } from '../../support/facts.js';
import type { InstalledFile } from '../types.js';
import { codeOf, importsIn } from './imports.js';
import { knowledge, regExpOf } from './knowledge.js';
import { evidenceAt } from './scan.js';

/** A module that seems to need what no build has, merely to be imported. */
export interface ImportObstacle {
  module: string;
  /** Such as `a display`. */
  needs: string;
  evidence: Evidence;
}

const mostModules = 20;

/** Looks at the file that each top-level name loads first. */
export function findImportObstacles(
  tree: Tree,
  modules: readonly string[],
  installed: readonly InstalledFile[],
): ImportObstacle[] {
  return modules.slice(0, mostModules).flatMap((module) => {
    const stem = module.replaceAll('.', '/');
    const path = installed.find(
      (file) => file.path === `${stem}/__init__.py` || file.path === `${stem}.py`,
    )?.source;
    if (path === undefined) return [];
    const code = codeOf(tree.text(path) ?? '');
    const imports = importsIn(code).filter(({ scope }) => scope === 'module');
    for (const sign of knowledge().importSigns) {
      const imported = imports.find(
        (each) => sign.import !== undefined && regExpOf(sign.import).test(each.module),
      );
      const offset = imported?.offset ?? code.search(regExpOf(sign.code));
      if (offset >= 0) return [{ module, needs: sign.needs, evidence: evidenceAt({ path, code }, offset) }];
    }
    return [];
  });
}
