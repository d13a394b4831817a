// A release is read for Linux, but a portable recipe is built for macOS and Windows too.
import type { Mapped } from '../ecosystems/system-names.js';
import { nameOfId } from '../needs/ids.js';
import type { Native } from '../needs/types.js';
import type { System } from '../standards/marker-conditions.js';
import { parseMarker, systemValues } from '../standards/markers.js';
import type { Marker } from '../standards/types.js';
import { placeOf } from '../support/facts.js';
import type { MappedChoice } from './system-plan.js';

export interface UnsupportedSystem {
  system: Exclude<System, 'linux'>;
  /** A clause for a comment in the recipe. */
  reason: string;
}

const otherSystems = ['macos', 'windows'] as const;
const titles = { macos: 'macOS', windows: 'Windows' };

/** The classifiers under "Operating System" that take a system in. */
const claims = {
  macos: /^(?:OS Independent|MacOS|Unix$|POSIX$|POSIX :: BSD)/,
  windows: /^(?:OS Independent|Microsoft)/,
};

/** Pass `classifiers` only for compiled code: pure Python mostly works on systems that it does not name. */
export function unsupportedSystems(
  included: readonly MappedChoice[],
  native: Native,
  classifiers: readonly string[],
): UnsupportedSystem[] {
  const named = classifiers.flatMap((line) => /^Operating System :: (.+)/.exec(line)?.[1] ?? []);
  const required = included.filter(({ need }) => !need.marker && !need.feature?.byDefault);
  const reasonAgainst = (system: UnsupportedSystem['system']): string | undefined => {
    const refusal = native.unsupportedSystems.find((each) => each.system === system);
    if (refusal) return `the sources do not work on ${titles[system]} (${placeOf(refusal.evidence)})`;
    const library = required.find((choice) => systemsLacking(choice).includes(system));
    if (library) return `${nameOfId(library.need.id)} is not packaged for ${titles[system]}`;
    const isLeftOut = named.length > 0 && !named.some((name) => claims[system].test(name));
    return isLeftOut ? `upstream's classifiers leave ${titles[system]} out` : undefined;
  };
  return otherSystems.flatMap((system) => {
    const reason = reasonAgainst(system);
    return reason === undefined ? [] : [{ system, reason }];
  });
}

export function systemsLacking({ systems }: Mapped): System[] {
  return otherSystems.filter((system) => systems && !systems.includes(system));
}

export function markerFor(systems: readonly System[] | undefined): Marker | undefined {
  const terms = systems?.map((system) => `sys_platform == "${systemValues[system].sys_platform}"`);
  return terms && parseMarker(terms.join(' or '));
}
