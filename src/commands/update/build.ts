import type { Plan } from '../../plan/types.js';
import type { Upgrade } from '../../recipes/types.js';
import { normalizeName } from '../../standards/names.js';
import { bestOf } from '../../support/facts.js';
import { listOf } from '../../support/text.js';
import { licenseMeaning } from '../diff/license.js';
import type { RecipeEditor } from './editor.js';

/** How the release is built, and under which licence. */
export function followBuild(editor: RecipeEditor, upgrade: Upgrade): void {
  followBackend(editor, upgrade);
  noteBuildTools(editor, upgrade);
  noteLicense(editor, upgrade);
  noteLostExtras(editor, upgrade);
}

function followBackend(editor: RecipeEditor, upgrade: Upgrade): void {
  const [old, backend] = [upgrade.old.project.backend, upgrade.new.project.backend];
  const { format, facts } = editor;
  if (!backend || !format.followBackend) return;
  if (backend.name === old?.name && backend.readsProjectTable === old.readsProjectTable) return;
  if (!editor.attempt(format.followBackend(facts, upgrade), 'Added what a build from pyproject.toml takes.'))
    editor.noteUnapplied(
      facts.versionSpan,
      `Upstream now builds with ${backend.module}. Make the recipe build from pyproject.toml.`,
    );
}

function noteBuildTools(editor: RecipeEditor, { old, new: fresh }: Upgrade): void {
  const { dependencies, versionSpan } = editor.facts;
  const toolsOf = ({ system }: Plan): string[] =>
    system.filter(({ role }) => role !== 'host').map((item) => item.package);
  const known = [...toolsOf(old), ...dependencies.map((entry) => entry.package)];
  const added = toolsOf(fresh).filter((name) => !known.includes(name));
  if (old.isPure !== fresh.isPure)
    editor.noteUnapplied(
      versionSpan,
      `The release is ${fresh.isPure ? 'no longer' : 'now'} compiled. Change the recipe's architecture and compilers to match.`,
    );
  else if (added.length > 0)
    editor.noteUnapplied(
      versionSpan,
      `The new release also uses ${listOf(added)}. Add what the recipe lacks.`,
    );
}

function noteLicense(editor: RecipeEditor, upgrade: Upgrade): void {
  const { license, versionSpan } = editor.facts;
  const [old, fresh] = [upgrade.old.project.license.expression, upgrade.new.project.license.expression];
  if (!old.known || !fresh.known || license?.value === fresh.value) return;
  if (licenseMeaning(old.value) !== licenseMeaning(fresh.value))
    editor.noteUnapplied(
      license?.span ?? versionSpan,
      `The licence has changed from ${old.value} to ${fresh.value}. Review it, and change the recipe.`,
    );
}

function noteLostExtras(editor: RecipeEditor, upgrade: Upgrade): void {
  const { extras, groups } = upgrade.new.project.requires;
  const oldExtras = bestOf(upgrade.old.project.requires.extras) ?? {};
  if (!extras.known) return;
  for (const { value, span } of editor.facts.extras) {
    const extra = normalizeName(value);
    if (!Object.hasOwn(oldExtras, extra) || Object.hasOwn(extras.value, extra)) continue;
    editor.noteUnapplied(
      span,
      Object.hasOwn(groups, extra)
        ? `The extra ${extra} is now a dependency group. Ask for it as one.`
        : `The extra ${extra} is gone. Take it out.`,
    );
  }
}
