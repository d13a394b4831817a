import { lazy } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';

/** The first release of Python, or of a build tool, that lacks something. */
export interface Removal {
  from: 'python' | 'setuptools' | 'pip';
  version: string;
}

type NamesByVersion = Record<string, string[]>;

/** mappings/needs/removed.toml. */
export const removed = lazy(() =>
  shippedJson<{ 'c-api': NamesByVersion; modules: Record<Removal['from'], NamesByVersion> }>(
    'data/needs/removed.json',
  ),
);

/** For the dotted name of a module, or of something in one. `name` is the part of it that was removed. */
export function removalOf(dotted: string): (Removal & { name: string }) | undefined {
  for (const from of ['python', 'setuptools', 'pip'] as const) {
    for (const [version, names] of Object.entries(removed().modules[from])) {
      const name = names.find((each) => `${dotted}.`.startsWith(`${each}.`));
      if (name) return { from, version, name };
    }
  }
  return undefined;
}
