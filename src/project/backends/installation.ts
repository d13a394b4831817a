import type { Installation } from '../../interpreters/shared/types.js';
import { type Evidence, known, placeOf } from '../../support/facts.js';
import type { Claims, Placement } from '../claims.js';
import { isImportName } from '../modules.js';

/** What Meson or CMake hands to the backend, in the terms of the other backends. */
export function readInstallation(
  { files, gap, gapsWithin }: Installation,
  evidence: Evidence,
): {
  filesOf: (scheme: string) => Placement[];
  extensionModules: Claims['extensionModules'];
  /** Why there may be more files. */
  gap?: string;
  /** The same, unless those could lie only inside the packages. */
  doubt?: string;
} {
  const extensions = files
    .filter(({ scheme, kind }) => scheme === 'site-packages' && kind === 'extension')
    .map(({ path }) => path.replace(/\.so$/, '').replaceAll('/', '.'));
  const reason = gap && `what ${placeOf(gap)} installs cannot be worked out without running it`;
  return {
    filesOf: (scheme) =>
      files.filter((file) => file.scheme === scheme).map(({ path, source }) => [path, source ?? '']),
    extensionModules: known(extensions.filter(isImportName), evidence),
    gap: reason,
    doubt: gapsWithin ? undefined : reason,
  };
}
