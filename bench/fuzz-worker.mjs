// One target's loop for fuzz.mjs: mutate a seed, run it, and report each kind of failure once.
import { parentPort, workerData } from 'node:worker_threads';
import '../scripts/typescript.mjs';

const { target, seconds, seed, progress, current } = workerData;
const { seeds, run } = await import(`./fuzz/${target}.mjs`);
const { InputError } = await import('../src/support/errors.js');

const slowMilliseconds = 1000;
const shared = Buffer.from(current);
const longestInput = shared.length / 2;
const awkward = [...'\0\t\n\r \x1b"\'\\%$#()[]{}é\u2028\ud800😀', '__proto__', 'constructor', '9'.repeat(30)];
const dictionary = [
  ...new Set([...seeds.flatMap((text) => text.match(/\w+|[^\w\s]{1,3}|\s+/g) ?? []), ...awkward]),
];

let state = Math.imul(seed, 0x9e3779b1) || 1;
/** A seeded whole number below `limit`, by xorshift. */
function below(limit) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) % limit;
}

const pick = (items) => items[below(items.length)];

function split(text, longest) {
  const start = below(text.length + 1);
  const end = start + 1 + below(longest);
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}

const edits = [
  () => '',
  () => pick(dictionary),
  (piece) => pick(dictionary) + piece,
  (piece) => piece.repeat(2 + below(4)),
  () => split(pick(seeds), 60)[1],
];
// Long runs and deep nests show patterns that backtrack and recursion without a bound.
const flood = (piece) =>
  piece.repeat(Math.ceil(pick([800, 800, 20_000, longestInput * 0.9]) / (piece.length || 1)));

function nextInput() {
  let text = pick(seeds);
  const count = 1 + below(4);
  const floodAt = below(20) === 0 ? below(count) : -1;
  for (let step = 0; step < count; step++) {
    const [before, piece, after] = split(text, pick([1, 3, 8, 40]));
    text =
      before +
      (step === floodAt ? flood(pick([piece, pick(dictionary)])) + piece : pick(edits)(piece)) +
      after;
  }
  return text.slice(0, longestInput);
}

/** What went wrong, if anything. Time is the processor's, so that a busy machine finds no more. */
async function failureOf(text) {
  progress[1] = shared.write(text, 'utf16le');
  progress[0]++;
  const start = process.cpuUsage();
  try {
    await run(text);
  } catch (error) {
    if (!(error instanceof InputError)) {
      const place = /[\w-]+\.(?:ts|mjs):\d+/.exec(error?.stack)?.[0];
      return { kind: `${error?.name} near ${place}`, detail: String(error?.message).slice(0, 200) };
    }
  }
  const spent = Math.round(process.cpuUsage(start).user / 1000);
  return spent > slowMilliseconds ? { kind: 'slow', detail: `${spent} ms` } : undefined;
}

/** Cuts out ever smaller pieces for as long as the failure stays the same. */
async function shrink(text, kind) {
  const deadline = Date.now() + 3000;
  let smallest = text;
  for (let size = text.length >> 1; size > 0; size >>= 1) {
    for (let start = 0; start < smallest.length && Date.now() < deadline; ) {
      const shorter = smallest.slice(0, start) + smallest.slice(start + size);
      if ((await failureOf(shorter))?.kind === kind) smallest = shorter;
      else start += size;
    }
  }
  return smallest;
}

const reported = new Set();
const untried = [...seeds];
for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; ) {
  const input = untried.shift() ?? nextInput();
  const { kind, detail } = (await failureOf(input)) ?? {};
  if (kind === undefined || reported.has(kind)) continue;
  reported.add(kind);
  parentPort.postMessage({
    cause: `${kind}: ${detail}`,
    input: kind === 'slow' ? input : await shrink(input, kind),
  });
}
