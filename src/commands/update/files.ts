import type { RecipeFacts, Upgrade } from '../../recipes/types.js';
import type { LocatedRelease } from '../../sources/types.js';
import { listOf } from '../../support/text.js';
import { withTree } from '../recipe-release.js';
import type { RecipeEditor } from './editor.js';

/** The paths that only the old release has, and those that only the new one has. */
export interface ReleaseFiles {
  lost: ReadonlySet<string>;
  gained: ReadonlySet<string>;
}

/** Opening both archives takes time, so it is done only for a recipe that may name their files. */
export async function compareFiles(
  { mentions, commands }: RecipeFacts,
  old: LocatedRelease | undefined,
  fresh: LocatedRelease,
): Promise<ReleaseFiles> {
  const pathsOf = async (release: LocatedRelease | undefined): Promise<Set<string>> =>
    new Set(
      release && mentions.length + commands.length > 0 ? await withTree(release, (tree) => tree.paths) : [],
    );
  const [before, after] = [await pathsOf(old), await pathsOf(fresh)];
  return {
    lost: new Set([...before].filter((path) => !after.has(path))),
    gained: new Set([...after].filter((path) => !before.has(path))),
  };
}

/** Installed files that are neither modules nor scripts, such as a .pth file or a manual page. */
export function noteOtherFiles(editor: RecipeEditor, upgrade: Upgrade): void {
  const { fileList } = editor.facts;
  if (!fileList || !upgrade.old.project.installed.known || !upgrade.new.project.installed.known) return;
  const [old = [], fresh = []] = [upgrade.old, upgrade.new].map(({ files, project }) =>
    [...files.besideModules, ...files.data].map((path) => path.replace(project.version, '*')),
  );
  const say = (verb: string, paths: readonly string[], others: ReadonlySet<string>): void => {
    const own = paths.filter((path) => !others.has(path));
    const shown = own.length > 3 ? [...own.slice(0, 2), `${own.length - 2} more files`] : own;
    if (own.length > 0)
      editor.noteUnapplied(
        fileList,
        `The release ${verb} ${listOf(shown)}. Change the list of files to match.`,
      );
  };
  say('now installs', fresh, new Set(old));
  say('no longer installs', old, new Set(fresh));
}
