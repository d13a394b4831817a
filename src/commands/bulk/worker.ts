// The entry point of a worker thread: it processes each task that it is sent.
import { parentPort, workerData } from 'node:worker_threads';

parentPort?.on('message', async (task) => {
  const { work } = await (workerData.name === 'check'
    ? import('../check/recipe.js')
    : import('./package.js'));
  parentPort?.postMessage(await work.process(task, workerData.shared));
});
