import { matchesName } from '../../sources/paths.js';
import { lazy } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';

const linux = new Set([
  'unix',
  'panic="unwind"',
  'target_arch="x86_64"',
  'target_endian="little"',
  'target_env="gnu"',
  'target_family="unix"',
  'target_has_atomic="64"',
  'target_has_atomic="ptr"',
  'target_os="linux"',
  'target_pointer_width="64"',
  'target_vendor="unknown"',
]);

/** Whether the key of a `[target.KEY]` table, a triple or a `cfg(...)` expression, takes in x86-64 Linux. */
export function isForLinux(target: string): boolean {
  if (!target.startsWith('cfg(')) return target === 'x86_64-unknown-linux-gnu';
  const open: { operator: string; values: boolean[] }[] = [{ operator: '', values: [] }];
  for (const [token] of target.replace(/\s/g, '').matchAll(/[^(),]+\(?|\)/g)) {
    const closed = token === ')' ? open.pop() : undefined;
    if (token.endsWith('(')) open.push({ operator: token.slice(0, -1), values: [] });
    else open.at(-1)?.values.push(closed ? combine(closed.operator, closed.values) : linux.has(token));
  }
  return open[0]?.values[0] ?? false;
}

function combine(operator: string, values: boolean[]): boolean {
  if (operator === 'any') return values.includes(true);
  return values.includes(false) === (operator === 'not');
}

const crateLists = lazy(() => shippedJson<{ 'other-platforms': string[] }>('data/needs/crates.json'));

/** The crate serves only another platform, so Linux reaches nothing through it. */
export function isForeignCrate(name: string): boolean {
  return crateLists()['other-platforms'].some((pattern) => matchesName(pattern, name));
}
