import { ecosystemOf, type TargetName, targetNames } from '../../ecosystems/registry.js';
import type { Repository } from '../../ecosystems/repository/types.js';
import type { Options } from '../../settings/options.js';
import { remembered } from '../../support/collections.js';
import { expandHome } from '../../support/files.js';
import { sourceOptions } from '../read.js';

/** Keyed by the options' own array, so that a run over many packages reads an index once. */
const loaded = new WeakMap<readonly string[], Map<TargetName, Promise<Repository>>>();

/** What the target's distribution has: the index that `--repository` names, else our snapshot. */
export async function repositoryFor(target: TargetName, options: Options): Promise<Repository> {
  const { repositories = [] } = options;
  return placesFor(target, repositories).length > 0
    ? load(target, repositories, options)
    : ecosystemOf(target).snapshot;
}

/** What `--check-available` compares with: its own files, else `--repository`, else the machine's lists. */
export function repositoryToCheck(target: TargetName, options: Options): Promise<Repository> {
  const { checkAvailable = [], repositories = [] } = options;
  const isNamedElsewhere = checkAvailable.length === 0 && placesFor(target, repositories).length > 0;
  return load(target, isNamedElsewhere ? repositories : checkAvailable, options);
}

function load(target: TargetName, places: readonly string[], options: Options): Promise<Repository> {
  const byTarget = remembered(loaded, places, () => new Map<TargetName, Promise<Repository>>());
  return remembered(byTarget, target, async () => {
    const { loadRepository } = await import('../../ecosystems/repository/load.js');
    return loadRepository(ecosystemOf(target), placesFor(target, places), sourceOptions(options));
  });
}

/** `fedora=PLACE` is for that target alone. */
function placesFor(target: TargetName, places: readonly string[]): string[] {
  return places.flatMap((place) => {
    const only = targetNames.find((name) => place.startsWith(`${name}=`));
    if (only === undefined) return [place];
    return only === target ? [expandHome(place.slice(only.length + 1))] : [];
  });
}
