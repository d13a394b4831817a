import { lookUp, uniqueBy } from '../support/collections.js';
import { UsageError } from '../support/errors.js';
import type { Note } from '../support/facts.js';
import { didYouMean } from '../support/nearest.js';
import { generalCodes, type NoteCode, noteMeanings } from '../support/note-codes.js';
import type { Override, Plan, PlanOptions } from './types.js';

/** The notes that a recipe shows: each once, less those that the packager accepted. */
export function openNotes({ accepted }: Pick<Plan, 'accepted'>, notes: readonly Note[]): Note[] {
  const open = notes.filter((note) => !accepted.some((code) => isSameDoubt(code, note.code)));
  return uniqueBy(open, ({ message }) => message);
}

export function isSameDoubt(a: NoteCode, b: NoteCode): boolean {
  return (generalCodes[a] ?? a) === (generalCodes[b] ?? b);
}

export function acceptedCodes(overrides: readonly Override[], options: PlanOptions): NoteCode[] {
  return [
    ...overrides.flatMap(({ accept = [], evidence }) => codesAmong(accept, evidence.file)),
    ...codesAmong(options.accept ?? [], '--accept'),
  ];
}

/** An entry may be `CODE:NAME`, which accepts one finding of `check` and no note. `place` is for the message. */
function codesAmong(entries: readonly string[], place: string): NoteCode[] {
  return entries.flatMap((entry) => {
    const [code = '', name] = entry.trim().toLowerCase().split(':');
    if (lookUp(noteMeanings, code) === undefined)
      throw new UsageError(
        `${place}: no note has the code "${code}"`,
        didYouMean(code, Object.keys(noteMeanings)),
      );
    return name === undefined ? [code as NoteCode] : [];
  });
}
