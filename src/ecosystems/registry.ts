import { UsageError } from '../support/errors.js';
import { didYouMean } from '../support/nearest.js';
import { conda } from './conda/index.js';
import { debian } from './debian/index.js';
import { fedora } from './fedora/index.js';
import { spack } from './spack/index.js';
import type { Ecosystem } from './types.js';

/** Every ecosystem, under the name of its target. */
export const ecosystems = {
  fedora,
  debian,
  conda,
  spack,
} satisfies Record<string, Ecosystem>;

export type TargetName = keyof typeof ecosystems;
export type EcosystemId = (typeof ecosystems)[TargetName]['id'];

export const targetNames = (Object.keys(ecosystems) as TargetName[]).sort();

export function asTargetName(word: string): TargetName {
  const name = targetNames.find((candidate) => candidate === word.trim().toLowerCase());
  if (!name) throw new UsageError(`there is no target "${word}"`, didYouMean(word, targetNames));
  return name;
}

export function ecosystemOf(target: TargetName): Ecosystem {
  return ecosystems[asTargetName(target)];
}

/** Undefined for an ecosystem that has a mapping but no target, such as Arch. */
export function ecosystemWithId(id: string): Ecosystem | undefined {
  return Object.values(ecosystems).find((ecosystem) => ecosystem.id === id);
}
