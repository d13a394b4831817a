import type { Selector } from '../sources/types.js';
import { isLicenseFile } from './license/files.js';

const KiB = 1024;
const inRoot = /^(?:PKG-INFO|METADATA|VERSION|readme.*|.*\.(?:py|toml|cfg|ini|txt|in|json|md|rst))$/i;
const nearRoot = /^(?:[^/]+\/){0,3}[^/]+$/;
const besidePackages =
  /\.(?:egg|dist)-info\/(?:METADATA|requires\.txt|top_level\.txt|entry_points\.txt)$|\.dist-info\/licenses\/|^licenses\//i;
const requirementFile = /(?:^|\/)[^/]*requirements[^/]*(?:\/[^/]+)?\.(?:txt|in)$/;
const testCode = /(?:^|\/)(?:(?:unit_?)?test(?:s|ing)?\/.*|test[^/]*|conftest|[^/]*_test)\.py$/i;

/** The files that `readProject` is likely to ask for. */
export const projectFiles: Selector = (path, size) => {
  if (size > 1024 * KiB) return undefined;
  return (path.endsWith('.py') ? isWantedModule(path, size) : isWantedText(path)) ? 'whole' : undefined;
};

function isWantedModule(path: string, size: number): boolean {
  return nearRoot.test(path) || testCode.test(path) || (path.endsWith('/__init__.py') && size < 2 * KiB);
}

function isWantedText(path: string): boolean {
  return (
    (!path.includes('/') && inRoot.test(path)) ||
    besidePackages.test(path) ||
    (path.includes('requirements') && requirementFile.test(path)) ||
    isLicenseFile(path)
  );
}
