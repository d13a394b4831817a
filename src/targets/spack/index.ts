import type { Plan } from '../../plan/types.js';
import { uniqueBy } from '../../support/collections.js';
import { crateArchiveInstructions } from '../crate-archive.js';
import type { Recipe, RecipeContext, Target } from '../types.js';
import { folderName, packageName } from './names.js';
import { versionOf } from './versions.js';
import { type Releases, viewOf } from './view.js';

export const target: Target = {
  coversVersions: true,
  write,
  origArchive: async (plan, archive) => ({ path: archivePath(plan), content: archive }),
  isSameLine,
};

/** Spack takes only the pattern of the address from `pypi`, so people leave any old version in it. */
function isSameLine(old: string, fresh: string): boolean {
  const pattern = (line: string): string => line.replace(/-\d+(?:\.\d+)*/, '');
  return old.trimStart().startsWith('pypi = ') && pattern(old) === pattern(fresh);
}

function write(plan: Plan, context: RecipeContext): Recipe {
  const name = packageName(plan);
  const plans: Releases = [plan, ...context.earlier];
  const { variables, notes } = viewOf(plans, name, context);
  const patches = uniqueBy(
    plans.flatMap((release) => release.patches),
    (patch) => patch.name,
  );
  const files = [{ name: 'package.py', content: context.render('package.py', variables) }, ...patches];
  return {
    files: files.map((file) => ({ path: `${folderName(name)}/${file.name}`, content: file.content })),
    notes,
    instructions: plans.flatMap(crateArchiveInstructions),
  };
}

/** The name that the archive has in a Spack mirror. */
function archivePath(plan: Plan): string {
  const name = packageName(plan);
  const ending = plan.source.isWheel ? 'whl' : (plan.origin.format ?? 'tar.gz');
  return `${folderName(name)}/${name}-${versionOf(plan)}.${ending}`;
}
