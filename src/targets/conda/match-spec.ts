import { nextRelease } from '../../standards/specifiers.js';
import type { Specifier, VersionOperator } from '../../standards/types.js';
import { formatVersion, parseVersion } from '../../standards/version.js';
import { unique } from '../../support/collections.js';

const customaryOrder: VersionOperator[] = ['==', '===', '>=', '>', '~=', '<', '<=', '!='];

/** The version part of a match spec, such as `>=1.4,<2`; empty if anything goes. */
export function versionSpec(specifiers: readonly Specifier[]): string {
  const rank = ({ operator }: Specifier): number => customaryOrder.indexOf(operator);
  return unique(specifiers.toSorted((a, b) => rank(a) - rank(b)).flatMap(clausesOf)).join(',');
}

export function matchSpec(name: string, specifiers: readonly Specifier[]): string {
  // A mapping's own version or build string leaves no room for another.
  return specifiers.length === 0 || name.includes(' ') ? name : `${name} ${versionSpec(specifiers)}`;
}

function clausesOf({ operator, version }: Specifier): string[] {
  if (version.endsWith('.*')) return [operator === '==' ? version : `!=${version}`];
  const parsed = parseVersion(version);
  switch (operator) {
    case '~=': {
      const end = nextRelease({ epoch: parsed.epoch, release: parsed.release.slice(0, -1) });
      return [`>=${version}`, `<${formatVersion(end)}.dev0`];
    }
    case '===':
      return [`==${formatVersion(parsed)}`];
    case '!=':
      // conda's standard reads != as "does not start with", so !=1.5 would shut out 1.5.1.
      return [`!=${/^\d+(?:\.\d+)?$/.test(version) ? `${version}.0.0`.split('.', 3).join('.') : version}`];
    default:
      return [operator + version];
  }
}
