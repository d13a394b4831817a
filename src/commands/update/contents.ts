// Follows what a recipe says of the release besides its requirements.
import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import { floorOf } from '../../recipes/plans.js';
import { overwrite } from '../../recipes/traced.js';
import type { Mention, MentionKind, Move } from '../../recipes/types.js';
import { normalizeName } from '../../standards/names.js';
import { upperBound } from '../../standards/ranges.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import { bestOf } from '../../support/facts.js';
import { listOf } from '../../support/text.js';
import { isNewer } from '../../targets/portable.js';
import { licenseMeaning } from '../diff/license.js';
import type { RecipeEditor } from './editor.js';

export function followPython(editor: RecipeEditor, move: Move): void {
  const [old, floor] = [floorOf(move.old), floorOf(move.new)];
  const place = (): Mention['name']['span'] => editor.facts.pythonFloor?.span ?? editor.facts.versionSpan;
  if (floor !== undefined && isNewer(floor, old ?? '3')) {
    const isSet = editor.attempt(
      editor.format.setPythonFloor(editor.facts, floor, move),
      `Raised the oldest Python to ${floor}.`,
    );
    if (!isSet)
      editor.note(
        'change-not-applied',
        place(),
        `Upstream now needs Python ${floor} or later. Make the recipe say so.`,
      );
  }
  const [oldCap, cap] = [move.old, move.new].map(({ project }) =>
    upperBound(bestOf(project.requiresPython) ?? [])?.version.replace(/^4(\.0)*$/, ''),
  );
  if ((oldCap || '') !== (cap || '') && editor.facts.pythonFloor) {
    const range = formatSpecifiers(bestOf(move.new.project.requiresPython) ?? []) || 'any version';
    editor.note(
      'change-not-applied',
      place(),
      `Upstream's newest Python has changed: it now takes ${range}. Change any cap to match.`,
    );
  }
}

/** How the release is built, and under which terms. */
export function followBuild(editor: RecipeEditor, move: Move): void {
  const { old, new: fresh } = move;
  const leave = (message: string, span = editor.facts.versionSpan): void =>
    editor.note('change-not-applied', span, message);
  const backend = fresh.project.backend;
  const hasNewBackend =
    backend &&
    (backend.name !== old.project.backend?.name ||
      backend.readsProjectTable !== old.project.backend.readsProjectTable);
  if (
    hasNewBackend &&
    !editor.attempt(
      editor.format.followBackend(editor.facts, move),
      'Added what a build from pyproject.toml takes.',
    )
  )
    leave(`Upstream now builds with ${backend.module}. Make the recipe build from pyproject.toml.`);

  const tools = ({ system }: Plan): string[] =>
    system.filter(({ role }) => role !== 'host').map((item) => item.package);
  const isListed = (name: string): boolean =>
    editor.facts.dependencies.some((entry) => entry.package === name);
  const added = tools(fresh).filter((name) => !tools(old).includes(name) && !isListed(name));
  if (old.isPure !== fresh.isPure)
    leave(
      `The release is ${fresh.isPure ? 'no longer' : 'now'} compiled. Change the recipe's architecture and compilers to match.`,
    );
  else if (added.length > 0) leave(`The new release also uses ${listOf(added)}. Add what the recipe lacks.`);

  const [was, is] = [old, fresh].map(({ project }) => project.license.expression);
  if (
    was?.known &&
    is?.known &&
    licenseMeaning(was.value) !== licenseMeaning(is.value) &&
    editor.facts.license?.value !== is.value
  )
    leave(
      `The licence has changed from ${was.value} to ${is.value}. Review it, and change the recipe.`,
      editor.facts.license?.span,
    );

  const offers = ({ project }: Plan, extra: string): boolean =>
    Object.hasOwn(bestOf(project.requires.extras) ?? {}, extra);
  for (const { value, span } of editor.facts.extras) {
    const extra = normalizeName(value);
    if (!offers(old, extra) || offers(fresh, extra) || !fresh.project.requires.extras.known) continue;
    const isGroup = Object.hasOwn(fresh.project.requires.groups, extra);
    leave(
      isGroup
        ? `The extra ${extra} is now a dependency group. Ask for it as one.`
        : `The extra ${extra} is gone. Take it out.`,
      span,
    );
  }
}

/** Scripts, modules, licence files and documents. `paths` are the files of the two releases. */
export function followMentions(
  editor: RecipeEditor,
  move: Move,
  paths: { old: readonly string[]; fresh: readonly string[] },
): void {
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
  const [oldPaths, freshPaths] = [new Set(paths.old), new Set(paths.fresh)];
  const gone = (names: readonly string[]): string[] =>
    names.filter((name) => oldPaths.has(name) && !freshPaths.has(name));
  followNames(
    editor,
    'license-file',
    gone([...oldLicenses, ...namesOf(editor, 'license-file')]),
    licenses.filter((name) => !oldPaths.has(name) && !oldLicenses.includes(name)),
  );
  const stem = (name: string): string =>
    name.slice(0, name.length - posix.extname(name).length).toLowerCase();
  for (const name of gone(namesOf(editor, 'document')))
    followNames(
      editor,
      'document',
      [name],
      paths.fresh.filter((path) => stem(path) === stem(name)).slice(0, 1),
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
      (!isFile || editor.facts.sources.slice(0, 1).every(({ project }) => project)) &&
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
