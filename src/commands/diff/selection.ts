import { lookUp } from '../../support/collections.js';
import { UsageError } from '../../support/errors.js';
import { didYouMean } from '../../support/nearest.js';
import type { Change, ChangeKind } from './types.js';

const selectors: Record<string, ChangeKind | Change['change']> = {
  requirements: 'requirement',
  extras: 'extra',
  needs: 'need',
  python: 'python',
  backend: 'backend',
  license: 'license',
  'license-files': 'license-file',
  tests: 'test',
  modules: 'module',
  scripts: 'script',
  compiled: 'compiled',
  added: 'added',
  removed: 'removed',
  tightened: 'tightened',
  loosened: 'loosened',
  changed: 'changed',
  unknown: 'unknown',
};

/** Reads `--fail-on`'s words. A change matches if any word names its kind or its direction. */
export function changeSelector(words: readonly string[]): (change: Change) => boolean {
  const chosen = words.map((written) => {
    const word = written.toLowerCase().replace('licence', 'license');
    const selector = lookUp(selectors, word) ?? lookUp(selectors, `${word}s`);
    if (selector) return selector;
    throw new UsageError(`"${written}" is not a kind of change`, didYouMean(word, Object.keys(selectors)));
  });
  return ({ kind, change }) => chosen.includes(kind) || chosen.includes(change);
}
