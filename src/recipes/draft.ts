import { compareText, groupBy, remembered } from '../support/collections.js';
import { type DecodedFile, decodeFile, encodeFile } from './encoding.js';
import type { Store } from './store.js';
import type { Edit, RecipeTexts, Span } from './types.js';

/** A recipe's files with edits laid over them, in memory. An edit gives a new draft. */
export class Draft implements RecipeTexts {
  readonly main: string;
  readonly store: Store;
  #saved = new Map<string, DecodedFile | undefined>();
  #edited = new Map<string, string>();

  constructor(store: Store, main: string) {
    this.store = store;
    this.main = main;
  }

  text(file: string): string | undefined {
    return this.#edited.get(file) ?? this.#original(file)?.text;
  }

  list(): string[] {
    return this.store.list();
  }

  /** Undefined if two of the edits overlap. */
  with(edits: readonly Edit[]): Draft | undefined {
    const next = new Draft(this.store, this.main);
    next.#saved = this.#saved;
    next.#edited = new Map(this.#edited);
    for (const [file, own] of groupBy(edits, (edit) => edit.file)) {
      const old = this.text(file) ?? '';
      let [text, done] = ['', 0];
      for (const { start, end, text: added } of own.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
        if (start < done) return undefined;
        text += old.slice(done, start) + this.#inEncodingOf(file, added);
        done = end;
      }
      next.#edited.set(file, text + old.slice(done));
    }
    return next;
  }

  changes(): { file: string; before: Buffer; after: Buffer }[] {
    return [...this.#edited]
      .sort(([a], [b]) => compareText(a, b))
      .flatMap(([file, text]) => {
        const saved = this.#original(file);
        if (!saved || saved.text === text) return [];
        return [{ file, before: encodeFile(saved), after: encodeFile({ ...saved, text }) }];
      });
  }

  #original(file: string): DecodedFile | undefined {
    return remembered(this.#saved, file, () => {
      const bytes = this.store.read(file);
      return bytes && decodeFile(bytes);
    });
  }

  /** Every format is meant to be UTF-8, so a name that we add to a file with stray bytes is too. */
  #inEncodingOf(file: string, text: string): string {
    return this.#original(file)?.encoding === 'latin1' ? Buffer.from(text).toString('latin1') : text;
  }
}

/** Where a span lies after some edits. */
export function shifted(span: Span, edits: readonly Edit[]): Span {
  const growth = edits
    .filter(({ file, end }) => file === span.file && end <= span.start)
    .reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
  return { ...span, start: span.start + growth, end: span.end + growth };
}
