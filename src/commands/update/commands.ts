// A recipe's own scripts are never edited, so a line that uses what the new release has lost draws a note.

import type { Upgrade } from '../../recipes/types.js';
import { bestOf } from '../../support/facts.js';
import { listOf } from '../../support/text.js';
import type { RecipeEditor } from './editor.js';
import type { ReleaseFiles } from './files.js';

export function noteBrokenCommands(editor: RecipeEditor, upgrade: Upgrade, files: ReleaseFiles): void {
  const [oldScripts = [], newScripts] = [upgrade.old, upgrade.new].map(({ project }) =>
    bestOf(project.scripts)?.map(({ name }) => name),
  );
  const lostScripts = newScripts ? oldScripts.filter((name) => !newScripts.includes(name)) : [];
  const { backend } = upgrade.new.project;
  const hasLeftSetuptools =
    upgrade.old.project.backend?.name === 'setuptools' &&
    backend !== undefined &&
    backend.name !== 'setuptools';

  for (const { text, span } of editor.facts.commands) {
    const words = text.split(/[\s"'`;|&()<>=]+/).filter(Boolean);
    const lost = words.filter(
      (word, index) =>
        files.lost.has(word.replace(/^\.\//, '')) || (index === 0 && lostScripts.includes(word)),
    );
    if (hasLeftSetuptools && words.includes('setup.py'))
      editor.noteUnapplied(
        span,
        `This line relies on setup.py, but upstream now builds with ${backend.module}. Build from pyproject.toml.`,
      );
    else if (lost.length > 0)
      editor.noteUnapplied(
        span,
        `This line relies on ${listOf(lost.slice(0, 3))}, which the new release no longer has. Change or remove it.`,
      );
  }
}
