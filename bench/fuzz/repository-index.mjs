import { indexFormats } from '../../src/ecosystems/availability-formats.js';
import { parseVersion } from '../../src/standards/version.js';

export const seeds = [
  'Package: a\nVersion: 1:2.0~rc1+dfsg-1\nProvides: b (= 1.0+really0.9), c\n\n',
  '<arch>noarch</arch><rpm:provides><rpm:entry name="a" ver="1~~dev3^post1"/></rpm:provides>',
  '{"packages": {"a-b-1!1.1.1w-h0_0.tar.bz2": {}, "c-2.0rc1-0.conda": {}}}',
];

export function run(text) {
  for (const { scanner, upstreamVersion } of Object.values(indexFormats)) {
    scanner((_, version = '') => {
      const upstream = upstreamVersion(version);
      try {
        if (upstream !== undefined) parseVersion(upstream);
      } catch {
        throw new Error(`${version} became ${upstream}, which cannot be compared`);
      }
    })(text);
  }
}
