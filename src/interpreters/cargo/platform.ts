import { matchesName } from '../../sources/globs.js';
import { lazy } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';

const rustc = lazy(() => shippedJson<{ 'linux-cfg': string[] }>('data/needs/cargo.json'));

/** Whether the key of a `[target.KEY]` table, a triple or a `cfg(...)` expression, applies to x86-64 Linux. */
export function isForLinux(target: string): boolean {
  if (!target.startsWith('cfg(')) return target === 'x86_64-unknown-linux-gnu';
  const open: { operator: string; values: boolean[] }[] = [{ operator: '', values: [] }];
  for (const [token] of target.replace(/\s/g, '').matchAll(/[^(),]+\(?|\)/g)) {
    const closed = token === ')' ? open.pop() : undefined;
    if (token.endsWith('(')) open.push({ operator: token.slice(0, -1), values: [] });
    else
      open
        .at(-1)
        ?.values.push(
          closed ? combine(closed.operator, closed.values) : rustc()['linux-cfg'].includes(token),
        );
  }
  return open[0]?.values[0] ?? false;
}

function combine(operator: string, values: boolean[]): boolean {
  if (operator === 'any') return values.includes(true);
  return values.includes(false) === (operator === 'not');
}

const crateLists = lazy(() => shippedJson<{ 'other-platforms': string[] }>('data/needs/crates.json'));

/** The crate is only for another platform, so a Linux build needs neither it nor its dependencies. */
export function isForeignCrate(name: string): boolean {
  return crateLists()['other-platforms'].some((pattern) => matchesName(pattern, name));
}
