import { known, unknown } from '../../support/facts.js';
import { claimIf, type Release } from '../claims.js';
import { guessLayout } from './other.js';
import type { BackendReading } from './types.js';

/** meson-python finds nothing by itself: the wheel holds what Meson installs. */
export async function readMesonPython(
  { tree, statesVersion }: Release,
  name: string | undefined,
): Promise<BackendReading> {
  const evidence = { file: 'meson.build' };
  if (!tree.has(evidence.file))
    return { stated: [{ layout: guessLayout(tree, name, 'meson.build is not there') }] };
  const { installedByMeson, mesonVersion } = await import('../../interpreters/meson/index.js');
  const { modules, extensionModules, complete } = installedByMeson(tree);
  const layout = { files: new Map(), names: modules };
  const reason = 'what meson.build installs cannot be worked out without running it';
  const own = {
    layout:
      complete && modules.length > 0
        ? known(layout, evidence)
        : modules.length > 0
          ? unknown(reason, layout)
          : guessLayout(tree, name, reason),
    extensionModules: known(extensionModules, evidence),
    version: statesVersion ? undefined : claimIf(mesonVersion(tree), evidence),
  };
  return { stated: [own] };
}
