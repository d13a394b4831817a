// Carries the difference between two releases' requirements into a recipe, one section and package at a time.
import type { Listed, Purpose, Section, Wanted } from '../../recipes/types.js';
import { entriesFor, entriesIn, extraOf, isForUsers, linesFor, type Wants } from '../../recipes/wanted.js';
import { lookUp, uniqueBy } from '../../support/collections.js';
import { addNewRequirements } from './additions.js';
import { followBounds } from './bounds.js';
import type { Following, Scope } from './following.js';

export function followRequirements(following: Following): void {
  const { editor, old, fresh, move } = following;
  const all = (wants: Wants): Wanted[] =>
    [wants.build, wants.run, wants.library, wants.optional, wants.test, wants.named].flat();
  const packages = uniqueBy([...all(fresh), ...all(old)], ({ id }) => id);
  const folded = foldedExtras(following);

  for (const section of editor.facts.sections) {
    const ownExtra = extraOf(section, move.old.project.name, old);
    const extras = ownExtra !== undefined ? [ownExtra] : section.takes.includes('run') ? folded : [];
    const scope = { section, ownExtra, extras };
    // Additions come first, while the entries that are to go can still show the style.
    addNewRequirements(scope, following);
    for (const wanted of packages) followEntries(wanted, scope, following);
    noteNewExtras(scope, following);
  }
}

/** The extras that a recipe packages by simply requiring all that they bring. */
function foldedExtras({ former, old }: Following): string[] {
  const listed = former.sections
    .filter(({ takes }) => takes.includes('run'))
    .flatMap((section) => entriesIn(former, section));
  return Object.entries(old.extras).flatMap(([extra, wanted]) => {
    const own = wanted.filter(({ id }) => !has(old.run, id));
    return own.length > 0 && own.every((each) => entriesFor(each, listed).length > 0) ? [extra] : [];
  });
}

/** Only a distribution's generator knows what an extra of a dependency brings. */
function noteNewExtras({ section }: Scope, following: Following): void {
  const { editor, old, fresh } = following;
  for (const purpose of section.takes) {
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

function has(list: readonly Wanted[], id: string): boolean {
  return list.some((wanted) => wanted.id === id);
}

function followEntries(wanted: Wanted, scope: Scope, following: Following): void {
  const { editor, old, fresh } = following;
  const { section, ownExtra } = scope;
  if (entriesFor(wanted, entriesIn(editor.facts, section)).length === 0) return;
  const linesIn = (wants: Wants): Wanted[] => linesFor(wanted.id, section, ownExtra, wants);
  if (isDropped(wanted.id, scope, following)) removeEntries(wanted, section, following);
  else if (linesIn(fresh).length > 0)
    followBounds(wanted, section, [linesIn(old), linesIn(fresh)], following);
}

function isDropped(
  id: string,
  { section, ownExtra, extras }: Scope,
  { old, fresh, move }: Following,
): boolean {
  const isIn = (wants: Wants, purposes: readonly Purpose[]): boolean =>
    purposes.some((purpose) => has(wants[purpose], id)) ||
    extras.some((extra) => has(lookUp(wants.extras, extra) ?? [], id));
  // What users must install is only what upstream requires of them.
  if (ownExtra !== undefined) return isIn(old, []) && !isIn(fresh, ['run']);
  const { lists } = section;
  if (isForUsers(section) && isIn(old, lists)) return !isIn(fresh, lists);

  // Any other list may hold a package for the tests or the documentation.
  if (lists.length === 0 || has(fresh.named, id) || has(fresh.library, id)) return false;
  if (has(old.test, id) && !has(old.required, id)) {
    const hasLostTests = move.old.project.tests !== undefined && move.new.project.tests === undefined;
    return !isForUsers(section) && has(old.declared, id) && !hasLostTests;
  }
  // The planner leaves out what is for other platforms and Pythons, yet a recipe may list it.
  return isIn(old, lists) || has(old.required, id);
}

function removeEntries(wanted: Wanted, section: Section, { editor, move, old, fresh }: Following): void {
  const listed = (): Listed[] => entriesIn(editor.facts, section);
  // Under a name of the packager's own, one entry may stand for a project and for its successor.
  const inUse = new Set(
    [...fresh.build, ...fresh.run]
      .filter(({ id }) => id !== wanted.id)
      .flatMap((each) => entriesFor(each, listed())),
  );
  const { run, build, extras } = move.new.project.requires;
  // A library is found by reading code, which can miss one.
  const isCertain = has(old.declared, wanted.id) && run.known && build.known && extras.known;

  for (const { package: name } of entriesFor(wanted, listed()).filter((entry) => !inUse.has(entry))) {
    const entry = listed().find((each) => each.package === name);
    if (!entry) continue;
    const count = editor.facts.dependencies.length;
    const edits = isCertain ? editor.format.remove(editor.facts, entry, move) : undefined;
    const isRemoved = editor.attempt(
      edits,
      `Removed ${name} from ${section.name}.`,
      (facts) => facts.dependencies.length === count - 1,
    );
    const finding = isCertain ? 'no longer needs' : 'seems no longer to need';
    if (!isRemoved)
      editor.note(
        'change-not-applied',
        entry.span,
        `Upstream ${finding} ${name}. Remove it if nothing else does.`,
      );
  }
}
