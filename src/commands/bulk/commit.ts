import { readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf, diskError } from '../../support/errors.js';
import { type FileToWrite, tidy, writeAtomically } from '../../support/files.js';
import { stateFolder } from './state.js';

// Files are staged in a folder of this process's own, so that a kill leaves nothing among the recipes.

const stagingPrefix = (): string => `.staging-${hostname()}-`;
const stagingName = (): string => stagingPrefix() + process.pid;

/**
 * The pin goes first and the bases last. So after a kill at any point, the next run generates the same
 * text again and merges it into whichever files did not get it.
 */
export function commit(
  output: string,
  writes: FileToWrite[],
  removals: readonly string[],
  state: FileToWrite[],
): void {
  const staging = join(stateFolder(output), stagingName());
  if (removals.length === 0) {
    writeAtomically([...writes, ...state], staging);
    return;
  }
  writeAtomically(writes, staging);
  for (const path of removals) {
    try {
      rmSync(path, { force: true });
    } catch (error) {
      throw diskError('write', path, error);
    }
  }
  writeAtomically(state, staging);
}

/** Removes this run's staging folder, and those of runs that were killed. */
export function clearStaging(output: string): void {
  const [folder, prefix] = [stateFolder(output), stagingPrefix()];
  tidy(() => {
    for (const name of readdirSync(folder).filter((each) => each.startsWith(prefix))) {
      const pid = Number(name.slice(prefix.length));
      if (pid === process.pid || !isRunning(pid))
        rmSync(join(folder, name), { recursive: true, force: true });
    }
  });
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 sends nothing: it only tests that the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
