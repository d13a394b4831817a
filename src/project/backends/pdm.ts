import { treePath } from '../../sources/paths.js';
import { stringAt, stringsAt, tableAt, valueAt } from '../../standards/toml.js';
import { known } from '../../support/facts.js';
import { type Claims, claimIf, inPyproject, type Placement, type Release } from '../claims.js';
import { anyVersionOf } from '../requirements.js';
import { readBuildScript } from './build-script.js';
import { claimLayout, claimSchemes, discovered, sitePackagesOf } from './layout.js';
import { pdmFiles, pdmWheelData } from './pdm-files.js';
import { versionIn } from './source-values.js';
import type { BackendReading } from './types.js';

export async function readPdm({ tree, pyproject, version }: Release): Promise<BackendReading> {
  const pdm = tableAt(pyproject, 'tool', 'pdm');
  // pdm-pep517 kept these settings in [tool.pdm] itself.
  const build = tableAt(pdm, 'build') ?? pdm;
  const versionFile =
    stringAt(pdm, 'version', 'path') ??
    stringAt(pdm, 'version', 'from') ??
    stringAt(pyproject, 'project', 'version', 'from');
  const runsSetuptools = valueAt(build, 'run-setuptools') === true;
  const hook = [stringAt(build, 'custom-hook') ?? stringAt(build, 'setup-script') ?? 'pdm_build.py']
    .concat(runsSetuptools ? ['setup.py'] : [])
    .find((path) => tree.has(treePath(path)));
  const filesOf = (scheme: string): Placement[] => pdmWheelData(tree, build, scheme);
  const files = [...pdmFiles(tree, build), ...sitePackagesOf(filesOf)];
  const written = stringAt(pdm, 'version', 'source') === 'scm' && stringAt(pdm, 'version', 'write_to');
  if (written && !files.some(([path]) => path === treePath(written))) files.push([treePath(written), '']);
  const layout = stringsAt(build, 'includes')?.length
    ? claimLayout(files, inPyproject('tool.pdm.build.includes'))
    : discovered(files);
  const own: Claims = {
    layout,
    ...claimSchemes(filesOf, inPyproject('tool.pdm.build.wheel-data')),
    version: version
      ? undefined
      : ((await versionIn(tree, versionFile)) ??
        claimIf(
          stringAt(pdm, 'version', 'fallback_version'),
          inPyproject('tool.pdm.version.fallback_version'),
        )),
    setupRequires: runsSetuptools
      ? known([anyVersionOf('setuptools')], inPyproject('tool.pdm.build.run-setuptools'))
      : undefined,
    ...(hook && (await readBuildScript(tree))),
  };
  return {
    stated: [own],
    unreadSteps: hook ? [{ subject: `the build hook ${hook}`, file: treePath(hook) }] : [],
  };
}
