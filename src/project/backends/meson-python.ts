import { known, unknown } from '../../support/facts.js';
import { claimIf, type Release } from '../claims.js';
import { readInstallation } from './installation.js';
import { claimSchemes } from './layout.js';
import { guessLayout } from './other.js';
import type { BackendReading } from './types.js';

/** meson-python finds nothing by itself: the wheel holds what Meson installs. */
export async function readMesonPython(
  { tree, version }: Release,
  name: string | undefined,
): Promise<BackendReading> {
  const evidence = { file: 'meson.build' };
  if (!tree.has(evidence.file))
    return { stated: [{ layout: guessLayout(tree, name, 'meson.build is not there') }] };
  const { installedByMeson, mesonVersion } = await import('../../interpreters/meson/index.js');
  const { filesOf, extensionModules, gap, doubt } = readInstallation(installedByMeson(tree), evidence);
  const layout = { files: new Map(filesOf('site-packages')), names: [], gap };
  const own = {
    layout:
      doubt === undefined
        ? known(layout, evidence)
        : layout.files.size > 0
          ? unknown(doubt, layout)
          : guessLayout(tree, name, doubt),
    extensionModules,
    ...claimSchemes(filesOf, evidence, doubt),
    version: version ? undefined : claimIf(mesonVersion(tree), evidence),
  };
  return { stated: [own] };
}
