import { below, isWithin, treePath } from '../../sources/paths.js';
import { compareText, sortedUnique, uniqueBy } from '../../support/collections.js';
import type { BuiltFile, Install, Installation } from './types.js';

/** Maps an install destination to its place in the wheel. Undefined if the backend has no place for it. */
type Placing = (destination: string) => Pick<BuiltFile, 'scheme' | 'path'> | undefined;

/** Makes a Placing from a table of install folders and the wheel's schemes that they go to. */
export function placing(
  folders: [folder: string, scheme: BuiltFile['scheme'], subfolder?: string][],
): Placing {
  return (destination) => {
    const [folder, scheme, subfolder = ''] = folders.find(([each]) => isWithin(destination, each)) ?? [];
    return folder && scheme ? { scheme, path: treePath(subfolder, below(destination, folder)) } : undefined;
  };
}

/** Stands for an unknown file name, so that the file's folder can still be placed. */
const unnamed = '?';

/** Places the installed files in the wheel, and says where files may be missing from the list. */
export function installationOf(installs: Install[], place: Placing): Installation {
  const files: BuiltFile[] = [];
  const gaps: { evidence: Install['evidence']; top: string | undefined }[] = [];
  for (const { folder, name, kind, source, isCertain, evidence } of installs) {
    const placed = folder === undefined ? undefined : place(`${folder}/${name ?? unnamed}`);
    // An extension that may not be built is left out, so that no recipe tests its import.
    if (placed && name !== undefined && (isCertain || kind !== 'extension')) {
      files.push({ ...placed, kind, ...(source === undefined ? {} : { source }), evidence });
    }
    if (placed && name !== undefined && isCertain) continue;
    const isInPackage = placed?.scheme === 'site-packages' && placed.path.includes('/');
    gaps.push({ evidence, top: isInPackage ? placed.path.split('/', 1)[0] : undefined });
  }
  const sorted = uniqueBy(files, ({ scheme, path }) => `${scheme} ${path}`).sort((a, b) =>
    compareText(a.path, b.path),
  );
  const widest = gaps.find(({ top }) => top === undefined) ?? gaps[0];
  if (!widest) return { files: sorted };
  const gapsWithin = sortedUnique(gaps.flatMap(({ top }) => top ?? []));
  return { files: sorted, gap: widest.evidence, ...(widest.top === undefined ? {} : { gapsWithin }) };
}
