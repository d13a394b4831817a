import { posix } from 'node:path';
import { isWithin } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { compareText, uniqueBy } from '../../support/collections.js';
import { type Fact, known, type Note, unknown } from '../../support/facts.js';
import { staysInside } from '../../support/paths.js';
import { type Claims, type Placement, seen } from '../claims.js';
import { searchable } from '../selector.js';
import type { InstalledFile, InstalledKind, InstallPlace, NamedFile } from '../types.js';

const moduleFile = /\.pyi?$/;

/** In a wheel, which does not record them as such, absolute data files lie in these folders. */
const rootFolders = ['etc', 'opt', 'usr', 'var'];

/** From the prefix to site-packages: once it is installed, or in the wheel, where it is NAME.data/data. */
const intoSitePackages = /^(?:lib\/python3\.\d+\/site-packages|\.\.\/\.\.)\//;

/** Every file of the wheel. `compiled` holds the paths of the extension modules. */
export function installedFiles(
  tree: Tree,
  claims: Claims,
  compiled: ReadonlySet<string>,
): Fact<InstalledFile[]> {
  const { layout, programs, dataFiles, headers } = claims;
  const file = (place: InstallPlace, kind: InstalledKind, [path, source]: Placement): InstalledFile => ({
    place,
    path,
    kind,
    ...(tree.has(source) && { source }),
  });
  const declared = seen(dataFiles) ?? [];
  const data = declared.filter(([path]) => !intoSitePackages.test(path));
  const climbing = declared.flatMap(([path, source]): Placement[] =>
    intoSitePackages.test(path) ? [[path.replace(intoSitePackages, ''), source]] : [],
  );
  const inSite = [
    ...(seen(layout)?.files ?? []),
    ...[...compiled].map((path): Placement => [path, '']),
    ...climbing,
  ];
  const kindOf = classifier(inSite, compiled);
  const all = [
    ...inSite.map((placed) => file('site-packages', kindOf(placed[0]), placed)),
    ...data.map(([path, source]) =>
      posix.isAbsolute(path)
        ? file('site-packages', 'absolute-data', [path.slice(1), source])
        : file('prefix', 'data', [path, source]),
    ),
    ...(seen(programs) ?? []).map((placed) => file('bin', 'program', placed)),
    ...(seen(headers) ?? []).map((placed) => file('include', 'header', placed)),
  ];
  const files = uniqueBy(all, ({ place, path }) => `${place}/${path}`)
    .filter(({ path }) => staysInside(path))
    .sort((a, b) => compareText(a.place, b.place) || compareText(a.path, b.path));
  if (!layout) return unknown('no file tells');
  const doubts = [layout, programs, dataFiles, headers].flatMap((claim) =>
    claim?.known === false ? [claim.reason] : [],
  );
  const doubt = doubts[0] ?? seen(layout)?.gap;
  return doubt === undefined ? known(files, ...(layout.known ? layout.evidence : [])) : unknown(doubt, files);
}

/** None where code that we could not follow may make them. `written` are the files that the build is known to make. */
export function missingSources(tree: Tree, claims: Claims, written: readonly string[]): NamedFile[] {
  const { layout, programs, dataFiles, headers } = claims;
  if (!layout?.known || layout.value.gap !== undefined) return [];
  const named = [programs, dataFiles, headers].flatMap((claim) => {
    const evidence = claim?.known && claim.evidence[0];
    return evidence ? claim.value.map(([, path]) => ({ path, evidence })) : [];
  });
  return [...(layout.value.required ?? []), ...named].filter(
    ({ path }) =>
      path !== '' && !tree.has(path) && !tree.isFolder(path) && !written.some((file) => isWithin(file, path)),
  );
}

/** Not for a wheel on an index, whose files would each have to be fetched. */
export function withShebangs(tree: Tree, files: readonly InstalledFile[]): InstalledFile[] {
  const modules = searchable(
    tree,
    files.flatMap(({ kind, path, source }) =>
      kind === 'module' && path.endsWith('.py') ? (source ?? []) : [],
    ),
  );
  const startsAsScript = (source = ''): boolean =>
    modules.has(source) && tree.bytes(source)?.toString('latin1', 0, 2) === '#!';
  return files.map((file) =>
    file.kind === 'module' && startsAsScript(file.source) ? { ...file, hasShebang: true } : file,
  );
}

function classifier(
  files: readonly Placement[],
  compiled: ReadonlySet<string>,
): (path: string) => InstalledKind {
  const topOf = (path: string): string => path.split('/', 1)[0] ?? '';
  const withModules = new Set(
    files.flatMap(([path]) => (moduleFile.test(path) || compiled.has(path) ? [topOf(path)] : [])),
  );
  return (path) => {
    const top = topOf(path);
    if (top !== path && rootFolders.includes(top) && !withModules.has(top)) return 'absolute-data';
    if (compiled.has(path)) return 'extension';
    if (moduleFile.test(path)) return 'module';
    // auditwheel and meson-python keep the libraries that extensions link to in NAME.libs.
    if (top !== path) return withModules.has(top) || top.endsWith('.libs') ? 'package-data' : 'loose';
    return /\.(?:pth|start)$/.test(path) ? 'pth' : 'loose';
  };
}

/** A recipe takes packages whole, but must name each file outside them. */
export function outsideFilesDoubt({ layout, dataFiles, headers }: Claims): Note[] {
  const doubt = [dataFiles, headers].find((claim) => claim?.known === false);
  // One doubt about the whole build has its note already.
  if (doubt?.known !== false || (layout?.known === false && layout.reason === doubt.reason)) return [];
  const message = `The data files and headers are not known for certain: ${doubt.reason}. Compare the recipe with a built wheel.`;
  return [{ code: 'files-unknown', message }];
}
