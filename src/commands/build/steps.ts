import { closeSync, mkdirSync, openSync, rmSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import type { BuildStep } from '../../ecosystems/builder.js';
import { diskError } from '../../support/errors.js';
import { runStep } from './process.js';
import type { BuilderOptions } from './types.js';

const defaultSeconds = 4 * 3600;
/** Node's timers count to 2^31 ms. */
const mostSeconds = 2_000_000;

/** Runs a builder's steps into one log, under one time-out, and says whether all passed. */
export async function runSteps(
  steps: Iterable<BuildStep>,
  path: string,
  { signal, buildTimeout = defaultSeconds }: BuilderOptions,
): Promise<boolean> {
  const log = openLog(path);
  const timeout = AbortSignal.timeout(Math.min(buildTimeout, mostSeconds) * 1000);
  const stop = AbortSignal.any([timeout, ...(signal ? [signal] : [])]);
  try {
    for (const step of steps) {
      if (await runStep(step, log, stop)) continue;
      if (step.onFailure) await runStep({ command: step.onFailure, cwd: step.cwd }, log, stop);
      if (signal?.aborted) writeSync(log, '\nrecipegen: the build was interrupted\n');
      else if (timeout.aborted)
        writeSync(log, `\nrecipegen: the builder was stopped after ${buildTimeout} seconds\n`);
      signal?.throwIfAborted();
      return false;
    }
    return true;
  } finally {
    closeSync(log);
  }
}

function openLog(path: string): number {
  try {
    mkdirSync(dirname(path), { recursive: true });
    rmSync(path, { force: true });
    return openSync(path, 'ax');
  } catch (error) {
    throw diskError('write', path, error);
  }
}
