import type { Offer } from '../../ecosystems/repository/types.js';
import type { Plan } from '../../plan/types.js';
import { toDebianVersion } from '../../standards/debian-version.js';
import { normalizeName } from '../../standards/names.js';
import { UsageError } from '../../support/errors.js';

export interface Names {
  source: string;
  binary: string;
  /** As in the orig tarball's name. */
  upstreamVersion: string;
  /** With the revision, and with the epoch that Debian's package already has. */
  version: string;
}

export function namesOf(plan: Plan): Names {
  const upstreamVersion = toDebianVersion(plan.project.version);
  const version = `${epochOf(plan.existing)}${upstreamVersion}-1`;
  return { ...packageNames(plan), upstreamVersion, version };
}

/** `1:`, or nothing. */
export function epochOf(offer: Offer | undefined): string {
  return offer?.epoch ? `${offer.epoch}:` : '';
}

/** Debian Policy 5.6.1. */
export function isPackageName(name: string): boolean {
  return /^[a-z0-9][a-z0-9+.-]+$/.test(name);
}

function packageNames(plan: Plan): Pick<Names, 'source' | 'binary'> {
  const { name, application } = plan;
  if (name !== undefined && !isPackageName(name)) {
    throw new UsageError(
      `"${name}" cannot name a Debian package`,
      'Give --name two or more lower-case letters, digits, "+", "-" or ".".',
    );
  }
  const project = normalizeName(plan.project.name);
  if (application && isPackageName(name ?? project))
    return { source: name ?? project, binary: name ?? project };
  if (name !== undefined) return { source: name, binary: `python3-${withoutPrefix(name)}` };
  return { source: `python-${withoutPrefix(project)}`, binary: libraryName(plan) };
}

function withoutPrefix(name: string): string {
  return name.replace(/^python3?-/, '');
}

/** Python Policy names a library after its module. A name that Debian already uses wins, as others depend on it. */
function libraryName({ project, existing, files }: Plan): string {
  if (existing?.package.startsWith('python3-')) return existing.package;
  const own = withoutPrefix(normalizeName(project.name));
  const modules = files.modules
    .filter((module) => !module.startsWith('_'))
    .map((module) => module.toLowerCase().replaceAll('_', '-'))
    .filter(isPackageName);
  const main = modules.length === 1 ? modules[0] : modules.find((module) => normalizeName(module) === own);
  return `python3-${main ?? own}`;
}
