import type { Tree } from '../../sources/types.js';
import { stringAt } from '../../standards/toml.js';
import { unknown } from '../../support/facts.js';
import type { Claim, Layout, Release } from '../claims.js';
import { isDynamic } from '../readers/tables.js';
import { moduleSpellings, placeModule } from './layout.js';
import type { BackendReading } from './types.js';

/** A backend whose rules we do not know: only `[project]` and PKG-INFO can be believed. */
export async function readOther(
  { tree, pyproject }: Release,
  name: string | undefined,
): Promise<BackendReading> {
  const reason = "the build backend's rules are not known to recipegen";
  const isSip = stringAt(pyproject, 'build-system', 'build-backend')?.startsWith('sipbuild');
  return {
    unreadSteps: isSip ? [{ subject: 'SIP', addsRequirements: true }] : [],
    stated: [{ layout: guessLayout(tree, name, reason) }],
    otherwise: leftOpen(pyproject, () => reason),
  };
}

/** Unknown, with the package that bears the project's name as the likely part. */
export function guessLayout(tree: Tree, name: string | undefined, reason: string): Claim<Layout> {
  const files = placeModule(tree, ['', 'src', 'python', 'lib'], moduleSpellings(name));
  return unknown(reason, files.length > 0 ? { files: new Map(files), names: [] } : undefined);
}

/** Where code that we cannot read may fill a dynamic key, that key is unknown rather than empty. */
export function leftOpen(
  pyproject: Release['pyproject'],
  reason: (key: string) => string,
): BackendReading['otherwise'] {
  const open = <T>(key: string): Claim<T> | undefined =>
    isDynamic(pyproject, key) ? unknown(reason(key)) : undefined;
  return {
    run: open('dependencies'),
    extras: open('optional-dependencies'),
    entryPoints: open('scripts'),
    requiresPython: open('requires-python'),
  };
}
