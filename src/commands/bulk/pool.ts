import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import type { Options } from '../../settings/options.js';
import { InputError, messageOf, UsageError } from '../../support/errors.js';
import { shippedPath } from '../../support/shipped.js';
import { withoutCredentials } from '../../support/text.js';

/** What a command does to each of many things. Tasks, outcomes and `shared` are plain data. */
export interface Work<Task, Shared, Outcome> {
  /** Tells worker.ts which module to load. */
  name: 'bulk' | 'check';
  process(task: Task, shared: Shared): Promise<Outcome>;
  failure(task: Task, error: unknown): Outcome;
  /** Puts the callback back among the options, in whichever thread does the work. */
  withActivity(shared: Shared, onActivity: Options['onActivity']): Shared;
}

/** A thread costs about as much to start as this many small packages take. */
const tasksPerThread = 8;
/** For about this many tasks a new thread keeps a second core busy, with V8's compiler and with zlib. */
const tasksToWarmUp = 100;

export function checkJobs(jobs: number | undefined): void {
  if (jobs === undefined || (Number.isInteger(jobs) && jobs >= 1)) return;
  throw new UsageError(`${jobs} is not a number of jobs`, 'Give a whole number, 1 or more.');
}

/** Options without their callbacks and signals, which cannot go to a worker. */
export function sendable<T extends object>(options: T): T {
  const isData = (value: unknown): boolean => typeof value !== 'function' && !(value instanceof AbortSignal);
  return Object.fromEntries(Object.entries(options).filter(([, value]) => isData(value))) as T;
}

/** Why one task failed, for a report. */
export function errorOf(cause: unknown): { message: string; hint: string } {
  const hint = cause instanceof InputError ? cause.hint : 'recipegen itself failed. Please report this.';
  return { message: withoutCredentials(messageOf(cause)), hint };
}

function threadCount(tasks: number, jobs: number | undefined): number {
  const cores = availableParallelism();
  const worthwhile = jobs ?? Math.max(Math.ceil(cores / 2), Math.floor(tasks / tasksToWarmUp));
  return Math.min(cores, worthwhile, Math.ceil(tasks / tasksPerThread));
}

/** Processes tasks `jobs` at a time: in this thread, and in workers where there is enough to do. */
export async function processAll<Task, Shared, Outcome>(
  work: Work<Task, Shared, Outcome>,
  tasks: readonly Task[],
  shared: Shared,
  { jobs, onActivity }: { jobs?: number } & Pick<Options, 'onActivity'>,
  onOutcome: (task: Task, outcome: Outcome) => void,
): Promise<void> {
  const threads = threadCount(tasks.length, jobs);
  // Every lane draws from this one iterator, so each task is taken once.
  const queue = tasks.values();
  const here = work.withActivity(shared, onActivity);
  const lanes = Array.from(
    { length: Math.min(jobs ?? availableParallelism(), tasks.length) },
    async (_, lane) => {
      const inWorker = lane > 0 && lane < threads ? workerLane(work, shared, onActivity) : undefined;
      try {
        for (const task of queue) {
          onOutcome(task, await (inWorker ? inWorker.process(task) : work.process(task, here)));
          // A cached package never waits for anything, and the workers' answers must get their turn.
          if (!inWorker && threads > 1) await setImmediate();
        }
      } finally {
        await inWorker?.close();
      }
    },
  );
  await Promise.all(lanes);
}

function workerLane<Task, Shared, Outcome>(
  { name, failure }: Work<Task, Shared, Outcome>,
  shared: Shared,
  onActivity: Options['onActivity'],
): { process(task: Task): Promise<Outcome>; close(): Promise<unknown> } {
  let worker: Worker | undefined;
  return {
    async process(task) {
      const threads = await import('node:worker_threads');
      worker ??= new threads.Worker(shippedPath('bulk-worker.js'), {
        workerData: { name, shared },
        execArgv: [],
      });
      try {
        worker.postMessage(task);
        for await (const [{ activity, outcome }] of on(worker, 'message')) {
          if (!activity) return outcome;
          onActivity?.(activity);
        }
      } catch (error) {
        // The worker has died, out of memory perhaps. The next task gets a new one.
        worker = undefined;
        return failure(task, error);
      }
    },
    close: async () => worker?.terminate(),
  };
}
