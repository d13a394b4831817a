import { isDeepStrictEqual } from 'node:util';
import { isSameRange, mergeBounds } from '../../recipes/bounds.js';
import { markerFrom } from '../../recipes/plans.js';
import type { Listed, RecipeFacts, Section, Wanted } from '../../recipes/types.js';
import { described, entriesFor, entriesIn } from '../../recipes/wanted.js';
import { sameMarker } from '../../standards/marker-meaning.js';
import { toRange } from '../../standards/ranges.js';
import { formatSpecifiers, satisfies } from '../../standards/specifiers.js';
import type { Specifier } from '../../standards/types.js';
import { unique } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { listOf } from '../../support/text.js';
import { isNewer } from '../../targets/portable.js';
import { addEntry } from './additions.js';
import type { Following } from './following.js';

/** The entries of one section that name one package under one condition, and upstream's lines for it. */
interface Subject {
  wanted: Wanted;
  section: Section;
  condition: string | undefined;
  before: Wanted[];
  after: Wanted[];
}

/** Markers are compared pair by pair. */
const mostLines = 30;

/** `before` and `after` are upstream's lines for a package that the section lists. */
export function followBounds(
  wanted: Wanted,
  section: Section,
  lines: [before: Wanted[], after: Wanted[]],
  following: Following,
): void {
  const [before = [], after = []] = lines.map((each) =>
    current(each.slice(0, mostLines), following.pythons.fresh),
  );
  if (after.every((line) => isAmong(before, line)) && before.every((line) => isAmong(after, line))) return;

  const conditions = unique(
    entriesFor(wanted, entriesIn(following.editor.facts, section)).map(({ condition }) => condition),
  );
  const subjects = conditions.map((condition) => ({ wanted, section, condition, before, after }));
  const recondition = subjects.find((subject) => hasNewCondition(subject, following));
  for (const subject of recondition ? [recondition] : subjects) {
    const advice = recondition ? moveConditions(subject, following) : moveBounds(subject, following);
    if (advice !== undefined) noteOn(subject, 'change-not-applied', advice, following);
  }
  if (subjects[0] && hasUnwrittenExclusion(subjects[0], following))
    noteOn(
      subjects[0],
      'change-not-applied',
      'Check that the distribution does not have a version that it excludes.',
      following,
    );
}

/**
 * A distribution has one version of a package, so its packagers do not write `!=`. A new exclusion matters only if
 * the distribution is not past it yet.
 */
function hasUnwrittenExclusion(
  { wanted, section, before, after }: Subject,
  { editor, move }: Following,
): boolean {
  if (section.isGenerated || !section.lists.includes(after[0]?.purpose ?? 'optional')) return false;
  const packaged = move.new.repository.find(wanted.package)?.versions ?? [];
  return joined(after).some(
    (clause) =>
      clause.operator === '!=' &&
      editor.format.asRead([clause]).length === 0 &&
      !joined(before).some((other) => isSameRange([other], [clause])) &&
      !packaged.some(
        (version) => satisfies(version, [clause]) && isNewer(version, clause.version.replace('.*', '')),
      ),
  );
}

/** A bound may stand in a variable that the version or another package shares. That one may move only to upstream's. */
function sparesOthers(
  name: string,
  after: RecipeFacts,
  { editor: { facts, format }, fresh }: Following,
): boolean {
  const others = ({ dependencies }: RecipeFacts): Listed[] =>
    dependencies.filter((entry) => entry.package !== name);
  const before = others(facts);
  const isUpstreams = (entry: Listed): boolean =>
    [...fresh.named, ...fresh.library].some(
      (wanted) =>
        entriesFor(wanted, [entry]).length > 0 &&
        isSameRange(entry.specifiers ?? [], format.asRead(wanted.specifiers)),
    );
  return (
    after.version === facts.version &&
    others(after).every(
      (entry, index) => isDeepStrictEqual(entry.specifiers, before[index]?.specifiers) || isUpstreams(entry),
    )
  );
}

function isAmong(lines: readonly Wanted[], { marker, specifiers }: Wanted): boolean {
  return lines.some((other) => sameMarker(other.marker, marker) && isSameRange(other.specifiers, specifiers));
}

function entriesOf({ wanted, section, condition }: Subject, facts: RecipeFacts): Listed[] {
  return entriesFor(wanted, entriesIn(facts, section)).filter((entry) => entry.condition === condition);
}

function noteOn(subject: Subject, code: Note['code'], advice: string, { editor }: Following): void {
  const [entry] = entriesOf(subject, editor.facts);
  const asked = listOf(subject.after.slice(0, 5).map(described));
  editor.note(code, entry?.span ?? editor.facts.versionSpan, `Upstream now asks for ${asked}. ${advice}`);
}

/** A packager who has listed a conditional requirement for all has no use for its new condition. */
function hasNewCondition({ section, condition, before, after }: Subject, { editor }: Following): boolean {
  const isKnown = (line: Wanted): boolean => before.some((other) => sameMarker(other.marker, line.marker));
  if (
    before.length === 0 ||
    after.every(isKnown) ||
    section.takes.length === 0 ||
    section.isGenerated ||
    after[0]?.purpose === 'test'
  )
    return false;
  const isFirstCondition = before.every(({ marker }) => !marker) && after.some(({ marker }) => marker);
  return condition !== undefined || (editor.facts.takesConditions && isFirstCondition);
}

