import { fileNameOf, treePath } from '../../sources/paths.js';
import { stringAt, stringsAt, tableAt, valueAt } from '../../standards/toml.js';
import { known } from '../../support/facts.js';
import { type Claims, claimIf, inPyproject, type Placement, type Release } from '../claims.js';
import { anyVersionOf } from '../requirements.js';
import { copiedBySetuptools, readBuildScript } from './build-script.js';
import {
  afterChanges,
  claimLayout,
  claimSchemes,
  discovered,
  sitePackagesOf,
  withWritten,
} from './layout.js';
import { lessExcluded, pdmFiles, pdmWheelData } from './pdm-files.js';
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
  const { extensions, files: made } = hook ? await readBuildScript(tree) : {};
  const built = withWritten(tree, made?.written ?? []);
  const filesOf = (scheme: string): Placement[] => pdmWheelData(built, build, scheme);
  const written = stringAt(pdm, 'version', 'source') === 'scm' && stringAt(pdm, 'version', 'write_to');
  // The version's file is the first thing in the build folder, which then gets no .gitignore.
  const changes = (made?.wheelChanges ?? []).filter(({ path }) => !written || path !== '.gitignore');
  // setuptools is given every package, even one that `excludes` names.
  const packages = (): Placement[] =>
    pdmFiles(built, { ...build, excludes: [] }).filter(([path]) => fileNameOf(path) === '__init__.py');
  const copied = runsSetuptools && extensions?.extensionModules ? copiedBySetuptools(built, packages()) : [];
  const files = [
    ...(written ? [[treePath(written), ''] satisfies Placement] : []),
    ...pdmFiles(built, build),
    ...lessExcluded([...afterChanges(copied, changes)], build),
    ...sitePackagesOf(filesOf),
  ];
  const isRead =
    made &&
    !(runsSetuptools && tree.has('setup.py')) &&
    !tree.text('pyproject.toml')?.includes('{BUILD_DIR}');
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
    ...extensions,
  };
  return {
    stated: [own],
    leftovers: made?.written,
    unreadSteps: hook && !isRead ? [{ subject: `the build hook ${hook}`, file: treePath(hook) }] : [],
  };
}
