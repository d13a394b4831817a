// Follows the files and names of the release that a recipe spells out.
import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import { overwrite } from '../../recipes/traced.js';
import type { Mention, MentionKind, Move } from '../../recipes/types.js';
import { listOf } from '../../support/text.js';
import type { RecipeEditor } from './editor.js';

/** The paths that only the old release has, and those that only the new one has. */
export interface ReleaseFiles {
  lost: ReadonlySet<string>;
  gained: ReadonlySet<string>;
}

/** Scripts, modules, licence files and documents. */
export function followMentions(editor: RecipeEditor, move: Move, { lost, gained }: ReleaseFiles): void {
  const both = (names: (plan: Plan) => string[] | undefined): [string[], string[]] => {
    const [old, fresh] = [names(move.old), names(move.new)];
    return old && fresh ? [old, fresh] : [[], []];
  };
  const scripts = both(({ project: { scripts: found } }) =>
    found.known
      ? found.value.map(({ name, entryPoint }) => (entryPoint ? `${name} = ${entryPoint}` : name))
      : undefined,
  );
  followNames(editor, 'script', ...scripts);
  followNames(
    editor,
    'module',
    ...both(({ project: { modules } }) => (modules.known ? modules.value : undefined)),
  );

  const [oldLicenses, licenses] = both(({ project }) => project.license.files);

  const gone = (names: readonly string[]): string[] => names.filter((name) => lost.has(name));
  followNames(
    editor,
    'license-file',
    gone([...oldLicenses, ...namesOf(editor, 'license-file')]),
    licenses.filter((name) => gained.has(name) && !oldLicenses.includes(name)),
  );
  const stem = (name: string): string =>
    name.slice(0, name.length - posix.extname(name).length).toLowerCase();
  for (const name of gone(namesOf(editor, 'document')))
    followNames(
      editor,
      'document',
      [name],
      [...gained].filter((path) => stem(path) === stem(name)).slice(0, 1),
    );
}

/** Installed files that are neither modules nor scripts, such as a .pth file or a manual page. */
export function noteOtherFiles(editor: RecipeEditor, move: Move): void {
  const { fileList } = editor.facts;
  if (!fileList || !move.old.project.installed.known || !move.new.project.installed.known) return;
  const [old = [], fresh = []] = [move.old, move.new].map(({ files, project }) =>
    [...files.besideModules, ...files.data].map((path) => path.replace(project.version, '*')),
  );
  const say = (verb: string, paths: readonly string[], others: ReadonlySet<string>): void => {
    const own = paths.filter((path) => !others.has(path));
    const shown = own.length > 3 ? [...own.slice(0, 2), `${own.length - 2} more files`] : own;
    if (own.length > 0)
      editor.note(
        'change-not-applied',
        fileList,
        `The release ${verb} ${listOf(shown)}. Change the list of files to match.`,
      );
  };
  say('now installs', fresh, new Set(old));
  say('no longer installs', old, new Set(fresh));
}

function namesOf({ facts }: RecipeEditor, kind: MentionKind): string[] {
  return facts.mentions.filter((mention) => mention.kind === kind).map(({ name }) => name.value);
}

const nouns: Record<MentionKind, string> = {
  script: 'script',
  module: 'module',
  'license-file': 'licence file',
  document: 'document',
};

function followNames(
  editor: RecipeEditor,
  kind: MentionKind,
  old: readonly string[],
  fresh: readonly string[],
): void {
  const { format } = editor;
  const keyOf = (name: string): string => name.replace(/\s*=.*/s, '');
  const mentionOf = (name: string): Mention | undefined =>
    editor.facts.mentions.find(
      (mention) => mention.kind === kind && keyOf(mention.name.value) === keyOf(name),
    );
  const removed = [...new Set(old)].filter((name) => !fresh.includes(name));
  const added = fresh.filter((name) => !old.includes(name));

  for (const name of removed) {
    const mention = mentionOf(name);
    if (!mention) continue;
    const { value, span } = mention.name;
    const successor =
      added.find((other) => keyOf(other) === keyOf(name)) ??
      (removed.length === 1 && !mentionOf(added[0] ?? name) ? added[0] : undefined);
    const spelling =
      successor &&
      (value.includes('=') ? successor.replace(' = ', /\s*=\s*/.exec(value)?.[0] ?? '=') : keyOf(successor));
    if (spelling === value) continue;
    // A forge's archive may still have a file that the sdist has lost, and the last licence file cannot simply go.
    const isFile = kind === 'document' || kind === 'license-file';
    const canGo =
      (!isFile || editor.facts.isFromIndex) &&
      (kind === 'script' || kind === 'document' || namesOf(editor, kind).length > 1);
    const isFollowed = spelling
      ? editor.attempt(
          /^\w[\w./+-]*(?: ?= ?[\w.:]+)?$/.test(spelling) ? overwrite(mention.name, spelling) : undefined,
          `Changed the ${nouns[kind]} ${value} to ${spelling}.`,
        )
      : editor.attempt(
          canGo ? format.removeMention(editor.facts, mention) : undefined,
          `Removed the ${nouns[kind]} ${value}.`,
        );
    if (!isFollowed)
      editor.note(
        'change-not-applied',
        span,
        `The new release has no ${nouns[kind]} ${value}. Change or remove it.`,
      );
  }
  for (const name of added.filter(
    (each) => kind !== 'document' && !old.some((other) => keyOf(other) === keyOf(each)),
  )) {
    if (
      mentionOf(name) ||
      editor.attempt(format.addMention(editor.facts, kind, name), `Added the ${nouns[kind]} ${keyOf(name)}.`)
    )
      continue;
    editor.note(
      'change-not-applied',
      editor.facts.versionSpan,
      `The release has a new ${nouns[kind]}, ${name}. Add it to the recipe.`,
    );
  }
}
