import { isSameDoubt } from '../../plan/notes.js';
import type { Plan } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import { sortedUnique } from '../../support/collections.js';
import { type Note, placeOf } from '../../support/facts.js';
import { existingRecipeCodes } from '../../support/note-codes.js';
import { listOf } from '../../support/text.js';

/**
 * A warning for each code that the packager accepted and that no note has.
 * `notesWith` makes the recipe again under other options, and is called only if something was accepted.
 */
export async function unusedAccepts(
  plan: Plan,
  options: Options,
  notesWith: (options: Options) => Promise<Note[]>,
): Promise<string[]> {
  const { accept: flags = [], overrides = [] } = options;
  const entries = [
    { place: '--accept', accept: flags },
    ...overrides
      .filter(({ evidence }) => plan.overrides.some((applied) => applied.evidence === evidence))
      .map(({ evidence, accept = [] }) => ({ place: placeOf(evidence), accept })),
  ].flatMap(({ place, accept }) =>
    sortedUnique(plan.accepted)
      .filter((code) => accept.some((written) => written.trim().toLowerCase() === code))
      .filter((code) => !existingRecipeCodes.includes(code))
      .map((code) => ({ place, code })),
  );
  if (entries.length === 0) return [];

  const notes = await notesWith({
    ...options,
    accept: [],
    overrides: overrides.map((entry) => ({ ...entry, accept: [] })),
  });
  const drawn = sortedUnique(notes.map(({ code }) => code));
  const open = drawn.filter((code) => !plan.accepted.some((accepted) => isSameDoubt(accepted, code)));
  const hint =
    open.length > 0 ? `Did you mean ${listOf(open, 'or')}?` : 'Remove it, unless another target needs it.';
  return entries
    .filter(({ code }) => !drawn.some((other) => isSameDoubt(code, other)))
    .map(({ place, code }) => `${place} names the note "${code}", which this recipe does not have. ${hint}`);
}
