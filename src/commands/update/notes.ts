import { join } from 'node:path';
import type { Draft } from '../../recipes/draft.js';
import type { Span } from '../../recipes/types.js';
import { compareText, uniqueBy } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { lineAt, oneLine } from '../../support/text.js';
import type { PlacedNote } from './types.js';

/** Gives each note its file and line, in the order of the files. */
export function placeNotes<T extends Note>(
  notes: readonly (T & { span: Span })[],
  draft: Draft,
  folder: string,
): (Omit<T, 'span'> & PlacedNote)[] {
  const placed = notes.map(({ span, ...note }) => ({
    ...note,
    code: note.code,
    message: oneLine(note.message),
    file: join(folder, span.file),
    line: lineAt(draft.text(span.file) ?? '', span.start),
  }));
  return uniqueBy(
    placed as (Omit<T, 'span'> & PlacedNote)[],
    ({ file, line, message }) => `${file}:${line}:${message}`,
  ).sort((a, b) => compareText(a.file, b.file) || a.line - b.line);
}

export function noteLine({ file, line, message }: PlacedNote): string {
  return `${file}:${line}: ${message}`;
}
