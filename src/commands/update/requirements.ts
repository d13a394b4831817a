// Carries the difference between two releases' requirements into a recipe, one section and package at a time.

import { entriesFor, entriesIn, extraOf, isRunTimeList, linesFor } from '../../recipes/matching.js';
import type {
  Purpose,
  RecipeDependency,
  Section,
  UpstreamDependencies,
  UpstreamDependency,
} from '../../recipes/types.js';
import { lookUp, uniqueBy } from '../../support/collections.js';
import { addNewRequirements } from './additions.js';
import { followBounds } from './bounds.js';
import type { Scope, UpdateContext } from './context.js';

export function followRequirements(context: UpdateContext): void {
  const { editor, old, fresh, upgrade } = context;
  const all = (upstream: UpstreamDependencies): UpstreamDependency[] =>
    [upstream.build, upstream.run, upstream.library, upstream.optional, upstream.test, upstream.named].flat();
  const packages = uniqueBy([...all(fresh), ...all(old)], ({ id }) => id);
  const folded = foldedExtras(context);

  for (const section of editor.facts.sections) {
    const ownExtra = extraOf(section, upgrade.old.project.name, old);
    const extras = ownExtra !== undefined ? [ownExtra] : section.mustList.includes('run') ? folded : [];
    const scope = { section, ownExtra, extras };
    // Additions come first, while the entries that are to go can still show the style.
    addNewRequirements(scope, context);
    for (const wanted of packages) followEntries(wanted, scope, context);
    noteNewExtras(scope, context);
  }
}

/** The extras that a recipe packages by simply requiring all that they bring. */
function foldedExtras({ former, old }: UpdateContext): string[] {
  const listed = former.sections
    .filter(({ mustList }) => mustList.includes('run'))
    .flatMap((section) => entriesIn(former, section));
  return Object.entries(old.extras).flatMap(([extra, wanted]) => {
    const own = wanted.filter(({ id }) => !has(old.run, id));
    return own.length > 0 && own.every((each) => entriesFor(each, listed).length > 0) ? [extra] : [];
  });
}

/** When upstream asks for `demo[speed]`, we have not read what that extra requires. */
function noteNewExtras({ section }: Scope, context: UpdateContext): void {
  const { editor, old, fresh } = context;
  for (const purpose of section.mustList) {
    for (const wanted of fresh[purpose]) {
      const known = old[purpose].filter(({ id }) => id === wanted.id).flatMap(({ extras }) => extras);
      // A build tool's `toml` extra brings only what Python has built in.
      const added = wanted.extras.filter((extra) => !known.includes(extra) && extra !== 'toml');
      const [entry] = entriesFor(wanted, entriesIn(editor.facts, section));
      if (entry && added.length > 0)
        editor.note(
          'dependency-extra',
          entry.span,
          `Upstream now asks for ${wanted.project}[${added.join()}]. Add what that brings.`,
        );
    }
  }
}

function has(list: readonly UpstreamDependency[], id: string): boolean {
  return list.some((wanted) => wanted.id === id);
}

function followEntries(wanted: UpstreamDependency, scope: Scope, context: UpdateContext): void {
  const { editor, old, fresh } = context;
  const { section, ownExtra } = scope;
  if (entriesFor(wanted, entriesIn(editor.facts, section)).length === 0) return;
  const linesIn = (upstream: UpstreamDependencies): UpstreamDependency[] =>
    linesFor(wanted.id, section, ownExtra, upstream);
  if (isDropped(wanted.id, scope, context)) removeEntries(wanted, section, context);
  else if (linesIn(fresh).length > 0) followBounds(wanted, section, [linesIn(old), linesIn(fresh)], context);
}

function isDropped(
  id: string,
  { section, ownExtra, extras }: Scope,
  { old, fresh, upgrade }: UpdateContext,
): boolean {
  const isIn = (upstream: UpstreamDependencies, among: readonly Purpose[]): boolean =>
    among.some((purpose) => has(upstream[purpose], id)) ||
    extras.some((extra) => has(lookUp(upstream.extras, extra) ?? [], id));
  // A run-time list loses a package as soon as upstream stops requiring it at run time.
  if (ownExtra !== undefined) return isIn(old, []) && !isIn(fresh, ['run']);
  const { purposes } = section;
  if (isRunTimeList(section) && isIn(old, purposes)) return !isIn(fresh, purposes);

  // Any other list may hold a package for the tests or the documentation.
  if (purposes.length === 0 || has(fresh.named, id) || has(fresh.library, id)) return false;
  if (has(old.test, id) && !has(old.required, id)) {
    const hasLostTests = upgrade.old.project.tests !== undefined && upgrade.new.project.tests === undefined;
    return !isRunTimeList(section) && has(old.declared, id) && !hasLostTests;
  }
  // The planner leaves out what is for other platforms and Pythons, yet a recipe may list it.
  return isIn(old, purposes) || has(old.required, id);
}

function removeEntries(
  wanted: UpstreamDependency,
  section: Section,
  { editor, upgrade, old, fresh }: UpdateContext,
): void {
  const listed = (): RecipeDependency[] => entriesIn(editor.facts, section);
  // An entry that matches by an alias may also match a dependency that stays.
  const inUse = new Set(
    [...fresh.build, ...fresh.run]
      .filter(({ id }) => id !== wanted.id)
      .flatMap((each) => entriesFor(each, listed())),
  );
  const { run, build, extras } = upgrade.new.project.requires;
  // A library is found by reading code, which can miss one.
  const isCertain = has(old.declared, wanted.id) && run.known && build.known && extras.known;

  for (const { package: name } of entriesFor(wanted, listed()).filter((entry) => !inUse.has(entry))) {
    const entry = listed().find((each) => each.package === name);
    if (!entry) continue;
    const count = editor.facts.dependencies.length;
    const edits = isCertain ? editor.format.remove(editor.facts, entry, upgrade) : undefined;
    const isRemoved = editor.attempt(
      edits,
      `Removed ${name} from ${section.name}.`,
      (facts) => facts.dependencies.length === count - 1,
    );
    const finding = isCertain ? 'no longer needs' : 'seems no longer to need';
    if (!isRemoved)
      editor.noteUnapplied(entry.span, `Upstream ${finding} ${name}. Remove it if nothing else does.`);
  }
}
