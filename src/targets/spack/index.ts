import type { Plan } from '../../plan/types.js';
import { compareVersions, formatVersion, tryParseVersion } from '../../standards/version.js';
import { uniqueBy } from '../../support/collections.js';
import { crateArchiveInstructions } from '../crate-archive.js';
import type { Recipe, RecipeContext, RecipeFile, Target } from '../types.js';
import { folderName, packageName } from './names.js';
import { versionOf } from './versions.js';
import { type Releases, viewOf } from './view.js';

export const target: Target = {
  coversVersions: true,
  write,
  origArchive: async (plan, archive) => ({ path: archivePath(plan), content: archive }),
  isSameLine,
  versionIn,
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

/** The newest that is a release: branches such as `main` are passed over. */
function versionIn(files: readonly RecipeFile[]): string | undefined {
  const text = files.find(({ path }) => /(?:^|\/)package\.py$/.test(path))?.content ?? '';
  const versions = [...text.matchAll(/^[ \t]+version\(\s*["']([^"'\n]+)["']([^()]*)/gm)].flatMap(
    ([, name = '', rest = '']) => {
      // An epoch shows only in the version's own address.
      const epoch = /-(\d+)(?:!|%21)\d/.exec(rest)?.[1];
      return (
        tryParseVersion(epoch === undefined ? name : `${epoch}!${name}`) ??
        tryParseVersion(name.replace('-', '+')) ??
        []
      );
    },
  );
  const newest = versions.sort(compareVersions).at(-1);
  return newest && formatVersion(newest);
}
