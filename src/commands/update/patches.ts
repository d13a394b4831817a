import { tryPatches } from '../../recipes/patches.js';
import type { LocatedRelease } from '../../sources/types.js';
import { withTree } from '../recipe-release.js';
import type { RecipeEditor } from './editor.js';

/** Says of each patch whether it still applies. None is changed. */
export async function notePatches(editor: RecipeEditor, release: LocatedRelease): Promise<void> {
  const { patches } = editor.facts;
  const outcomes = await withTree(release, (tree) => tryPatches(patches, editor.draft.store, tree));
  for (const [index, { name, span }] of patches.entries()) {
    const outcome = outcomes[index];
    if (outcome?.status === 'applies') editor.applied.push(`Checked that ${name} still applies.`);
    else if (outcome?.status === 'already applied')
      editor.note('patch-applied', span, `${name} is already applied upstream. Drop it.`);
    else if (outcome?.status === 'missing')
      editor.note('patch-missing', span, `${name} is missing, so it was not tried. Check that it applies.`);
    else if (outcome?.status === 'fails') {
      const reason = outcome.isAbsent
        ? `the archive that was read has no ${outcome.file}`
        : `it no longer fits ${outcome.file}`;
      editor.note('patch-fails', span, `${name} fails: ${reason}. Refresh it, or drop it.`);
    } else
      editor.note(
        'recipe-unread',
        span,
        `${name} is remote or is not a unified diff, so it was not tried. Check that it applies.`,
      );
  }
}
