import { isUtf8 } from 'node:buffer';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sha256Of } from '../../sources/hashing.js';
import { decodeText, withPlainNewlines } from '../../support/decode.js';
import { type FileToWrite, readIfPresent } from '../../support/files.js';
import type { RecipeFile, Target } from '../../targets/types.js';
import { type Merged, merge } from './merge.js';
import { emptyGeneration, type Generation } from './state.js';
import type { VersionKeeper } from './versions.js';

export const proposalEnding = '.proposed';

/** What brings one target's files on disk up to a new recipe. */
export interface Reconciliation {
  writes: FileToWrite[];
  removals: string[];
  conflicts: { path: string; proposal: string }[];
  /** What to store afterwards. */
  generation: Generation;
}

/** A file as the person left it. */
interface OnDisk {
  text: string;
  /** Gives merged text the file's own line ending. */
  restyle(text: string): string;
}

/** What the merge knows of a target's files. */
interface Rules {
  versions: VersionKeeper;
  isSameLine: Target['isSameLine'];
  /** The pin moves in this run. */
  isNewRelease: boolean;
}

export async function reconcile(
  place: string,
  files: readonly RecipeFile[],
  last: Generation,
  rules: Rules,
): Promise<Reconciliation> {
  const result: Reconciliation = {
    writes: [],
    removals: [],
    conflicts: [],
    generation: emptyGeneration(last.folder),
  };
  const present = files.map(({ path }) => readOnDisk(join(place, path)));

  for (const [index, file] of files.entries()) {
    const [path, mine] = [join(place, file.path), present[index]];
    if (mine) {
      await reconcileFile(result, path, file, mine, last, rules);
      continue;
    }
    result.generation.files.set(file.path, file.content);
    // Deleting a file is a hand edit too, unless the recipe's main file has gone with it.
    const wasDeleted = last.files.has(file.path) && present[0] !== undefined;
    if (!wasDeleted) result.writes.push({ ...file, path });
  }

  for (const [path, text] of last.files) {
    const isObsolete = !files.some((file) => file.path === path);
    if (isObsolete && readOnDisk(join(place, path))?.text === text) result.removals.push(join(place, path));
  }
  return result;
}

function readOnDisk(path: string): OnDisk | undefined {
  const bytes = readIfPresent(path);
  if (!bytes) return undefined;
  const usesCrlf = bytes.includes('\r\n') && isUtf8(bytes);
  return {
    text: decodeText(bytes).text,
    restyle: (text) => (usesCrlf ? text.replaceAll('\n', '\r\n') : text),
  };
}

async function reconcileFile(
  result: Reconciliation,
  path: string,
  file: RecipeFile,
  mine: OnDisk,
  last: Generation,
  { versions, isSameLine, isNewRelease }: Rules,
): Promise<void> {
  const proposal = path + proposalEnding;
  const [base, proposed] = [last.files.get(file.path), last.proposed.get(file.path)];
  let merged = mergeFile(base, mine.text, file, isSameLine);
  // Deleting a proposal says that the person has dealt with it, so it becomes the base. That cannot be so
  // while the file is as it was for the old release, or still names the old version.
  const outdated = isNewRelease ? sha256Of(mine.text) : last.outdated.get(file.path);
  const isDeleted = merged.conflict && proposed !== undefined && !existsSync(proposal);
  const isEdited = (): boolean => last.outdated.get(file.path) !== sha256Of(mine.text);
  if (isDeleted && isEdited() && !(await versions.differ(path, mine.text, proposed)))
    merged = mergeFile(proposed, mine.text, file, isSameLine);

  if (merged.conflict) {
    if (base !== undefined) result.generation.files.set(file.path, base);
    result.generation.proposed.set(file.path, file.content);
    if (outdated !== undefined) result.generation.outdated.set(file.path, outdated);
    result.conflicts.push({ path, proposal });
    const content = await versions.finish(path, mine.text, merged.text);
    if (readOnDisk(proposal)?.text !== content) result.writes.push({ ...file, path: proposal, content });
    return;
  }
  result.generation.files.set(file.path, file.content);
  if (proposed !== undefined && existsSync(proposal)) result.removals.push(proposal);
  if (merged.text !== mine.text)
    result.writes.push({
      ...file,
      path,
      content: mine.restyle(await versions.finish(path, mine.text, merged.text)),
    });
}

function mergeFile(
  base: string | undefined,
  mine: string,
  { content, journal }: RecipeFile,
  isSameLine: Rules['isSameLine'],
): Merged {
  // A user's patch may have other line endings, which reading a file drops.
  const [old, generated] = [base && withPlainNewlines(base), withPlainNewlines(content)];
  if (journal)
    return {
      text: isLogged(generated, old) || isLogged(generated, mine) ? mine : `${generated}\n${mine}`,
      conflict: false,
    };
  return old === undefined
    ? { text: generated, conflict: generated !== mine }
    : merge(old, mine, generated, isSameLine);
}

/**
 * A changelog entry starts with the package and its version, and only the newest counts, so that a downgrade
 * gets an entry too.
 */
function isLogged(entry: string, changelog: string | undefined): boolean {
  const heading = (text: string): string => text.trimStart().split(/\s/, 2).join(' ');
  return changelog !== undefined && heading(changelog) === heading(entry);
}
