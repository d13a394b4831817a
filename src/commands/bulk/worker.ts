// The entry point of a worker thread: it processes each task that it is sent.
import { parentPort, workerData } from 'node:worker_threads';
import type { Work } from './pool.js';

parentPort?.on('message', async (task) => {
  const { work }: { work: Work<unknown, unknown, unknown> } = await (workerData.name === 'check'
    ? import('../check/recipe.js')
    : import('./package.js'));
  const shared = work.withActivity(workerData.shared, (activity) => parentPort?.postMessage({ activity }));
  parentPort?.postMessage({ outcome: await work.process(task, shared) });
});
