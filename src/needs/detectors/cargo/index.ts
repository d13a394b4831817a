import { type PathCrate, resolveFeatures } from '../../../interpreters/cargo/features.js';
import { lockedCrates } from '../../../interpreters/cargo/lock.js';
import { packageField } from '../../../interpreters/cargo/manifest.js';
import { isForeignCrate } from '../../../interpreters/cargo/platform.js';
import { compareDotted } from '../../../interpreters/shared/order.js';
import { toolTable } from '../../../interpreters/shared/pyproject.js';
import { folderOf, treePath } from '../../../sources/paths.js';
import type { Tree } from '../../../sources/types.js';
import { valueAt } from '../../../standards/toml.js';
import { compareText, groupBy, sortedUnique, unique } from '../../../support/collections.js';
import type { Note } from '../../../support/facts.js';
import { listOf, quoted } from '../../../support/text.js';
import { innermost } from '../../features.js';
import { addFindings } from '../../findings.js';
import { isDefault } from '../../merge.js';
import { nativeCpuFlag, noteOnNativeCpu } from '../../obstacles.js';
import type { CrateDependency, RustBuild } from '../../types.js';
import type { Findings, Release } from '../types.js';
import { type CargoBuild, cargoBuilds } from './builds.js';
import { needsOfCrates, type UsedCrate } from './sys-crates.js';

export function detect(release: Release, earlier: Readonly<Findings>): Partial<Findings> {
  const { tree } = release;
  const builds = cargoBuilds(release, earlier.nestedBuilds);
  const compilers = builds.map(({ feature, evidence }) => ({
    compiler: 'rust' as const,
    evidence,
    ...innermost(feature),
  }));
  const byDefault = builds.filter(isDefault);
  const own = byDefault.flatMap(({ manifest, features }) => resolveFeatures(tree, manifest, features));
  const [main] = own;
  const missingFiles = missingManifests(tree, byDefault, own);
  if (!main) return { compilers, missingFiles };
  const others = unique(byDefault.map(({ manifest }) => manifest)).filter(
    (path) => path !== main.manifest.path && tree.has(path),
  );
  const rust = { ...rustBuild(tree, main, own), ...(others.length > 0 && { otherManifests: others }) };
  return addFindings(needsOfCrates(usedCrates(tree, own, rust.lockFile)), {
    compilers,
    missingFiles,
    compiledFiles: own
      .flatMap(({ manifest }) => tree.under(treePath(folderOf(manifest.path), 'src')))
      .filter((path) => path.endsWith('.rs')),
    rust,
    abi3: rust.crates.some(
      ({ name, features, unused }) =>
        !unused && name.startsWith('pyo3') && features.some((each) => each.startsWith('abi3')),
    ),
    notes: [...notesOnGit(own), ...notesOnConfiguration(tree)],
  });
}

/** Cargo loads the manifest of every crate that is named by its path, whether it is used or not. */
function missingManifests(tree: Tree, builds: CargoBuild[], own: PathCrate[]): Findings['missingFiles'] {
  const named = own.flatMap((crate) =>
    crate.dependencies.flatMap(({ manifest, key, kind }) =>
      manifest === undefined || kind === 'dev'
        ? []
        : [{ manifest, evidence: { file: crate.manifest.path, key } }],
    ),
  );
  const hasAny = tree.paths.some((path) => path.endsWith('Cargo.toml'));
  return [...(hasAny ? [] : builds), ...named].flatMap(({ manifest, evidence }) =>
    tree.has(manifest) ? [] : [{ path: manifest, evidence }],
  );
}

function notesOnConfiguration(tree: Tree): Note[] {
  return ['.cargo/config.toml', '.cargo/config'].flatMap((file) => {
    const flag = nativeCpuFlag([(tree.text(file) ?? '').replace(/#.*/g, '')]);
    return flag ? [noteOnNativeCpu(flag, { file })] : [];
  });
}

function rustBuild(tree: Tree, { manifest }: PathCrate, own: PathCrate[]): RustBuild {
  const lockFile = (manifest.workspace ?? manifest).path.replace(/toml$/, 'lock');
  const minimumVersion = own
    .flatMap((crate) => packageField(crate.manifest, 'rust-version') ?? [])
    .filter((version) => /^\d+(\.\d+){0,2}$/.test(version))
    .sort(compareDotted)
    .at(-1);
  const paths = own.flatMap(({ manifest: { path, workspace } }) => [path, workspace?.path ?? path]);
  return {
    manifest: manifest.path,
    manifests: sortedUnique(paths).map((path) => ({ path, text: tree.text(path) ?? '' })),
    ...(tree.has(lockFile) ? { lockFile } : {}),
    ...(minimumVersion ? { minimumVersion } : {}),
    maturinFlags: (['locked', 'frozen', 'strip'] as const).filter(
      (flag) => valueAt(toolTable(tree, 'maturin'), flag) === true,
    ),
    crates: registryCrates(own),
  };
}

function registryCrates(own: PathCrate[]): CrateDependency[] {
  const all = own
    .flatMap(({ dependencies }) => dependencies)
    .filter(({ manifest, fromGit, forLinux }) => manifest === undefined && !fromGit && forLinux);
  return [
    ...groupBy(all, ({ name, kind, requirement, used }) => JSON.stringify([name, kind, requirement, used])),
  ]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, alike]) => ({
      name: alike[0].name,
      requirement: alike[0].requirement,
      features: sortedUnique(alike.flatMap(({ features }) => features)),
      defaultFeatures: alike.some(({ defaultFeatures }) => defaultFeatures),
      kind: alike[0].kind,
      unused: !alike[0].used,
    }));
}

function usedCrates(tree: Tree, own: PathCrate[], lockFile: string | undefined): UsedCrate[] {
  const direct = own.flatMap(({ manifest, dependencies }) =>
    dependencies
      .filter(
        (dependency) =>
          dependency.used && dependency.manifest === undefined && !isForeignCrate(dependency.name),
      )
      .map(({ name, key, features }) => ({ name, features, evidence: { file: manifest.path, key } })),
  );
  const names = new Set(direct.map(({ name }) => name));
  const locked =
    lockFile === undefined ? new Map<string, string[]>() : lockedCrates(tree, lockFile, [...names]);
  const indirect = [...locked.keys()]
    .filter((name) => !names.has(name))
    .map((name) => ({ name, features: [], evidence: { file: lockFile ?? '', key: name } }));
  return [...direct, ...indirect].map((crate) => ({ ...crate, dependencies: locked.get(crate.name) }));
}

function notesOnGit(own: PathCrate[]): Note[] {
  const names = own.flatMap(({ dependencies }) =>
    dependencies.filter(({ fromGit, used }) => fromGit && used),
  );
  if (names.length === 0) return [];
  const listed = listOf(sortedUnique(names.map(({ name }) => quoted(name))).slice(0, 5));
  return [
    {
      code: 'build-downloads',
      message: `Cargo fetches ${listed} from git, which fails without a network. Use --vendor, or patch Cargo.toml to name a released version.`,
    },
  ];
}
