import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { shippedPath } from '../../support/shipped.js';
import { failure, processPackage } from './package.js';
import type { Outcome, Run, Task } from './types.js';

/** A thread costs about as much to start as this many small packages take. */
const tasksPerThread = 8;

/** Processes tasks `jobs` at a time: in this thread, and in workers where there is enough to do. */
export async function processAll(
  tasks: readonly Task[],
  run: Run,
  jobs: number,
  onOutcome: (task: Task, outcome: Outcome) => void,
): Promise<void> {
  const threads = Math.min(availableParallelism(), Math.ceil(tasks.length / tasksPerThread));
  // Every lane draws from this one iterator, so each task is taken once.
  const queue = tasks.values();
  const lanes = Array.from({ length: Math.min(jobs, tasks.length) }, async (_, lane) => {
    const inWorker = lane > 0 && lane < threads ? workerLane(run) : undefined;
    try {
      for (const task of queue) {
        onOutcome(task, await (inWorker ? inWorker.process(task) : processPackage(task, run)));
        // A cached package never waits for anything, and the workers' answers must get their turn.
        if (!inWorker && threads > 1) await setImmediate();
      }
    } finally {
      await inWorker?.close();
    }
  });
  await Promise.all(lanes);
}

function workerLane(run: Run): { process(task: Task): Promise<Outcome>; close(): Promise<unknown> } {
  let worker: Worker | undefined;
  return {
    async process(task) {
      const threads = await import('node:worker_threads');
      worker ??= new threads.Worker(shippedPath('bulk-worker.js'), { workerData: run, execArgv: [] });
      try {
        worker.postMessage(task);
        return (await once(worker, 'message'))[0];
      } catch (error) {
        // The worker has died, out of memory perhaps. The next task gets a new one.
        worker = undefined;
        return failure(task.entry, error);
      }
    },
    close: async () => worker?.terminate(),
  };
}
