import { folderOf, treePath } from '../../sources/paths.js';
import { stringAt, stringsAt, tableAt } from '../../standards/toml.js';
import { known, unknown } from '../../support/facts.js';
import { type Claims, claimIf, type Release } from '../claims.js';
import { scriptFiles } from '../scripts.js';
import { placeModule } from './layout.js';
import type { BackendReading } from './types.js';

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
    ? (await import('../../interpreters/cargo/index.js')).cargoPackage(tree, manifest)
    : undefined;
  const module = (
    stringAt(settings, 'module-name') ??
    crate?.libName ??
    name ??
    crate?.name ??
    ''
  ).replaceAll('-', '_');
  const [top = '', ...inner] = module.split('.');
  const source = stringAt(settings, 'python-source');
  const roots = source === undefined ? ['', 'src'] : [source, treePath(folderOf(manifest), source)];
  const files = [top, ...(stringsAt(settings, 'python-packages') ?? [])].flatMap((path) =>
    placeModule(tree, roots, [path]),
  );
  const binaries = crate?.binaries ?? [];
  const isProgram =
    stringAt(settings, 'bindings') === 'bin' ||
    (binaries.length > 0 && !/pyo3|cffi|uniffi/.test(tree.text(manifest) ?? ''));
  const layout = { files: new Map(files), names: isProgram || files.length > 0 ? [] : [top] };
  const own: Claims = {
    name: claimIf(crate?.name, evidence),
    version: claimIf(crate?.version, evidence),
    licenseText: claimIf(crate?.license, { ...evidence, key: 'package.license' }),
    layout: crate ? known(layout, evidence) : unknown(`${manifest} is not there`, layout),
    extensionModules: known(
      isProgram || /cffi|uniffi/.test(stringAt(settings, 'bindings') ?? '')
        ? []
        : [inner.length > 0 ? module : `${top}.${top}`],
      evidence,
    ),
    scriptFiles: isProgram ? known(scriptFiles(binaries), evidence) : undefined,
  };
  return { stated: [own], leftovers: [`${treePath(folderOf(manifest), 'target')}/`] };
}
