import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../support/errors.js';
import { readIfPresent } from '../../support/files.js';
import type { IndexFormat, OfferSink } from '../repository/types.js';
import { comparable } from '../repository/versions.js';
import { packageInFolder } from './folders.js';

/** Where the recipes lie in spack-packages, in Spack before 1.0, in a repository of one's own, or as given. */
const packageFolders = [
  'repos/spack_repo/builtin/packages',
  'var/spack/repos/builtin/packages',
  'packages',
  '',
];

export const index: IndexFormat = {
  description: "a checkout of Spack's packages",
  async read({ path, label, below }, offer) {
    if (path === undefined)
      throw new UsageError(
        `Spack has no index at an address such as ${label}`,
        'Clone its packages, and give that folder.',
      );
    const folder = (await below('')) && packageFolders.map((each) => join(path, each)).find(existsSync);
    for (const entry of folder ? readdirSync(folder, { withFileTypes: true }) : []) {
      const recipe = entry.isDirectory() && readIfPresent(join(entry.parentPath, entry.name, 'package.py'));
      if (recipe) scan(packageInFolder(entry.name), recipe.toString('utf8'), offer);
    }
  },
  upstreamVersion: comparable,
  rust: 'rust',
};

/** The directives are read as text, so what a loop makes is not seen. */
function scan(name: string, recipe: string, offer: OfferSink): void {
  const firstArguments = (directive: string): string[] =>
    [...recipe.matchAll(new RegExp(`^ +${directive}\\(\\s*["']([\\w.-]+)`, 'gm'))].map(
      ([, word = '']) => word,
    );
  const variants = [...recipe.matchAll(/^ +variant\(\s*["']([\w-]+)["'](,\s*default=True)?/gm)].map(
    ([, variant, isOn]) => `${isOn ? '+' : '~'}${variant}`,
  );
  const provides = firstArguments('provides');
  offer(name, undefined, { variants, provides });
  for (const version of firstArguments('version')) offer(name, version);
  for (const virtual of provides) offer(virtual);
}
