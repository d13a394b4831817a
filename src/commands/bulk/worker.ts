// The entry point of a worker thread: it processes each task that it is sent.
import { parentPort, workerData } from 'node:worker_threads';
import { processPackage } from './package.js';
import type { Task } from './types.js';

parentPort?.on('message', async (task: Task) =>
  parentPort?.postMessage(await processPackage(task, workerData)),
);
