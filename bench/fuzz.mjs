// Fuzzes our parsers: node bench/fuzz.mjs [--seconds N] [--seed N] [TARGET...]   (after `npm run build`)
//
// A target is a file in bench/fuzz/. It imports from ../../src/ and exports:
//   seeds      valid and sloppy inputs, as strings; their words and signs are the mutator's dictionary
//   run(text)  calls the parser, and may assert properties or be async
// An InputError is a proper refusal. Any other error, a slow input, a hang and a full heap are findings,
// and their inputs are saved in a temporary folder.
import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';

const hangSeconds = 30;
const heapMegabytes = 512;
const longestInput = 200_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string', default: '20' }, seed: { type: 'string', default: '1' } },
});
const allTargets = readdirSync(new URL('fuzz/', import.meta.url)).map((file) => file.replace(/\.mjs$/, ''));
const unknown = positionals.find((name) => !allTargets.includes(name));
if (unknown) {
  console.error(`There is no target ${unknown}. Choose from: ${allTargets.join(', ')}.`);
  process.exit(2);
}

/** Unlike the clock, this stands still while a busy machine keeps us waiting. */
const processorSeconds = () => process.cpuUsage().user / 1e6;

/** Runs one target in a worker. The input under test is in shared memory, so it outlives a crash. */
function fuzz(target) {
  const progress = new Int32Array(new SharedArrayBuffer(8));
  const current = new SharedArrayBuffer(2 * longestInput);
  const worker = new Worker(new URL('fuzz-worker.mjs', import.meta.url), {
    workerData: { target, seconds: Number(values.seconds), seed: Number(values.seed), progress, current },
    resourceLimits: { maxOldGenerationSizeMb: heapMegabytes, stackSizeMb: 1 },
  });
  const findings = [];
  const fatal = (cause) =>
    findings.push({ cause, input: Buffer.from(current).toString('utf16le', 0, progress[1]) });
  let inputsSeen = -1;
  const start = processorSeconds();
  let lastAnswer = start;
  const watchdog = setInterval(() => {
    if (progress[0] !== inputsSeen) [inputsSeen, lastAnswer] = [progress[0], processorSeconds()];
    if (processorSeconds() - lastAnswer < hangSeconds) return;
    clearInterval(watchdog);
    fatal(`no answer in ${hangSeconds} s`);
    worker.terminate();
  }, 1000);
  worker.on('message', (finding) => findings.push(finding));
  worker.on('error', (error) => fatal(error.message));
  return new Promise((resolve) => {
    worker.on('exit', () => {
      clearInterval(watchdog);
      resolve({ inputs: progress[0], findings, seconds: Math.round(processorSeconds() - start) });
    });
  });
}

let folder;
for (const target of positionals.length > 0 ? positionals : allTargets) {
  const { inputs, findings, seconds } = await fuzz(target);
  console.log(`${target}: ${inputs} inputs in ${seconds} s of processor time, ${findings.length} findings`);
  for (const [index, { cause, input }] of findings.entries()) {
    folder ??= mkdtempSync(join(tmpdir(), 'recipegen-fuzz-'));
    const file = join(folder, `${target}-${index}.txt`);
    writeFileSync(file, input);
    console.log(
      `  ${cause}\n    ${JSON.stringify(input.slice(0, 200))} (${input.length} characters, ${file})`,
    );
    process.exitCode = 1;
  }
}
