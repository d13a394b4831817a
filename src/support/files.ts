import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { type DecodedText, decodeText } from './decode.js';
import { codeOf, diskError } from './errors.js';

export interface FileToWrite {
  path: string;
  content: string | Uint8Array;
  executable?: boolean;
}

/** Reads a file that the user named, in whatever encoding it was saved. */
export function readUserFile(path: string): DecodedText {
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    throw diskError('read', path, error);
  }
}

export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw diskError('read', path, error);
  }
}

/**
 * Writes every file beside its place, or in `staging`, and only then renames them in order. So a full disk
 * changes nothing, and a kill leaves each file whole.
 */
export function writeAtomically(files: readonly FileToWrite[], staging?: string): void {
  const staged: { temporary: string; path: string }[] = [];
  const newFolders: string[] = [];
  let current = '';
  try {
    for (const { path, content, executable } of files) {
      current = path;
      makeFolder(dirname(path), newFolders);
      if (staging !== undefined) makeFolder(staging, []);
      const temporary = join(
        staging ?? dirname(path),
        `.${basename(path).slice(0, 100)}.${randomUUID()}.part`,
      );
      staged.push({ temporary, path });
      writeFileSync(temporary, content, { mode: executable ? 0o755 : 0o644, flag: 'wx' });
    }
    for (const { temporary, path } of staged) {
      current = path;
      renameSync(temporary, path);
    }
  } catch (error) {
    for (const { temporary } of staged) tidy(() => rmSync(temporary, { force: true }));
    for (const folder of newFolders.reverse()) tidy(() => rmdirSync(folder));
    throw diskError('write', current, error);
  }
}

/** Adds the folders that it makes to `made`, outermost first. Node's recursive mkdir reports most failures as ENOENT. */
function makeFolder(path: string, made: string[]): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path), made);
  try {
    mkdirSync(path);
    made.push(path);
  } catch (error) {
    // Another run may have made it meanwhile.
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

/** A step of cleaning up, whose failure is not worth a message. */
export function tidy(step: () => void): void {
  try {
    step();
  } catch {
    // What made it fail has been reported by the work itself.
  }
}

/** A shell leaves `~` as it is in a file, in a variable and after `--flag=`. */
export function expandHome(path: string): string {
  return path.replace(/^~(?=\/|$)/, () => homedir());
}

/** For another tool's file, which that tool too passes over if it cannot read it. */
export function readIfReadable(path: string): string {
  try {
    return existsSync(path) ? decodeText(readFileSync(path)).text : '';
  } catch {
    return '';
  }
}
