import { isUtf8 } from 'node:buffer';
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { compareText, groupBy, remembered } from '../support/collections.js';
import { codeOf, diskError, InputError } from '../support/errors.js';
import type { Edit, RecipeTexts, Span } from './types.js';

/** No recipe comes near it, and a long changelog stays below. */
const largestFile = 8 * 1024 * 1024;

/** A file's text, and what gives its bytes back. */
interface DecodedFile {
  text: string;
  /** Latin-1 maps each byte to a character, so it keeps any file that is not UTF-8. */
  encoding: 'utf8' | 'latin1';
  byteOrderMark: string;
  lineEnding: '\n' | '\r\n';
}

export function decodeFile(bytes: Buffer): DecodedFile {
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  const whole = bytes.toString(encoding);
  const byteOrderMark = /^(?:\uFEFF|\xEF\xBB\xBF)?/.exec(whole)?.[0] ?? '';
  const text = whole.slice(byteOrderMark.length);
  // Where endings are mixed, each \r stays in the text, and the readers take it for a space.
  return text.includes('\r\n') && !/(?<!\r)\n/.test(text)
    ? { text: text.replaceAll('\r\n', '\n'), encoding, byteOrderMark, lineEnding: '\r\n' }
    : { text, encoding, byteOrderMark, lineEnding: '\n' };
}

export function encodeFile({ text, encoding, byteOrderMark, lineEnding }: DecodedFile): Buffer {
  return Buffer.from(byteOrderMark + text.replaceAll('\n', lineEnding), encoding);
}

/** Where a draft's files come from. */
export interface Store {
  read(file: string): Buffer | undefined;
  list(): string[];
}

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

/** A recipe may name any path, so nothing is read that lies outside `root`, even by a link. */
export function folderStore(folder: string, root = folder): Store {
  return {
    list: () => readdirSync(folder).sort(compareText),
    read(file) {
      const path = join(folder, file);
      try {
        const stats = statSync(path);
        if (!stats.isFile() || !realpathSync(path).startsWith(join(realpathSync(root), sep)))
          return undefined;
        if (stats.size <= largestFile) return readFileSync(path);
      } catch (error) {
        if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'].includes(codeOf(error) ?? ''))
          return undefined;
        throw diskError('read', path, error);
      }
      throw new InputError(`${path} is too large to be part of a recipe`, 'Check that it is the right file.');
    },
  };
}

export function memoryStore(files: ReadonlyMap<string, string | Buffer>): Store {
  return {
    list: () => [...files.keys()].filter((file) => !file.includes('/')),
    read(file) {
      const content = files.get(file);
      return content === undefined ? undefined : Buffer.from(content);
    },
  };
}
