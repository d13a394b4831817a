import type { Requirement } from '../standards/types.js';
import { placeOf, unknown } from '../support/facts.js';
import { type Claim, type Claims, seen } from './claims.js';

/**
 * Where the believed source lists nothing and another lists something, one of them is wrong. What the other
 * lists is then kept, as a doubt.
 */
export function crossChecked(claims: Claims, others: readonly Claims[]): Claims {
  const isListed = (extras: Record<string, Requirement[]>): boolean =>
    Object.values(extras).some((list) => list.length > 0);
  return {
    ...claims,
    run: checked(
      claims.run,
      others.map(({ run }) => run),
      (list) => list.length > 0,
    ),
    extras: checked(
      claims.extras,
      others.map(({ extras }) => extras),
      isListed,
    ),
    layout: checked(
      claims.layout,
      others.map(({ layout }) => layout),
      ({ files, names }) => files.size + names.length > 0 || claims.extensionModules !== undefined,
    ),
    entryPoints: checked(
      claims.entryPoints,
      others.map(({ entryPoints }) => entryPoints),
      (entries) => entries.some(({ group }) => group.endsWith('_scripts')),
    ),
  };
}

export function checked<T>(
  believed: Claim<T> | undefined,
  others: readonly (Claim<T> | undefined)[],
  listsSome: (value: T) => boolean,
): Claim<T> | undefined {
  if (!believed?.known || listsSome(believed.value)) return believed;
  const other = others.find((claim) => claim?.known && listsSome(claim.value));
  if (!other?.known) return believed;
  const [silent, speaking] = [believed, other].map(({ evidence: [first] }) =>
    first ? placeOf(first) : 'one file',
  );
  return unknown(`${silent} lists none, but ${speaking} lists some`, seen(other));
}
