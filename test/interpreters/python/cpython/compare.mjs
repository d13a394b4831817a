// Reads the lines of cases.py. Fails if the evaluator gives a wrong value as known, or knows too few.
import { readFileSync } from 'node:fs';

const { agrees, evaluateX } = await import('./evaluation.ts');

/** "Unknown" is never wrong, so an evaluator that knew nothing would pass without this. */
const leastKnown = 0.8;
const mostShown = 25;

const cases = readFileSync(0, 'utf8').trim().split('\n').map(JSON.parse);
const results = cases.map(({ code, value }) => ({ code, value, ours: evaluateX(code) }));
const wrong = results.filter(({ ours, value }) => !agrees(ours, value));
const known = results.filter(({ ours }) => !JSON.stringify(ours).includes('"unknown":'));

for (const { code, value, ours } of wrong.sort((a, b) => a.code.length - b.code.length).slice(0, mostShown)) {
  const program = code.split('\n').slice(2).join('\n');
  console.log(`${program}\n  CPython: ${JSON.stringify(value)}\n  ours:    ${JSON.stringify(ours)}\n`);
}
console.log(`${cases.length} programs: ${known.length} wholly known, ${wrong.length} wrong`);
process.exitCode = wrong.length > 0 || known.length < cases.length * leastKnown ? 1 : 0;
