// Adds, removes and bounds an entry of a field, in the layout that the field has.

import type { Specifier } from '../../standards/types.js';
import { restrictionsOf } from '../../targets/debian/bounds.js';
import { isSameRange } from '../bounds.js';
import { allOrNone } from '../certain.js';
import { insertion, insertLines, removeLines, surroundings, textOf } from '../lines.js';
import type { Edit, Edits, NonEmpty, RecipeTexts, Span } from '../types.js';
import { boundsIn, type ControlField, entriesOf, type Relation } from './control.js';

/** `>= 1` and `<< 2~`. An exclusion takes a pair of alternatives, which people leave out. */
export function plainRestrictions(specifiers: readonly Specifier[], epoch: string): string[] {
  return (restrictionsOf(specifiers, epoch) ?? []).flatMap((choices) =>
    choices.length === 1 ? choices : [],
  );
}

export function insertEntries(
  texts: RecipeTexts,
  field: ControlField,
  neighbour: Span,
  side: 'before' | 'after',
  entries: readonly string[],
): Edit[] {
  const { before, after } = surroundings(texts, neighbour);
  const separator = separatorAt(texts, field, neighbour);
  if (/^\s+$/.test(before) && /^\s*,$/.test(after))
    return [
      insertLines(
        texts,
        neighbour,
        side,
        entries.map((entry) => `${before}${entry},`),
      ),
    ];
  return side === 'before'
    ? [insertion(neighbour.file, neighbour.start, entries.map((entry) => entry + separator).join(''))]
    : [insertion(neighbour.file, neighbour.end, entries.map((entry) => separator + entry).join(''))];
}

/** The comma and spacing after an entry, or before it if it is the last. */
function separatorAt(texts: RecipeTexts, field: ControlField, { start }: Span): string {
  const spans = entriesOf(field).map(({ span }) => span);
  const index = Math.min(
    spans.findIndex((span) => span.start === start),
    spans.length - 2,
  );
  const [left, right] = [spans[index], spans[index + 1]];
  const between = left && right ? textOf(texts, { ...left, start: left.end, end: right.start }) : ', ';
  return between.replace(/\n#.*/g, '');
}

export function removeEntry(texts: RecipeTexts, { field, span }: Relation): Edits {
  const spans = entriesOf(field).map((entry) => entry.span);
  const index = spans.findIndex(({ start }) => start === span.start);
  const [previous, next] = [spans[index - 1], spans[index + 1]];
  const { before, after } = surroundings(texts, span);
  if (!previous && !next)
    return textOf(texts, field.span).includes('#') ? undefined : [removeLines(texts, field.span)];
  if (/^\s+$/.test(before) && /^\s*,$/.test(after)) return [removeLines(texts, span)];
  // It goes with the comma that shares its line, and otherwise with the one before it.
  const takesNext = next && (!previous || !/^\s*,?$/.test(after));
  const gone = takesNext ? { ...span, end: next.start } : { ...span, start: previous?.end ?? span.start };
  return textOf(texts, gone).includes('\n#') ? undefined : [{ ...gone, text: '' }];
}

/** A restriction that stays keeps its text, with any revision. */
export function setRestrictions(
  texts: RecipeTexts,
  entries: NonEmpty<Relation>,
  specifiers: Specifier[],
  epoch: string,
): Edits {
  const [first] = entries;
  const spell = ({ parts }: Relation, restriction: string | undefined): string => {
    const same = entries.find(
      (entry) => restriction && isSameRange(entry.specifiers ?? [], boundsIn([restriction]) ?? []),
    );
    return parts.name + (same?.parts.restriction ?? (restriction ? ` (${restriction})` : '')) + parts.rest;
  };
  const restrictions = plainRestrictions(specifiers, epoch);
  if (first.parts.restriction.includes('<') && entries.length > 1) restrictions.reverse();
  const edits = entries.map((entry, index) =>
    index > 0 && index >= restrictions.length
      ? removeEntry(texts, entry)
      : [{ ...entry.span, text: spell(entry, restrictions[index]) }],
  );
  const more = restrictions.slice(entries.length).map((restriction) => spell(first, restriction));
  const added = more.length > 0 ? insertEntries(texts, first.field, first.span, 'after', more) : [];
  return allOrNone([...edits, added]);
}
