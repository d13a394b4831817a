import type { Upgrade } from '../../recipes/types.js';
import type { Options } from '../../settings/options.js';
import type { Note } from '../../support/facts.js';
import type { RecipeEditor } from './editor.js';

/** What was not understood, and what the new release brings up that the old one did not. */
export function noteDoubts(editor: RecipeEditor, upgrade: Upgrade, { repositories = [] }: Options): void {
  const { unread, versionSpan } = editor.facts;
  for (const { what, span } of unread)
    editor.note('recipe-unread', span, `Could not follow ${what}. Check it against the new release.`);
  const isNewNote = ({ code, message }: Note): boolean => {
    const earlier = upgrade.old.notes.filter((note) => note.code === code);
    // Our snapshot is older than the distribution that a packager updates.
    if (code.endsWith('-unavailable'))
      return repositories.length > 0 && earlier.every((note) => note.message !== message);
    return earlier.length === 0 || code.endsWith('requirements-unknown');
  };
  for (const { code, message } of upgrade.new.notes.filter(isNewNote))
    editor.note(code, versionSpan, withoutFlags(message));
}

/** The planner's advice may name a flag or an override, which only a generated recipe heeds. */
function withoutFlags(message: string): string {
  const [cause = '', ...advice] = message.split(/(?<=\.) (?=[A-Z])/);
  const kept = advice.filter((sentence) => !/ --[a-z]|recipegen\.toml/.test(sentence));
  return [cause, ...kept, ...(kept.length < advice.length ? ['See to that before you build.'] : [])].join(
    ' ',
  );
}
