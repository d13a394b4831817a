import { ecosystems } from '../../src/ecosystems/registry.js';
import { parseVersion } from '../../src/standards/version.js';

const formats = await Promise.all(Object.values(ecosystems).map(({ index }) => index()));

export const seeds = ['1:2.0~rc1+dfsg-1', '1.0+really0.9', '0:1~~dev3^post1', '1!1.1.1w', '1.14.4-3'];

export function run(version) {
  for (const { upstreamVersion } of formats) {
    const upstream = upstreamVersion(version);
    try {
      if (upstream !== undefined) parseVersion(upstream);
    } catch {
      throw new Error(`${version} became ${upstream}, which cannot be compared`);
    }
  }
}
