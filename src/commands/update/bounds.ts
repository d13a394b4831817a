import { isDeepStrictEqual } from 'node:util';
import { isSameRange, mergeBounds } from '../../recipes/bounds.js';
import { entriesFor, entriesIn } from '../../recipes/matching.js';
import { applyingFrom } from '../../recipes/plans.js';
import type { RecipeDependency, RecipeFacts, Section, UpstreamDependency } from '../../recipes/types.js';
import { sameMarker } from '../../standards/marker-meaning.js';
import { toRange } from '../../standards/ranges.js';
import { formatSpecifiers, satisfies } from '../../standards/specifiers.js';
import type { Specifier } from '../../standards/types.js';
import { unique } from '../../support/collections.js';
import { isNewer } from '../../targets/portable.js';
import { hasNewCondition, moveConditions } from './conditions.js';
import type { UpdateContext } from './context.js';
import { type EntryGroup, entriesOf, isAmong, noteOn } from './entry-group.js';

/** Markers are compared pair by pair, so a hostile release's lines for one package are cut off here. */
const mostLines = 30;

/** `before` and `after` are upstream's lines for a package that the section lists. */
export function followBounds(
  wanted: UpstreamDependency,
  section: Section,
  lines: [before: UpstreamDependency[], after: UpstreamDependency[]],
  context: UpdateContext,
): void {
  const [before = [], after = []] = lines.map((each) =>
    relevantLines(each.slice(0, mostLines), context.pythons.fresh),
  );
  if (after.every((line) => isAmong(before, line)) && before.every((line) => isAmong(after, line))) return;

  const conditions = unique(
    entriesFor(wanted, entriesIn(context.editor.facts, section)).map(({ condition }) => condition),
  );
  const groups = conditions.map((condition) => ({ wanted, section, condition, before, after }));
  const withNewCondition = groups.find((group) => hasNewCondition(group, context));
  for (const group of withNewCondition ? [withNewCondition] : groups) {
    const advice = withNewCondition ? moveConditions(group, context) : moveBounds(group, context);
    if (advice !== undefined) noteOn(group, 'change-not-applied', advice, context);
  }
  if (groups[0] && hasUnwrittenExclusion(groups[0], context))
    noteOn(
      groups[0],
      'change-not-applied',
      'Check that the distribution does not have a version that it excludes.',
      context,
    );
}

/**
 * A distribution has one version of a package, so its packagers do not write `!=`. A new exclusion matters only if
 * the distribution is not past it yet.
 */
function hasUnwrittenExclusion(
  { wanted, section, before, after }: EntryGroup,
  { editor, upgrade }: UpdateContext,
): boolean {
  if (section.isGenerated || !section.purposes.includes(after[0]?.purpose ?? 'optional')) return false;
  const packaged = upgrade.new.repository.find(wanted.package)?.versions ?? [];
  return combinedBounds(after).some(
    (clause) =>
      clause.operator === '!=' &&
      editor.format.roundTrip([clause]).length === 0 &&
      !combinedBounds(before).some((other) => isSameRange([other], [clause])) &&
      !packaged.some(
        (version) => satisfies(version, [clause]) && isNewer(version, clause.version.replace('.*', '')),
      ),
  );
}

/** A bound may stand in a variable that the version or another package shares. That one may move only to upstream's. */
function leavesOthersAlone(
  name: string,
  after: RecipeFacts,
  { editor: { facts, format }, fresh }: UpdateContext,
): boolean {
  const others = ({ dependencies }: RecipeFacts): RecipeDependency[] =>
    dependencies.filter((entry) => entry.package !== name);
  const before = others(facts);
  const matchesUpstream = (entry: RecipeDependency): boolean =>
    [...fresh.named, ...fresh.library].some(
      (wanted) =>
        entriesFor(wanted, [entry]).length > 0 &&
        isSameRange(entry.specifiers ?? [], format.roundTrip(wanted.specifiers)),
    );
  return (
    after.version === facts.version &&
    others(after).every(
      (entry, index) =>
        isDeepStrictEqual(entry.specifiers, before[index]?.specifiers) || matchesUpstream(entry),
    )
  );
}

