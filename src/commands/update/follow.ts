import type { OpenRecipe } from '../../recipes/find.js';
import { oldestServed, widePlan } from '../../recipes/plans.js';
import type { Move, RecipeFacts } from '../../recipes/types.js';
import { wantsOf } from '../../recipes/wanted.js';
import type { Options } from '../../settings/options.js';
import { locate } from '../../sources/locate.js';
import type { LocatedRelease, Tree } from '../../sources/types.js';
import { InputError } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import { recipeContext } from '../../targets/context.js';
import { repositoryFor } from '../generate/repository.js';
import { sourceOptions } from '../read.js';
import type { Release } from '../recipe-release.js';
import { noteBrokenCommands } from './commands.js';
import { followBuild, followPython } from './contents.js';
import { RecipeEditor } from './editor.js';
import { followMentions, noteOtherFiles, type ReleaseFiles } from './mentions.js';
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
  const plan = widePlan(fresh.reading, target, options, repository);
  const move: Move = {
    old: widePlan(old.reading, target, options, repository),
    new: plan,
    context: await recipeContext(target, plan, [], options),
  };
  const editor = new RecipeEditor(recipe, plan.accepted);
  const fetched = await moveSources(editor, move, fresh, options).catch((error: unknown) => {
    throw error instanceof InputError
      ? new InputError(`${recipe.path}: ${error.message}`, error.hint)
      : error;
  });

  followPython(editor, move);
  followRequirements({
    editor,
    move,
    former,
    old: wantsOf(move.old, target),
    fresh: wantsOf(plan, target),
    pythons: {
      old: oldestServed(former, old.reading, target),
      fresh: oldestServed(editor.facts, fresh.reading, target),
    },
  });
  followBuild(editor, move);
  const files = await compareFiles(editor.facts, old.located, fresh.located);
  followMentions(editor, move, files);
  noteBrokenCommands(editor, move, files);
  noteOtherFiles(editor, move);
  if (editor.facts.patches.length > 0)
    await notePatches(
      editor,
      fetched === undefined ? fresh.located : await locate(fetched, sourceOptions(options)),
    );
  noteDoubts(editor, move, options);
  return editor;
}

/** Opening both archives takes time, so it is done only for a recipe that may name their files. */
async function compareFiles(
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

async function withTree<T>(release: LocatedRelease, read: (tree: Tree) => T): Promise<T> {
  return (await release.open(() => undefined)).withFiles(read);
}

async function notePatches(editor: RecipeEditor, release: LocatedRelease): Promise<void> {
  const { tryPatches } = await import('./patches.js');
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
        `${name} is no unified diff at hand, so it was not tried. Check that it applies.`,
      );
  }
}

/** What was not understood, and what the new release brings up that the old one did not. */
function noteDoubts(editor: RecipeEditor, move: Move, { repositories = [] }: Options): void {
  const { unread, versionSpan } = editor.facts;
  for (const { what, span } of unread)
    editor.note('recipe-unread', span, `Could not follow ${what}. Check it against the new release.`);
  const isNews = ({ code, message }: Note): boolean => {
    const earlier = move.old.notes.filter((note) => note.code === code);
    // Our snapshot is older than the distribution that a packager updates.
    if (code.endsWith('-unavailable'))
      return repositories.length > 0 && earlier.every((note) => note.message !== message);
    return earlier.length === 0 || code.endsWith('requirements-unknown');
  };
  for (const { code, message } of move.new.notes.filter(isNews))
    editor.note(code, versionSpan, withoutFlags(message));
}

/** The planner's advice may name a flag or an override, which only a generated recipe heeds. */
function withoutFlags(message: string): string {
  const [finding = '', ...advice] = message.split(/(?<=\.) (?=[A-Z])/);
  const kept = advice.filter((sentence) => !/ --[a-z]|recipegen\.toml/.test(sentence));
  return [finding, ...kept, ...(kept.length < advice.length ? ['See to that before you build.'] : [])].join(
    ' ',
  );
}
