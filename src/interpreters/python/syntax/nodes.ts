import { isRecord } from '../../../support/collections.js';
/** Every node of a piece of syntax. The bodies of the functions that it defines are left out. */
export function nodesIn(syntax: unknown): Record<string, unknown>[] {
  const nodes = new Set([syntax]);
  for (const node of nodes) {
    if (typeof node === 'object' && node !== null) for (const child of Object.values(node)) nodes.add(child);
  }
  return [...nodes].filter(isRecord);
}
