import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const reportUsage = new URL('../bombs/report-usage.mjs', import.meta.url).href;

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Runs a whole process in a new folder, with an empty cache. */
export async function measure(scratch, [program, ...args], { env = {}, memory = false } = {}) {
  const cwd = mkdtempSync(join(scratch, 'run-'));
  const reporting = memory ? { NODE_OPTIONS: `--import ${reportUsage}` } : {};
  const start = performance.now();
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, HOME: cwd, XDG_CACHE_HOME: join(cwd, 'cache'), ...env, ...reporting },
    stdio: ['ignore', 'ignore', 'pipe', memory ? 'pipe' : 'ignore'],
  });
  let [errors, usage] = ['', ''];
  child.stderr.on('data', (text) => (errors = (errors + text).slice(-2000)));
  child.stdio[3]?.on('data', (text) => (usage += text));
  const [status] = await once(child, 'close');
  const seconds = (performance.now() - start) / 1000;
  rmSync(cwd, { recursive: true, force: true });
  // Each thread reports the whole process as it ends, so the last report has the peak.
  const megabytes = memory ? JSON.parse(usage.slice(usage.lastIndexOf('{'))).megabytes : undefined;
  return { seconds, megabytes, status, errors };
}

/** As `measure`, for a run that must succeed. */
export async function measureSuccess(scratch, command, options) {
  const result = await measure(scratch, command, options);
  if (result.status !== 0) throw new Error(`${command.join(' ')} failed:\n${result.errors}`);
  return result;
}

/**
 * The median seconds of each command. They take turns, so that a drift in the machine's speed hits all alike.
 * A first run that finds a cache empty is the slowest, and so not the median.
 */
export async function medians(scratch, commands, runs) {
  const times = commands.map(() => []);
  for (let round = 0; round < runs; round++) {
    for (const [index, command] of commands.entries()) {
      const { seconds } = await measureSuccess(scratch, command);
      times[index].push(seconds);
    }
  }
  return times.map(median);
}

export const asSeconds = (seconds) => `${seconds.toFixed(seconds < 1 ? 3 : 2)} s`;

/** A line of the table for a time that must be at most `most` times another's. */
export function ratioRow(work, ours, otherName, other, most) {
  const ratio = ours / other;
  return {
    work,
    ours: asSeconds(ours),
    other: `${otherName}, ${asSeconds(other)}`,
    result: `${ratio.toFixed(2)}×`,
    target: `at most ${most.toFixed(2)}×`,
    holds: ratio <= most,
  };
}

export function memoryRow(megabytes, most) {
  const ours = `${Math.round(megabytes)} MB`;
  return {
    work: 'its peak memory',
    ours,
    other: '',
    result: '',
    target: `under ${most} MB`,
    holds: megabytes < most,
  };
}
