import type { Selector } from '../sources/types.js';
import { isLicenseFile } from './license/files.js';

const KiB = 1024;
const inRoot = /^(?:PKG-INFO|METADATA|VERSION|readme.*|.*\.(?:py|toml|cfg|ini|txt|in|json|md|rst))$/i;
const besidePackages =
  /\.(?:egg|dist)-info\/(?:METADATA|requires\.txt|top_level\.txt|entry_points\.txt)$|\.dist-info\/licenses\/|^licenses\//i;
const requirementFile = /(?:^|\/)[^/]*requirements[^/]*(?:\/[^/]+)?\.(?:txt|in)$/;
const testCode = /(?:^|\/)(?:(?:unit_?)?test(?:s|ing)?\/.*|test[^/]*|conftest|[^/]*_test)\.py$/i;

/** The files that `readProject` is likely to ask for. */
export const projectFiles: Selector = (path, size) => {
  if (size > 1024 * KiB) return undefined;
  const depth = path.split('/').length;
  const isWanted = path.endsWith('.py')
    ? depth <= 4 || testCode.test(path) || (path.endsWith('/__init__.py') && size < 2 * KiB)
    : (depth === 1 && inRoot.test(path)) ||
      besidePackages.test(path) ||
      requirementFile.test(path) ||
      isLicenseFile(path);
  return isWanted ? 'whole' : undefined;
};
