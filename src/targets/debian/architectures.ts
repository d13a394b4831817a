import { evaluateMarker } from '../../standards/markers.js';
import type { Marker } from '../../standards/types.js';

/** Debian 13's architectures, each with the `platform_machine` that Python reports on it. */
const machines = {
  amd64: 'x86_64',
  arm64: 'aarch64',
  armel: 'armv5tel',
  armhf: 'armv7l',
  i386: 'i686',
  ppc64el: 'ppc64le',
  riscv64: 'riscv64',
  s390x: 's390x',
};

/** The architectures on which a marker holds: `all`, some or none. Undefined if it depends on more than the machine. */
export function architecturesOf(marker: Marker | undefined): 'all' | string[] | undefined {
  const verdicts = Object.entries(machines).map(([architecture, machine]) => ({
    architecture,
    holds: evaluateMarker(marker, { values: { platform_machine: machine } }),
  }));
  if (verdicts.some(({ holds }) => typeof holds !== 'boolean')) return undefined;
  const chosen = verdicts.filter(({ holds }) => holds).map(({ architecture }) => architecture);
  return chosen.length === verdicts.length ? 'all' : chosen;
}
