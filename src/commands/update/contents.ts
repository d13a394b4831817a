import type { Plan } from '../../plan/types.js';
import { floorOf } from '../../recipes/plans.js';
import type { Move, Span } from '../../recipes/types.js';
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
  const place = (): Span => editor.facts.pythonFloor?.span ?? editor.facts.versionSpan;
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
      editor.format.followBackend ? editor.format.followBackend(editor.facts, move) : [],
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
