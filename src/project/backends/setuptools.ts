import type { SetupRun } from '../../interpreters/python/types.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, tableAt } from '../../standards/toml.js';
import { bestOf, known, unknown } from '../../support/facts.js';
import { type Claim, type Claims, claimIf, inPyproject, type Layout, type Release } from '../claims.js';
import { findEggInfo, readEggInfo } from '../readers/egg-info.js';
import { readPbr } from '../readers/pbr.js';
import { readSetupCfg } from '../readers/setup-cfg.js';
import { readSetupArguments, setupPackageOptions } from '../readers/setup-py.js';
import { readSetuptoolsTable } from '../readers/setuptools-table.js';
import { builtExtensions, runBuildScript } from './build-script.js';
import { leftOpen } from './other.js';
import { automaticLayout, eggInfoLayout, type PackageOptions, statedLayout } from './setuptools-layout.js';
import { versionIn } from './source-values.js';
import type { BackendReading } from './types.js';

/** pyproject.toml overrides setup.py, which overrides setup.cfg. */
export async function readSetuptools(release: Release, name: string | undefined): Promise<BackendReading> {
  const { tree, pyproject } = release;
  const run =
    tree.has('setup.py') || tableAt(pyproject, 'build-system')?.['backend-path']
      ? await runBuildScript(tree)
      : undefined;
  const keywords = run?.arguments;
  const table = await readSetuptoolsTable(release);
  const cfg = await readSetupCfg(release);
  const usesPbr =
    keywords?.entries.has('pbr') || stringAt(pyproject, 'build-system', 'build-backend') === 'pbr.build';
  const sources = [
    table,
    {
      claims: { ...(keywords && readSetupArguments(keywords, tree.limits)), ...builtExtensions(tree, run) },
      options: keywords ? setupPackageOptions(keywords) : {},
    },
    cfg,
    ...(usesPbr ? [readPbr(tree, name)] : []),
  ];
  const first = <K extends keyof PackageOptions>(key: K): PackageOptions[K] =>
    sources.find(({ options }) => options[key])?.options[key];
  const options = { packages: first('packages'), modules: first('modules'), folders: first('folders') };
  const stated: Claims[] = sources.map(({ claims }) => claims);
  const statedName = stated.find((claims) => claims.name)?.name;
  const eggInfo = findEggInfo(tree, name ?? (statedName && bestOf(statedName)));
  const doubt =
    tree.has('setup.py') && !keywords?.complete
      ? 'setup.py cannot be worked out without running it'
      : undefined;
  const hasExtensions =
    stated.some((claims) => claims.extensionModules) || !!keywords?.entries.has('ext_modules');
  const scm = tableAt(pyproject, 'tool', 'setuptools_scm');
  const versionFile = stringAt(scm, 'version_file') ?? stringAt(scm, 'write_to');
  const own: Claims = {
    layout: layout(release, options, { doubt, hasExtensions, run }),
    version: release.statesVersion
      ? undefined
      : (claimIf(stringAt(scm, 'fallback_version'), inPyproject('tool.setuptools_scm.fallback_version')) ??
        (await versionIn(tree, versionFile))),
  };
  return {
    stated: [...stated, own],
    hints:
      eggInfo === undefined
        ? undefined
        : { ...readEggInfo(tree, eggInfo), layout: eggInfoLayout(tree, eggInfo, options) },
    otherwise: doubt ? leftOpen(pyproject, () => doubt) : undefined,
    leftovers: [...(versionFile ? [versionFile] : []), ...newFiles(tree, run)],
  };
}

function layout(
  { tree, pyproject }: Release,
  options: PackageOptions,
  { doubt, hasExtensions, run }: { doubt?: string; hasExtensions: boolean; run?: SetupRun },
): Claim<Layout> {
  const isNamed = options.packages || options.modules;
  // Without [project], naming an extension turns discovery off.
  const searches = !isNamed && (!hasExtensions || tableAt(pyproject, 'project') !== undefined);
  const found = searches ? automaticLayout(tree, options) : statedLayout(tree, options);
  if (doubt && !isNamed) return unknown(doubt, bestOf(found));
  const named =
    run?.extensions.filter(
      (extension) => extension.guard.byDefault && extension.name && extension.kind !== 'cmake',
    ) ?? [];
  const isEmpty = !bestOf(found)?.files.size && !bestOf(found)?.names.length;
  if (!hasExtensions || !isEmpty) return found;
  return named.length > 0 || !run
    ? known({ files: new Map(), names: [] }, named[0]?.evidence ?? inPyproject('tool.setuptools.ext-modules'))
    : unknown('the names of the extensions in setup.py cannot be worked out without running it');
}

function newFiles(tree: Tree, run: SetupRun | undefined): string[] {
  return (run?.effects ?? []).flatMap((effect) =>
    effect.kind === 'write' && effect.guard.byDefault && !tree.has(effect.path) && !tree.isFolder(effect.path)
      ? [effect.path]
      : [],
  );
}
