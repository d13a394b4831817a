// For compare.py: reads one SOURCE a line, and prints the library's report on each as one line of JSON.
import { createInterface } from 'node:readline';
import { InputError, metadata } from '../../dist/index.js';

for await (const source of createInterface({ input: process.stdin })) {
  const report = await metadata(source).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    return { problems: [{ severity: 'error', key: '', message: error.message }] };
  });
  console.log(JSON.stringify(report));
}
