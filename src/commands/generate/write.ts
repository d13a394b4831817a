import { rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { diskError, InputError } from '../../support/errors.js';
import { readIfPresent, tidy, writeAtomically } from '../../support/files.js';
import { listOf } from '../../support/text.js';
import type { RecipeFile } from '../../targets/types.js';
import type { Generated } from './index.js';
import { withHistory } from './journal.js';
import { isAsWritten, keepCopy, lastWritten, recordWritten, staleFiles } from './stale.js';

export type RecipeToWrite = Pick<Generated, 'files' | 'archive' | 'otherPaths'>;

export interface WriteOptions {
  /** Replace files that differ, and remove those of an earlier run that the recipe no longer has. */
  force?: boolean;
  /** The cache remembers which files are ours. */
  cacheDir?: string;
}

export interface WrittenFile {
  path: string;
  changed: boolean;
  removed?: true;
  /** A removed file that may hold a person's work is kept here. */
  copy?: string;
}

/** What writing a recipe would do to one file. Undefined stands for no file. */
export interface FileChange {
  /** Relative to the recipe's folder. */
  path: string;
  before: Uint8Array | undefined;
  after: Uint8Array | undefined;
  changed: boolean;
  executable?: boolean;
  /** Of a file that is there: whether we know that we wrote it as it is. */
  isOurs?: boolean;
}

export function changesFor(recipe: RecipeToWrite, folder: string, options: WriteOptions): FileChange[] {
  const given: (Omit<RecipeFile, 'content'> & { content: string | Uint8Array })[] = [
    ...recipe.files,
    ...(recipe.archive ? [recipe.archive] : []),
  ];
  const record = lastWritten(recipe, folder, options);
  const written = given.map(({ path, content, executable, journal }): FileChange => {
    const before = readIfPresent(join(folder, path));
    const fresh = Buffer.from(content);
    const after = journal && before ? withHistory(fresh, before) : fresh;
    const isOurs = before && isAsWritten(record, path, before);
    return { path, before, after, executable, changed: !before?.equals(after), isOurs };
  });
  const stale = staleFiles(recipe, folder, record);
  return [
    ...written,
    ...stale.map(({ path, content }) => ({
      path,
      before: content,
      after: undefined,
      changed: true,
      isOurs: isAsWritten(record, path, content),
    })),
  ];
}

/** Writes a recipe under `folder`, all of it or nothing. A file that exists and differs stops it, unless `force` is set. */
export function writeRecipe(
  recipe: RecipeToWrite,
  folder: string,
  options: WriteOptions = {},
): WrittenFile[] {
  const all = changesFor(recipe, folder, options);
  // Without force, a stale file that may be a person's own stays, and does not stop the run.
  const changes = all.filter((change) => change.after || change.isOurs || options.force);
  const inTheWay = changes.filter((change) => change.before && change.changed);
  if (inTheWay.length > 0 && !options.force) {
    throw new InputError(
      `${listOf(inTheWay.map(({ path }) => join(folder, path)))} ${inTheWay.length === 1 ? 'exists and differs' : 'exist and differ'}, so nothing was written`,
      'See how with --dry-run. Pass --force to replace, or -o DIR to write elsewhere. "recipegen update" keeps hand edits.',
    );
  }
  const results = changes.map(({ path, changed, before, after, isOurs }): WrittenFile => {
    const file = { path: join(folder, path), changed };
    if (after || !before) return file;
    return { ...file, removed: true, ...(!isOurs && { copy: keepCopy(path, before, options) }) };
  });
  writeAtomically(
    changes.flatMap(({ path, after, changed, executable }) =>
      after && changed ? { path: join(folder, path), content: after, executable } : [],
    ),
  );
  for (const { path, after } of changes) if (!after) remove(folder, path);
  if (changes.length === all.length) recordWritten(recipe, folder, options);
  return results;
}

/** Removes a file, and the folders that this leaves empty. */
function remove(folder: string, path: string): void {
  try {
    rmSync(join(folder, path), { force: true });
  } catch (error) {
    throw diskError('write', join(folder, path), error);
  }
  for (let above = dirname(path); above !== '.'; above = dirname(above))
    tidy(() => rmdirSync(join(folder, above)));
}
