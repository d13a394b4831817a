// Follows the files and names of the release that a recipe spells out.

import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import { overwrite } from '../../recipes/traced.js';
import type { Mention, MentionKind, Upgrade } from '../../recipes/types.js';
import { unique } from '../../support/collections.js';
import type { RecipeEditor } from './editor.js';
import type { ReleaseFiles } from './files.js';

/** Scripts, modules, licence files and documents. */
export function followMentions(editor: RecipeEditor, upgrade: Upgrade, { lost, gained }: ReleaseFiles): void {
  const both = (names: (plan: Plan) => string[] | undefined): [string[], string[]] => {
    const [old, fresh] = [names(upgrade.old), names(upgrade.new)];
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

function namesOf({ facts }: RecipeEditor, kind: MentionKind): string[] {
  return facts.mentions.filter((mention) => mention.kind === kind).map(({ name }) => name.value);
}

const nouns: Record<MentionKind, string> = {
  script: 'script',
  module: 'module',
  'license-file': 'licence file',
  document: 'document',
};

/** A script is `name` or `name = module:function`, and goes by its name. */
function keyOf(name: string): string {
  return name.replace(/\s*=.*/s, '');
}

function mentionOf({ facts }: RecipeEditor, kind: MentionKind, name: string): Mention | undefined {
  return facts.mentions.find((mention) => mention.kind === kind && keyOf(mention.name.value) === keyOf(name));
}

function followNames(
  editor: RecipeEditor,
  kind: MentionKind,
  old: readonly string[],
  fresh: readonly string[],
): void {
  const removed = unique(old).filter((name) => !fresh.includes(name));
  const added = fresh.filter((name) => !old.includes(name));
  for (const name of removed) {
    const mention = mentionOf(editor, kind, name);
    // Where one name goes and another comes, it is taken to be renamed.
    const renamed = removed.length === 1 && !mentionOf(editor, kind, added[0] ?? name) ? added[0] : undefined;
    if (mention)
      replaceOrRemove(editor, mention, added.find((other) => keyOf(other) === keyOf(name)) ?? renamed);
  }
  if (kind === 'document') return;
  for (const name of added) {
    if (old.some((other) => keyOf(other) === keyOf(name)) || mentionOf(editor, kind, name)) continue;
    const edits = editor.format.addMention ? editor.format.addMention(editor.facts, kind, name) : [];
    if (!editor.attempt(edits, `Added the ${nouns[kind]} ${keyOf(name)}.`))
      editor.noteUnapplied(
        editor.facts.versionSpan,
        `The release has a new ${nouns[kind]}, ${name}. Add it to the recipe.`,
      );
  }
}

/** A name that every format can hold without quotes or escapes. */
const plainName = /^\w[\w./+-]*(?: ?= ?[\w.:]+)?$/;

function replaceOrRemove(editor: RecipeEditor, mention: Mention, successor: string | undefined): void {
  const { value, span } = mention.name;
  const noun = nouns[mention.kind];
  const equalsSign = /\s*=\s*/.exec(value)?.[0];
  const spelling = successor && (equalsSign ? successor.replace(' = ', equalsSign) : keyOf(successor));
  if (spelling === value) return;
  const isFollowed = spelling
    ? editor.attempt(
        plainName.test(spelling) ? overwrite(mention.name, spelling) : undefined,
        `Changed the ${noun} ${value} to ${spelling}.`,
      )
    : editor.attempt(
        isRemovable(editor, mention) ? editor.format.removeMention?.(editor.facts, mention) : undefined,
        `Removed the ${noun} ${value}.`,
      );
  if (!isFollowed)
    editor.noteUnapplied(span, `The new release has no ${noun} ${value}. Change or remove it.`);
}

/** A forge's archive may still have a file that the sdist has lost. And a recipe needs a module and a licence file. */
function isRemovable(editor: RecipeEditor, { kind }: Mention): boolean {
  const isFile = kind === 'document' || kind === 'license-file';
  const needsOne = kind === 'module' || kind === 'license-file';
  return (!isFile || editor.facts.isFromIndex) && (!needsOne || namesOf(editor, kind).length > 1);
}