/** Entries that only repeat upstream's old lines give way to its new ones. Gives advice if one is the packager's own. */
function moveConditions(
  { wanted, section, before, after }: Subject,
  following: Following,
): string | undefined {
  const { editor, move } = following;
  const entries = (): Listed[] => entriesFor(wanted, entriesIn(editor.facts, section));
  const lineOf = ({ specifiers, condition }: Listed): Wanted | undefined => {
    const [line, another] = before.filter(
      (each) =>
        specifiers &&
        isSameRange(specifiers, editor.format.asRead(each.specifiers)) &&
        !each.marker === !condition,
    );
    return another ? undefined : line;
  };
  const advice = 'Change the conditions and bounds to match.';
  if (!editor.facts.takesConditions || !entries().every(lineOf)) return advice;

  for (let entry = entries().find(isOutdated); entry; entry = entries().find(isOutdated)) {
    const count = entries().length;
    const done = `Removed ${entry.package} under its old condition from ${section.name}.`;
    if (
      !editor.attempt(
        editor.format.remove(editor.facts, entry, move),
        done,
        (facts) => entriesFor(wanted, entriesIn(facts, section)).length < count,
      )
    )
      return advice;
  }
  for (const line of after.filter((each) => !isAmong(before, each))) addEntry(line, section, following);
  return undefined;

  function isOutdated(entry: Listed): boolean {
    const line = lineOf(entry);
    return line !== undefined && !isAmong(after, line);
  }
}

/** Gives advice if the bounds should move and cannot. */
function moveBounds(subject: Subject, following: Following): string | undefined {
  const { editor, move } = following;
  const { format } = editor;
  const { section, condition, before, after } = subject;
  const [first, ...others] = entriesOf(subject, editor.facts);
  const boundsIn = (facts: RecipeFacts): Specifier[] =>
    entriesOf(subject, facts).flatMap(({ specifiers = [] }) => specifiers);
  const mine = boundsIn(editor.facts);
  if (!first || (mine.length === 0 && first.specifiers && staysBare(subject))) return undefined;

  const pair =
    condition === undefined
      ? { old: joined(before), fresh: joined(after) }
      : paired(mine, before, after, format.asRead);
  if (!pair) return 'Change the bounds to match.';
  const [old, fresh] = [format.asRead(pair.old), format.asRead(pair.fresh)];
  // Test requirements are often a snapshot of one machine, so only a bound that was copied from them follows.
  if (isSameRange(old, fresh) || (after[0]?.purpose === 'test' && !isSameRange(mine, old))) return undefined;
  if ([first, ...others].some(({ specifiers }) => !specifiers)) return 'Change this line to match.';

  const { specifiers, keptStricter, lostCap } = mergeBounds(mine, old, fresh);
  const own = formatSpecifiers(mine) || 'any version';
  if (!specifiers) return `That contradicts the recipe's ${own}: settle which holds.`;
  const isMoved =
    isSameRange(specifiers, mine) ||
    editor.attempt(
      format.setBounds(editor.facts, [first, ...others], specifiers, move),
      `Changed ${first.package} in ${section.name} from ${own} to ${formatSpecifiers(specifiers) || 'any version'}.`,
      (facts) =>
        isSameRange(format.asRead(boundsIn(facts)), format.asRead(specifiers)) &&
        sparesOthers(first.package, facts, following),
    );
  if (!isMoved) return 'Change this line to match.';
  if (keptStricter)
    noteOn(
      subject,
      'bound-kept',
      `The stricter bound in ${own} is kept: loosen it if its reason has gone.`,
      following,
    );
  if (lostCap)
    noteOn(
      subject,
      'cap-dropped',
      `The cap in ${own} had to go: check that its reason has gone too.`,
      following,
    );
  return undefined;
}

/** A bare name gets no bound where the distribution supplies that, or where the package is not required. */
function staysBare({ section, after: [line] }: Subject): boolean {
  if (line?.purpose === 'library') return false;
  if (section.isGenerated || line?.purpose === 'test') return true;
  if (line?.purpose === 'optional') return section.variant === undefined && !section.takes.includes('run');
  return section.takes.length === 0 && !section.mirrors.includes('run');
}

/** The lines that hold for some Python from `python` on. If none does, a recipe that lists the package still follows them. */
function current(lines: readonly Wanted[], python: string): Wanted[] {
  const holding = lines.flatMap((line) => {
    const marker = markerFrom(python, line.marker);
    return marker === false ? [] : [{ ...line, marker }];
  });
  return holding.length > 0 ? holding : [...lines];
}

/** What one line for every Python must ask: all the bounds at once or, if they exclude one another, the first. */
function joined(lines: readonly Wanted[]): Specifier[] {
  const all = lines.flatMap(({ specifiers }) => specifiers);
  return toRange(all).length > 0 ? all : (lines[0]?.specifiers ?? []);
}

/** We do not read a recipe's conditions, so a conditional entry is told by its bounds. */
function paired(
  mine: readonly Specifier[],
  before: readonly Wanted[],
  after: readonly Wanted[],
  asRead: (specifiers: readonly Specifier[]) => Specifier[],
): { old: Specifier[]; fresh: Specifier[] } | undefined {
  if (before.length <= 1 && after.length === 1) return { old: joined(before), fresh: joined(after) };
  const [old, another] = before.filter(({ specifiers }) => isSameRange(asRead(specifiers), mine));
  const fresh = old && !another ? after.find(({ marker }) => sameMarker(marker, old.marker)) : undefined;
  return old && fresh && { old: old.specifiers, fresh: fresh.specifiers };
}
