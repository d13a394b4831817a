// What conda's and Spack's recipes change after pip has installed. Both have a prefix where a distribution has /usr.
import { wrapsTool } from '../ecosystems/python-names.js';
import type { Plan } from '../plan/types.js';
import { normalizeName } from '../standards/names.js';
import { sortedUnique } from '../support/collections.js';
import { bestOf } from '../support/facts.js';

export interface Place {
  root: 'site-packages' | 'prefix';
  /** Below the root, which is itself the empty path. A folder ends in a slash. */
  path: string;
}

interface Tidying {
  /** These come first. */
  copies: { from: Place; to: Place }[];
  removals: Place[];
  /** Further removals, of files or folders that may not be there. They may hold `*`. */
  patterns: Place[];
  /** Normalised names of the requirements that must leave the metadata, or `pip check` would fail. */
  requirements: string[];
}

export function tidyingOf(plan: Plan): Tidying {
  const { strays, moves, removed } = plan.files;
  const inSite = (path: string): Place => ({ root: 'site-packages', path });
  const moved = moves.map(({ place, from, to }) => ({ from: { root: place, path: from }, to }));
  const bytecode = strays.flatMap((path) => /^(\w+)\.py$/.exec(path)?.[1] ?? []);
  return {
    copies: moved.flatMap(({ from, to }) => (to === undefined ? [] : [{ from, to: placeOf(to) }])),
    removals: [...strays.map(inSite), ...moved.map(({ from }) => from)],
    patterns: [...bytecode.map((name) => inSite(`__pycache__/${name}.*`)), ...removed.map(placeOf)].filter(
      ({ path }) => path !== '',
    ),
    requirements: changedRequirements(plan),
  };
}

function placeOf(absolute: string): Place {
  const [, inSite] = /\/(?:site|dist)-packages\/(.+)/.exec(absolute) ?? [];
  return inSite === undefined
    ? { root: 'prefix', path: absolute.replace(/^\/(?:usr\/)?/, '') }
    : { root: 'site-packages', path: inSite };
}

function changedRequirements(plan: Plan): string[] {
  const changed = [
    ...plan.droppedRequirements,
    ...plan.renamedRequirements,
    ...plan.droppedBounds.map(({ name }) => normalizeName(name)),
  ];
  const names = (bestOf(plan.project.requires.run) ?? []).map(({ name }) => normalizeName(name));
  return sortedUnique(names.filter((name) => changed.includes(name) || wrapsTool(name)));
}
