import type { BuildScriptOutcome } from '../../interpreters/python/types.js';
import { stringAt, tableAt } from '../../standards/toml.js';
import { bestOf, known, unknown } from '../../support/facts.js';
import {
  type Claim,
  type Claims,
  claimIf,
  inPyproject,
  type Layout,
  mapClaim,
  type Placement,
  type Release,
  seen,
} from '../claims.js';
import { findEggInfo, readEggInfo } from '../readers/egg-info.js';
import { readPbr } from '../readers/pbr.js';
import { readSetupCfg } from '../readers/setup-cfg.js';
import { readSetupArguments, setupPackageOptions } from '../readers/setup-py.js';
import { readSetuptoolsTable } from '../readers/setuptools-table.js';
import { withCompiledPrograms } from '../scripts.js';
import { builtExtensions, defaultExtensions, runBuildScript } from './build-script.js';
import { afterChanges, withGap, withWritten } from './layout.js';
import { leftOpen } from './other.js';
import {
  builtFiles,
  keywordThatIsOn,
  namespaceFile,
  unnamedExtensions,
  unreadSteps,
  versionPlugins,
  writtenFiles,
} from './setuptools-build.js';
import { automaticLayout, eggInfoLayout, type PackageOptions, statedLayout } from './setuptools-layout.js';
import { scmVersionFile, versionIn } from './source-values.js';
import type { BackendReading } from './types.js';

/** pyproject.toml overrides setup.py, which overrides setup.cfg. */
export async function readSetuptools(release: Release, name: string | undefined): Promise<BackendReading> {
  const { tree, pyproject } = release;
  const run = await runBuildScript(tree);
  const keywords = run?.arguments;
  const usesPbr =
    keywordThatIsOn(run, 'pbr') !== undefined ||
    stringAt(pyproject, 'build-system', 'build-backend') === 'pbr.build';
  const sources = [
    await readSetuptoolsTable(release),
    {
      claims: { ...(keywords && readSetupArguments(keywords, tree.limits)), ...builtExtensions(run) },
      options: keywords ? setupPackageOptions(keywords) : {},
    },
    await readSetupCfg(release),
    ...(usesPbr ? [readPbr(tree, name)] : []),
  ];
  const stated: Claims[] = sources.map(({ claims }) => claims);
  const first = <K extends keyof Claims>(key: K): Claims[K] => stated.find((claims) => claims[key])?.[key];
  const projectName = name ?? seen(first('name'));
  const eggInfo = findEggInfo(tree, projectName);
  const { early, late } = writtenFiles(release, run);
  // cythonize puts its output in the place of each source.
  const compiledFrom = (source: string): string =>
    ['.c', '.cpp'].map((ending) => source.replace(/\.pyx$/, ending)).find((path) => early.includes(path)) ??
    source;
  const options: PackageOptions = {
    includesManifest: known(tableAt(pyproject, 'project') !== undefined),
    ...firstOptions(sources.map((source) => source.options)),
    eggInfo,
    namedSources: [
      ...(seen(first('extensionSources')) ?? []).map(compiledFrom),
      ...[first('programs'), first('dataFiles')]
        .flatMap((claim) => seen(claim) ?? [])
        .map(([, source]) => source),
    ],
  };
  const doubt =
    tree.has('setup.py') && !keywords?.complete
      ? 'setup.py cannot be worked out without running it'
      : undefined;
  const hasExtensions = first('extensionModules') !== undefined || !!keywords?.entries.has('ext_modules');
  const scm = tableAt(pyproject, 'tool', 'setuptools_scm');
  const versionFile = scmVersionFile(pyproject);
  const written = [...(versionFile ? [versionFile] : []), ...early];
  const version = release.version ?? seen(first('version'));
  const made = [...builtFiles(tree, run), ...namespaceFile(options, projectName, version)];
  const changes = run?.commands.flatMap(({ wheelChanges = [] }) => wheelChanges) ?? [];
  const withMade = (claim: Claim<Layout> | undefined): Claim<Layout> | undefined =>
    mapClaim(claim, (value) => ({
      ...value,
      files: afterChanges([...made.map((path): Placement => [path, '']), ...value.files], changes),
    }));
  const found = layout({ ...release, tree: withWritten(tree, written) }, options, {
    doubt,
    hasExtensions,
    run,
  });
  const built = withMade(withGap(found, doubt ?? unnamedExtensions(tree, run)));
  // An earlier build's list of names is asked only if ours fails, or is empty.
  const whyAsked = !found.known
    ? found.reason
    : seen(built)?.files.size === 0
      ? 'no package is found'
      : undefined;
  const compiled = defaultExtensions(run).flatMap(({ program }) => program ?? []);
  const programs = withCompiledPrograms(first('programs'), compiled, { file: 'setup.py' });
  // What a setup.py that was read to its end does not give is none, whatever an old egg-info lists.
  const inSetupPy = { file: 'setup.py' };
  const isWhole = keywords?.complete && !usesPbr && !tableAt(pyproject, 'project');
  const own: Claims = {
    ...(isWhole && { run: known([], inSetupPy), entryPoints: known([], inSetupPy) }),
    layout: built,
    version: release.version
      ? undefined
      : (claimIf(stringAt(scm, 'fallback_version'), inPyproject('tool.setuptools_scm.fallback_version')) ??
        (await versionIn(tree, versionFile))),
  };
  return {
    stated: [{ programs }, ...stated, own],
    hints:
      eggInfo === undefined
        ? undefined
        : {
            ...readEggInfo(tree, eggInfo),
            layout:
              whyAsked === undefined ? undefined : withMade(eggInfoLayout(tree, eggInfo, options, whyAsked)),
          },
    otherwise: doubt ? leftOpen(pyproject, () => doubt) : undefined,
    leftovers: [...written, ...late],
    versionVariables: run?.versionVariable ? [run.versionVariable] : undefined,
    unreadSteps: unreadSteps(release, run, options, seen(first('setupRequires')) ?? []),
    plugins: versionPlugins(release, run, first('version') !== undefined),
  };
}

/** For each option, the first source that sets it. */
function firstOptions(sources: readonly PackageOptions[]): PackageOptions {
  return Object.fromEntries(
    sources.toReversed().flatMap((options) => Object.entries(options).filter(([, claim]) => claim)),
  );
}

function layout(
  { tree, pyproject }: Release,
  options: PackageOptions,
  { doubt, hasExtensions, run }: { doubt?: string; hasExtensions: boolean; run?: BuildScriptOutcome },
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
  // A project that only brings others along has no modules, and an earlier build has found the same.
  const earlier = `${options.eggInfo}/top_level.txt`;
  if (searches && isEmpty && !hasExtensions && tree.text(earlier)?.trim() === '')
    return known({ files: new Map(), names: [] }, { file: earlier });
  if (!hasExtensions || !isEmpty) return found;
  return named.length > 0 || !run
    ? known({ files: new Map(), names: [] }, named[0]?.evidence ?? inPyproject('tool.setuptools.ext-modules'))
    : unknown('the names of the extensions in setup.py cannot be worked out without running it');
}
