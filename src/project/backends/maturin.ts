// Follows maturin's project_layout.rs and module_writer.

import { matchesGlob } from '../../sources/globs.js';
import { below, folderOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { stringAt, stringsAt, type TomlTable, tableAt, valueAt } from '../../standards/toml.js';
import { known, unknown } from '../../support/facts.js';
import { quoted } from '../../support/text.js';
import { type Claims, claimIf, type Layout, type Placement, type Release } from '../claims.js';
import { gitignoreMatcher } from './gitignore.js';
import { globFiles } from './glob.js';
import { claimSchemes, place, sitePackagesOf } from './layout.js';
import type { BackendReading } from './types.js';

/** Samples of what lies in the source tree by the time that maturin gathers files. */
const cargoOutput = ['target/.rustc_info.json', 'target/release/libcrate.so'];

/** maturin builds one crate, into the Python package that its module's name starts with or into a package of its own. */
export async function readMaturin(
  { tree, pyproject }: Release,
  name: string | undefined,
): Promise<BackendReading> {
  const settings = tableAt(pyproject, 'tool', 'maturin');
  const manifest = treePath(
    stringAt(settings, 'manifest-path') ??
      ['rust/Cargo.toml'].find((path) => tree.has(path) && !tree.has('Cargo.toml')) ??
      'Cargo.toml',
  );
  const evidence = { file: manifest };
  const crate = tree.has(manifest)
    ? (await import('../../interpreters/cargo/index.js')).cargoPackage(tree, manifest, {
        features: stringsAt(settings, 'features') ?? [],
        allFeatures: valueAt(settings, 'all-features') === true,
        noDefaultFeatures: valueAt(settings, 'no-default-features') === true,
      })
    : undefined;
  const module = (
    stringAt(settings, 'module-name') ??
    crate?.statedLibName ??
    name ??
    crate?.name ??
    ''
  ).replaceAll('-', '_');
  const bindings =
    stringAt(settings, 'bindings') ??
    ['pyo3', 'pyo3-ffi', 'uniffi'].find((each) => crate?.dependencyNames.includes(each)) ??
    // pyo3 may come through another crate, so a library is not taken for cffi's unless cffi is required.
    (crate?.hasCdylib ? (/["']cffi\b/.test(tree.text('pyproject.toml') ?? '') ? 'cffi' : 'pyo3') : 'bin');
  const isExtension = !['bin', 'cffi', 'uniffi'].includes(bindings);
  const [top = '', ...inner] = module.split('.');
  const dataFolder = stringAt(settings, 'data') ?? `${module}.data`;
  const isExcluded = gitignoreMatcher(tree, wheelGlobs(settings, 'exclude'), 'files');
  const filesOf = (scheme: string): Placement[] => [
    ...place(tree, treePath(dataFolder, scheme), '').filter(([, source]) => !isExcluded(source)),
    ...(scheme === 'scripts' && bindings === 'bin'
      ? (crate?.binaries ?? []).map((each): Placement => [each, ''])
      : []),
  ];
  const root = pythonRoot(tree, settings, manifest, top);
  const isMixed = tree.isFolder(treePath(root, top));
  const python = pythonFiles(tree, settings, root, top, isExcluded);
  const files = [
    ...python.files,
    ...(isMixed ? [] : wrapperPackage(tree, top, bindings !== 'bin')),
    ...(bindings === 'cffi' ? cffiPackage(isMixed && inner.length === 0 ? [top, top] : [top, ...inner]) : []),
    ...sitePackagesOf(filesOf),
  ];
  const layout: Layout = {
    files: new Map(files),
    names: [],
    gap: bindings === 'uniffi' ? 'the files that uniffi generates are not known' : python.gap,
  };
  const doubt = crate ? python.doubt : `${manifest} is not there`;
  const own: Claims = {
    name: claimIf(crate?.name, evidence),
    version: claimIf(crate?.version, evidence),
    licenseText: claimIf(crate?.license, { ...evidence, key: 'package.license' }),
    layout: doubt ? unknown(doubt, layout) : known(layout, evidence),
    extensionModules: known(isExtension ? [inner.length > 0 ? module : `${top}.${top}`] : [], evidence),
    ...claimSchemes(filesOf, evidence),
  };
  return { stated: [own], leftovers: [`${treePath(folderOf(manifest), 'target')}/`] };
}

function pythonRoot(tree: Tree, settings: TomlTable | undefined, manifest: string, top: string): string {
  const source = stringAt(settings, 'python-source');
  if (source !== undefined)
    return (
      [treePath(source), treePath(folderOf(manifest), source)].find((path) => tree.isFolder(path)) ?? source
    );
  const packages = [top, ...(stringsAt(settings, 'python-packages') ?? [])];
  return tree.has('rust/Cargo.toml') && packages.some((name) => tree.has(`src/${name}/__init__.py`))
    ? 'src'
    : '';
}

/** Those of `include` or `exclude` that are for the wheel. */
function wheelGlobs(settings: TomlTable | undefined, key: string): string[] {
  const entries = valueAt(settings, key);
  return (Array.isArray(entries) ? entries : []).flatMap((entry) =>
    (stringsAt(entry, 'format') ?? ['wheel']).includes('wheel')
      ? (stringAt(entry) ?? stringAt(entry, 'path') ?? [])
      : [],
  );
}

/** The Python packages less stale builds, and what `include` adds, less what `exclude` names. */
function pythonFiles(
  tree: Tree,
  settings: TomlTable | undefined,
  root: string,
  top: string,
  isExcluded: (path: string) => boolean,
): { files: Placement[]; doubt?: string; gap?: string } {
  const includes = wheelGlobs(settings, 'include');
  const packages = [top, ...(stringsAt(settings, 'python-packages') ?? [])]
    .flatMap((name) => (name === '' ? [] : place(tree, treePath(root, name), name)))
    .filter(([path]) => !path.endsWith('.so'));
  const included = includes
    .flatMap((glob) => globFiles(tree, root, glob))
    .map((file): Placement => [below(file, root), file]);
  const files = [...packages, ...included].filter(
    ([path, source]) => !isExcluded(path) && !isExcluded(source),
  );
  // Older releases of maturin match `include` from the Python folder, and newer ones from the project's root first.
  const sources = new Set([...packages, ...included].map(([, source]) => source));
  const disputed = includes.find((glob) => globFiles(tree, '', glob).some((file) => !sources.has(file)));
  const reachesOutput = includes.some((glob) => cargoOutput.some((path) => matchesGlob(glob, path)));
  return {
    files,
    gap: reachesOutput ? "tool.maturin.include also matches Cargo's output" : undefined,
    doubt:
      disputed &&
      `only newer releases of maturin put ${quoted(disputed)} of tool.maturin.include in the wheel`,
  };
}

/** The library, and the modules that load it. */
function cffiPackage(parts: readonly string[]): Placement[] {
  return ['__init__.py', 'ffi.py', `lib${parts.at(-1)}.so`].map((name) => [treePath(...parts, name), '']);
}

/** A project without Python code gets a package that imports the compiled module, with the stub from its root. */
function wrapperPackage(tree: Tree, module: string, hasModule: boolean): Placement[] {
  const wrapper: Placement[] = hasModule ? [[`${module}/__init__.py`, '']] : [];
  const stub: Placement[] = [
    [`${module}/__init__.pyi`, `${module}.pyi`],
    [`${module}/py.typed`, ''],
  ];
  return [...wrapper, ...(tree.has(`${module}.pyi`) ? stub : [])];
}
