import { join } from 'node:path';
import { type Draft, shifted } from '../../recipes/draft.js';
import type { OpenRecipe } from '../../recipes/find.js';
import type { Edits, RecipeFacts, RecipeFormat, Span } from '../../recipes/types.js';
import { InputError, unlessInvalid } from '../../support/errors.js';
import type { Note } from '../../support/facts.js';
import { oneLine } from '../../support/text.js';
import { placeNotes } from './notes.js';
import type { PlacedNote } from './types.js';

/** The recipe is read again after each step, and a hostile release may have thousands of requirements. */
const mostSteps = 300;

/** Changes a recipe one step at a time. A step counts only if the result reads as it was meant to. */
export class RecipeEditor {
  readonly format: RecipeFormat;
  readonly folder: string;
  readonly applied: string[] = [];
  draft: Draft;
  facts: RecipeFacts;
  #notes: (Note & { span: Span })[] = [];
  #steps = 0;
  readonly #accepted: readonly Note['code'][];

  constructor({ format, folder, draft, facts }: OpenRecipe, accepted: readonly Note['code'][]) {
    this.#accepted = accepted;
    this.format = format;
    this.folder = folder;
    this.draft = draft;
    this.facts = facts;
  }

  /**
   * Makes the edits, if `confirm` accepts the result. False if they are undefined or refused. `done` goes
   * into the report.
   */
  attempt(
    edits: Edits,
    done: string | undefined,
    confirm: (facts: RecipeFacts) => boolean = () => true,
  ): boolean {
    if (edits?.length === 0) return true;
    if (++this.#steps > mostSteps)
      throw new InputError(`the update takes over ${mostSteps} changes`, 'Generate a new recipe instead.');
    const draft = edits && this.draft.with(edits);
    const facts = draft && unlessInvalid(() => this.format.read(draft));
    if (!edits || !draft || !facts || !confirm(facts)) return false;
    [this.draft, this.facts] = [draft, facts];
    this.#notes = this.#notes.map((note) => ({ ...note, span: shifted(note.span, edits) }));
    if (done !== undefined) this.applied.push(oneLine(done));
    return true;
  }

  /** For a change that is left to the packager. */
  noteUnapplied(span: Span, message: string): void {
    this.note('change-not-applied', span, message);
  }

  /** `span` is a place in the recipe as it is at this step. */
  note(code: Note['code'], span: Span, message: string): void {
    if (!this.#accepted.includes(code)) this.#notes.push({ code, span, message });
  }

  /** The file with the version comes last: if writing is cut short, the recipe is still seen to be old. */
  changes(): { path: string; before: Buffer; after: Buffer }[] {
    const isLast = (file: string): number => Number(file === this.facts.versionSpan.file);
    const changes = this.draft.changes().sort((a, b) => isLast(a.file) - isLast(b.file));
    return changes.map(({ file, ...bytes }) => ({ path: join(this.folder, file), ...bytes }));
  }

  notes(): PlacedNote[] {
    return placeNotes(this.#notes, this.draft, this.folder);
  }
}
