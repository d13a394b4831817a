import { treePath } from '../../sources/paths.js';
import { compareText, sortedUnique, uniqueBy } from '../../support/collections.js';
import type { BuiltFile, Install, Installation } from './types.js';

/** A backend's rule for where in the wheel a destination lies. Undefined if it has no place there. */
export type Placing = (destination: string) => Pick<BuiltFile, 'scheme' | 'path'> | undefined;

/** For a backend that maps some folders to the wheel's schemes. */
export function placing(
  folders: [folder: string, scheme: BuiltFile['scheme'], subfolder?: string][],
): Placing {
  return (destination) => {
    const [folder, scheme, subfolder = ''] =
      folders.find(([each]) => `${destination}/`.startsWith(`${each}/`)) ?? [];
    return folder && scheme
      ? { scheme, path: treePath(subfolder, destination.slice(folder.length + 1)) }
      : undefined;
  };
}

export function installationOf(installs: Install[], place: Placing): Installation {
  const files: BuiltFile[] = [];
  const gaps: { evidence: Install['evidence']; top: string | undefined }[] = [];
  for (const { folder, name, kind, source, isCertain, evidence } of installs) {
    const placed = folder === undefined ? undefined : place(`${folder}/${name ?? unnamed}`);
    // A compiled module that may not be built must not be promised to import.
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

const unnamed = '?';
