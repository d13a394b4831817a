import { formatVersion, tryParseVersion } from '../../standards/version.js';

/** Of a version such as 1.1.1w, the numbers. */
export function comparable(version: string): string | undefined {
  const parsed = tryParseVersion(version);
  return parsed ? formatVersion(parsed) : /^\d{1,18}(?:\.\d{1,18}){0,9}/.exec(version)?.[0];
}

/** Without the version or variants that a mapping may add, as in `libfuse@2`, `hdf5+hl` and `libblas * *netlib`. */
export function bareName(spec: string): string {
  return spec.replace(/[\s@~].*|(?<![+])\+[A-Za-z_]\w*(?=$|[\s@~+]).*/s, '');
}
