import { isSameRange } from '../../recipes/bounds.js';
import { entriesFor, entriesIn } from '../../recipes/matching.js';
import type { RecipeDependency, UpstreamDependency } from '../../recipes/types.js';
import { sameMarker } from '../../standards/marker-meaning.js';
import { addEntry } from './additions.js';
import type { UpdateContext } from './context.js';
import { type EntryGroup, isAmong } from './entry-group.js';

/**
 * Whether upstream's marker has changed in a way that the recipe must follow. An entry that ignored the old
 * marker need not.
 */
export function hasNewCondition(
  { section, condition, before, after }: EntryGroup,
  { editor }: UpdateContext,
): boolean {
  const isKnown = (line: UpstreamDependency): boolean =>
    before.some((other) => sameMarker(other.marker, line.marker));
  if (
    before.length === 0 ||
    after.every(isKnown) ||
    section.mustList.length === 0 ||
    section.isGenerated ||
    after[0]?.purpose === 'test'
  )
    return false;
  const isFirstCondition = before.every(({ marker }) => !marker) && after.some(({ marker }) => marker);
  return condition !== undefined || (editor.facts.supportsConditions && isFirstCondition);
}

/**
 * Replaces entries that copied upstream's old lines with its new ones. Returns advice if the packager has
 * changed one.
 */
export function moveConditions(
  { wanted, section, before, after }: EntryGroup,
  context: UpdateContext,
): string | undefined {
  const { editor, upgrade } = context;
  const entries = (): RecipeDependency[] => entriesFor(wanted, entriesIn(editor.facts, section));
  const lineOf = ({ specifiers, condition }: RecipeDependency): UpstreamDependency | undefined => {
    const [line, another] = before.filter(
      (each) =>
        specifiers &&
        isSameRange(specifiers, editor.format.roundTrip(each.specifiers)) &&
        !each.marker === !condition,
    );
    return another ? undefined : line;
  };
  const advice = 'Change the conditions and bounds to match.';
  if (!editor.facts.supportsConditions || !entries().every(lineOf)) return advice;

  for (let entry = entries().find(isOutdated); entry; entry = entries().find(isOutdated)) {
    const count = entries().length;
    const done = `Removed ${entry.package} under its old condition from ${section.name}.`;
    if (
      !editor.attempt(
        editor.format.remove(editor.facts, entry, upgrade),
        done,
        (facts) => entriesFor(wanted, entriesIn(facts, section)).length < count,
      )
    )
      return advice;
  }
  for (const line of after.filter((each) => !isAmong(before, each))) addEntry(line, section, context);
  return undefined;

  function isOutdated(entry: RecipeDependency): boolean {
    const line = lineOf(entry);
    return line !== undefined && !isAmong(after, line);
  }
}
