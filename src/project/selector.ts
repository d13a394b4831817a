import type { Selector, Tree } from '../sources/types.js';
import { isLicenseFile } from './license/files.js';

const KiB = 1024;
const inRoot =
  /^(?:PKG-INFO|METADATA|VERSION|(?:read_?me|change|history|news|release).*|.*\.(?:py|toml|cfg|ini|txt|in|json|md|rst))$/i;
const anywhere =
  /(?:^|\/)(?:\.(?:git|hg)ignore|vendor(?:ed)?\.txt)$|\.pth$|^\.reuse\/dep5$|^(?:bin|scripts)\/[^/]+$/;
const besidePackages =
  /\.(?:egg|dist)-info\/(?:METADATA|(?:requires|top_level|entry_points|SOURCES)\.txt)$|\.dist-info\/licenses\/|^licenses\//i;
const requirementFile = /(?:^|\/)[^/]*requirements[^/]*(?:\/[^/]+)?\.(?:txt|in)$/;

/** No larger module is searched for its imports. */
export const largestModule = 1024 * KiB;

/** Those of the files that can be searched without running out of room for what is kept of an archive. */
export function searchable(tree: Tree, paths: readonly string[]): Set<string> {
  let room = tree.limits['kept-size'] / 4;
  return new Set(
    paths.filter((path) => {
      const size = tree.size(path);
      if (size === undefined || size > Math.min(room, largestModule)) return false;
      room -= size;
      return true;
    }),
  );
}

/** The files that `readProject` is likely to ask for. */
export const projectFiles: Selector = (path, size) => {
  if (size > largestModule) return undefined;
  return path.endsWith('.py') || isWantedText(path) ? 'whole' : undefined;
};

function isWantedText(path: string): boolean {
  return (
    (!path.includes('/') && inRoot.test(path)) ||
    anywhere.test(path) ||
    besidePackages.test(path) ||
    (path.includes('requirements') && requirementFile.test(path)) ||
    isLicenseFile(path)
  );
}
