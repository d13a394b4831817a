import { UsageError } from '../support/errors.js';
import { didYouMean } from '../support/nearest.js';
import type { Target } from './types.js';

/** Every target, loaded on first use. The command line, its help and `bulk` all read this table. */
const targets = {
  conda: () => import('./conda/index.js'),
  debian: () => import('./debian/index.js'),
  fedora: () => import('./fedora/index.js'),
  spack: () => import('./spack/index.js'),
} satisfies Record<string, () => Promise<{ target: Target }>>;

export type TargetName = keyof typeof targets;

export const targetNames = Object.keys(targets) as TargetName[];

export function asTargetName(word: string): TargetName {
  const name = targetNames.find((candidate) => candidate === word.trim().toLowerCase());
  if (!name) throw new UsageError(`there is no target "${word}"`, didYouMean(word, targetNames));
  return name;
}

export async function loadTarget(name: TargetName): Promise<Target> {
  return (await targets[asTargetName(name)]()).target;
}
