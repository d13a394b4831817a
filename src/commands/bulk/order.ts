import { compareText } from '../../support/collections.js';

interface Visit {
  name: string;
  /** When it was reached, and the earliest visit that it leads back to. */
  index: number;
  low: number;
  pending: string[];
}

/**
 * Orders packages so that each follows what it needs, and names the cycles. This is Tarjan's algorithm,
 * with a stack of its own so that a long chain cannot overflow the call stack.
 */
export function buildOrder(requires: ReadonlyMap<string, readonly string[]>): {
  buildOrder: string[];
  cycles: string[][];
} {
  const groups: string[][] = [];
  const visits = new Map<string, Visit>();
  const placed = new Set<string>();
  const open: string[] = [];
  const path: Visit[] = [];

  const enter = (name: string): void => {
    const pending = (requires.get(name) ?? []).filter((other) => requires.has(other)).reverse();
    const visit = { name, index: visits.size, low: visits.size, pending };
    visits.set(name, visit);
    open.push(name);
    path.push(visit);
  };
  const leave = ({ name, index, low }: Visit): void => {
    path.pop();
    const parent = path.at(-1);
    if (parent) parent.low = Math.min(parent.low, low);
    if (low !== index) return;
    const group = open.splice(open.lastIndexOf(name));
    for (const member of group) placed.add(member);
    groups.push(group.sort(compareText));
  };

  for (const root of [...requires.keys()].sort(compareText)) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.pending.pop();
      if (next === undefined) leave(visit);
      else if (!visits.has(next)) enter(next);
      else if (!placed.has(next)) visit.low = Math.min(visit.low, visits.get(next)?.index ?? visit.low);
    }
  }
  return { buildOrder: groups.flat(), cycles: groups.filter((group) => group.length > 1) };
}