/** Gives advice if the bounds should move and cannot. */
function moveBounds(group: EntryGroup, context: UpdateContext): string | undefined {
  const { editor, upgrade } = context;
  const { format } = editor;
  const { section, condition, before, after } = group;
  const [first, ...others] = entriesOf(group, editor.facts);
  const boundsIn = (facts: RecipeFacts): Specifier[] =>
    entriesOf(group, facts).flatMap(({ specifiers = [] }) => specifiers);
  const mine = boundsIn(editor.facts);
  if (!first || (mine.length === 0 && first.specifiers && staysBare(group))) return undefined;

  const pair =
    condition === undefined
      ? { old: combinedBounds(before), fresh: combinedBounds(after) }
      : matchByBounds(mine, before, after, format.roundTrip);
  if (!pair) return 'Change the bounds to match.';
  const [old, fresh] = [format.roundTrip(pair.old), format.roundTrip(pair.fresh)];
  // Test requirements are often a snapshot of one machine, so only a bound that was copied from them follows.
  if (isSameRange(old, fresh) || (after[0]?.purpose === 'test' && !isSameRange(mine, old))) return undefined;
  if ([first, ...others].some(({ specifiers }) => !specifiers)) return 'Change this line to match.';

  const { specifiers, keptStricter, lostCap } = mergeBounds(mine, old, fresh);
  const own = formatSpecifiers(mine) || 'any version';
  if (!specifiers) return `That contradicts the recipe's ${own}: settle which holds.`;
  const isMoved =
    isSameRange(specifiers, mine) ||
    editor.attempt(
      format.setBounds(editor.facts, [first, ...others], specifiers, upgrade),
      `Changed ${first.package} in ${section.name} from ${own} to ${formatSpecifiers(specifiers) || 'any version'}.`,
      (facts) =>
        isSameRange(format.roundTrip(boundsIn(facts)), format.roundTrip(specifiers)) &&
        leavesOthersAlone(first.package, facts, context),
    );
  if (!isMoved) return 'Change this line to match.';
  if (keptStricter)
    noteOn(
      group,
      'bound-kept',
      `The stricter bound in ${own} is kept: loosen it if its reason has gone.`,
      context,
    );
  if (lostCap)
    noteOn(group, 'cap-dropped', `The cap in ${own} had to go: check that its reason has gone too.`, context);
  return undefined;
}

/** A bare name gets no bound where the distribution supplies that, or where the package is not required. */
function staysBare({ section, after: [line] }: EntryGroup): boolean {
  if (line?.purpose === 'library') return false;
  if (section.isGenerated || line?.purpose === 'test') return true;
  if (line?.purpose === 'optional') return section.variant === undefined && !section.mustList.includes('run');
  return section.mustList.length === 0 && !section.mayList.includes('run');
}

/**
 * The lines that hold for some Python from `python` on. If none does, a recipe that lists the package still
 * follows them.
 */
function relevantLines(lines: readonly UpstreamDependency[], python: string): UpstreamDependency[] {
  const holding = applyingFrom(python, lines);
  return holding.length > 0 ? holding : [...lines];
}

/** For an entry without a condition: the bounds of all the lines, or of the first if they contradict one another. */
function combinedBounds(lines: readonly UpstreamDependency[]): Specifier[] {
  const all = lines.flatMap(({ specifiers }) => specifiers);
  return toRange(all).length > 0 ? all : (lines[0]?.specifiers ?? []);
}

/** A recipe's conditions are not evaluated, so a conditional entry is matched to upstream's line by its bounds. */
function matchByBounds(
  mine: readonly Specifier[],
  before: readonly UpstreamDependency[],
  after: readonly UpstreamDependency[],
  roundTrip: (specifiers: readonly Specifier[]) => Specifier[],
): { old: Specifier[]; fresh: Specifier[] } | undefined {
  if (before.length <= 1 && after.length === 1)
    return { old: combinedBounds(before), fresh: combinedBounds(after) };
  const [old, another] = before.filter(({ specifiers }) => isSameRange(roundTrip(specifiers), mine));
  const fresh = old && !another ? after.find(({ marker }) => sameMarker(marker, old.marker)) : undefined;
  return old && fresh && { old: old.specifiers, fresh: fresh.specifiers };
}
