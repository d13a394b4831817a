import { familyOf, knownEcosystems } from '../../ecosystems/pep804/search.js';
import { ecosystemWithId } from '../../ecosystems/registry.js';
import {
  type Environment,
  linuxEnvironment,
  portableEnvironment,
  systemValues,
} from '../../standards/markers.js';
import { InputError, UsageError } from '../../support/errors.js';
import { readIfReadable } from '../../support/files.js';
import { didYouMean } from '../../support/nearest.js';
import { listOf, quoted } from '../../support/text.js';

/** What tells one machine from another. */
interface Machine {
  platform: string;
  inConda: boolean;
  osRelease: string;
}

export function thisMachine(): Machine {
  return {
    platform: process.platform,
    inConda: Boolean(process.env.CONDA_PREFIX),
    osRelease: readIfReadable('/etc/os-release') || readIfReadable('/usr/lib/os-release'),
  };
}

/** PEP 804's name for the ecosystem that was asked for, or else the machine's: `conda-forge`, `debian+13`. */
export function chooseEcosystem(
  asked: string | undefined,
  mappingFiles: readonly string[],
  machine: Machine,
): string {
  const known = knownEcosystems(mappingFiles);
  const isKnown = (name: string): boolean => known.includes(familyOf(name)) && /^[\w.+-]+$/.test(name);
  const candidates = ecosystemsOf(machine);
  if (asked === undefined) {
    const found = candidates.find(isKnown);
    if (found) return found;
    throw new InputError(
      `no package names are known for this system (${candidates[0] ?? machine.platform})`,
      `Pass --ecosystem with ${listOf(known, 'or')}, or add a mapping of your own.`,
    );
  }
  const name = asked
    .trim()
    .toLowerCase()
    .replace(/^conda(_forge)?$/, 'conda-forge');
  if (!isKnown(name))
    throw new UsageError(`${quoted(asked)} is not a known ecosystem`, didYouMean(name, known));
  return name;
}

function ecosystemsOf({ platform, inConda, osRelease }: Machine): string[] {
  if (inConda) return ['conda-forge'];
  if (platform === 'darwin') return ['homebrew'];
  const words = (key: string): string[] =>
    new RegExp(`^${key}=(.*)`, 'm')
      .exec(osRelease)?.[1]
      ?.toLowerCase()
      .match(/[\w.-]+/g) ?? [];
  const own = words('ID').map((id) => [id, ...words('VERSION_ID')].join('+'));
  return [...own, ...words('ID_LIKE')];
}

/** The environment in which markers are evaluated. conda and Spack serve whichever system they run on. */
export function environmentOf(
  ecosystem: string,
  python: string | undefined,
  { platform }: Machine,
): Environment {
  const isPortable = ecosystemWithId(ecosystem)?.scope === 'portable';
  const isMac = ecosystem === 'homebrew' || (isPortable && platform === 'darwin');
  const system = isMac ? 'macos' : isPortable && platform === 'win32' ? 'windows' : 'linux';
  const base = python === undefined ? portableEnvironment('3.0') : linuxEnvironment(python);
  return { ...base, values: { ...base.values, ...systemValues[system] } };
}

/** Debian 13 and Ubuntu 24.04 added `t64` to the names of many run-time libraries. */
export function nameInRelease(ecosystem: string, name: string): string {
  const isEarlier = /^(debian\+(9|1[0-2])|ubuntu\+(1\d|2[0-3])\.\d+)$/.test(ecosystem);
  return isEarlier ? name.replace(/t64(?=-|$)/, '') : name;
}
