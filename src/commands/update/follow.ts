import type { OpenRecipe } from '../../recipes/find.js';
import { aboutRecipe } from '../../recipes/find.js';
import { oldestServed, planForComparison } from '../../recipes/plans.js';
import type { Upgrade } from '../../recipes/types.js';
import { upstreamDependenciesOf } from '../../recipes/upstream.js';
import type { Options } from '../../settings/options.js';
import { locate } from '../../sources/locate.js';
import { recipeContext } from '../../targets/context.js';
import { repositoryFor } from '../generate/repository.js';
import type { Release } from '../read.js';
import { sourceOptions } from '../read.js';
import { followBuild } from './build.js';
import { noteBrokenCommands } from './commands.js';
import { noteDoubts } from './doubts.js';
import { RecipeEditor } from './editor.js';
import { compareFiles, noteOtherFiles } from './files.js';
import { followMentions } from './mentions.js';
import { followPython } from './python.js';
import { followRequirements } from './requirements.js';
import { moveSources } from './sources.js';

/** Moves a recipe from one release to another, in memory. */
export async function followRelease(
  recipe: OpenRecipe,
  old: Pick<Release, 'reading'> & Partial<Release>,
  fresh: Release,
  options: Options,
): Promise<RecipeEditor> {
  const { target, facts: former } = recipe;
  const repository = await repositoryFor(target, options);
  const plan = planForComparison(fresh.reading, target, options, repository);
  const upgrade: Upgrade = {
    old: planForComparison(old.reading, target, options, repository),
    new: plan,
    context: await recipeContext(target, plan, [], options),
  };
  const editor = new RecipeEditor(recipe, plan.accepted);
  const fetched = await moveSources(editor, upgrade, fresh, options).catch((error: unknown) => {
    throw aboutRecipe(recipe.path, error);
  });

  followPython(editor, upgrade);
  followRequirements({
    editor,
    upgrade,
    former,
    old: upstreamDependenciesOf(upgrade.old, target),
    fresh: upstreamDependenciesOf(plan, target),
    pythons: {
      old: oldestServed(former, old.reading, target),
      fresh: oldestServed(editor.facts, fresh.reading, target),
    },
  });
  followBuild(editor, upgrade);
  const files = await compareFiles(editor.facts, old.located, fresh.located);
  followMentions(editor, upgrade, files);
  noteBrokenCommands(editor, upgrade, files);
  noteOtherFiles(editor, upgrade);
  if (editor.facts.patches.length > 0) {
    const { notePatches } = await import('./patches.js');
    await notePatches(
      editor,
      fetched === undefined ? fresh.located : await locate(fetched, sourceOptions(options)),
    );
  }
  noteDoubts(editor, upgrade, options);
  return editor;
}
