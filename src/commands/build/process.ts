import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BuildStep } from '../../ecosystems/builder.js';
import { codeOf, InputError } from '../../support/errors.js';
import { tidy } from '../../support/files.js';

/** How long a builder gets to unmount and clean up before it is killed. */
const graceMs = 5000;
const pollMs = 50;
/** Marks a build's processes, so that one which has left its parent and its group is still found. */
const markVariable = 'RECIPEGEN_BUILD_ID';

/** Runs a step with all its output going to a file, and says whether it passed. None of its processes outlives it. */
export async function runStep(
  { command: [program = '', ...args], cwd }: BuildStep,
  log: number,
  signal: AbortSignal,
): Promise<boolean> {
  if (signal.aborted) return false;
  const mark = randomUUID();
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, [markVariable]: mark },
    stdio: ['ignore', log, log],
    detached: true,
  });
  let abort = (): void => {};
  try {
    return await new Promise<boolean>((resolve, reject) => {
      abort = () => resolve(false);
      signal.addEventListener('abort', abort);
      child.on('exit', (status) => resolve(status === 0));
      child.on('error', (error) => reject(cannotStart(program, error)));
    });
  } finally {
    signal.removeEventListener('abort', abort);
    if (child.pid !== undefined) await stop(child.pid, mark);
  }
}

function cannotStart(program: string, error: Error): InputError {
  const cause = codeOf(error) === 'ENOENT' ? 'there is no such program' : error.message;
  return new InputError(
    `cannot run ${program}: ${cause}`,
    'Check its path and that it is executable. No shell reads the command.',
  );
}

async function stop(leader: number, mark: string): Promise<void> {
  const known = new Set<number>();
  const send = (signal: NodeJS.Signals): void => {
    for (const pid of [-leader, ...living(leader, mark, known)]) tidy(() => process.kill(pid, signal));
  };
  for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
    send(signal);
    for (let waited = 0; waited < graceMs && living(leader, mark, known).length > 0; waited += pollMs)
      await sleep(pollMs);
  }
}

/** The processes in the step's session, with its mark, or descended from those. Adds them to `known`. */
function living(leader: number, mark: string, known: Set<number>): number[] {
  const processes = listProcesses();
  for (let count = -1; count !== known.size; ) {
    count = known.size;
    for (const { pid, parent, session, environment } of processes)
      if (session === leader || known.has(parent) || environment.includes(mark)) known.add(pid);
  }
  return processes.map(({ pid }) => pid).filter((pid) => known.has(pid));
}

/** Empty where there is no /proc. The process group is then all that can be reached. */
function listProcesses(): { pid: number; parent: number; session: number; environment: string }[] {
  const read = (path: string): string => {
    try {
      return readFileSync(path, 'latin1');
    } catch {
      return '';
    }
  };
  const pids = process.platform === 'linux' ? readdirSync('/proc').filter((name) => /^\d+$/.test(name)) : [];
  return pids.flatMap((pid) => {
    const [state, parent, , session] = read(`/proc/${pid}/stat`)
      .replace(/^.*\) /s, '')
      .split(' ');
    if (!state || state === 'Z') return [];
    return {
      pid: Number(pid),
      parent: Number(parent),
      session: Number(session),
      environment: read(`/proc/${pid}/environ`),
    };
  });
}
