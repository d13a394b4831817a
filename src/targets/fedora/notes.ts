import type { Plan } from '../../plan/types.js';
import { compareVersions, parseVersion } from '../../standards/version.js';
import type { Note } from '../../support/facts.js';
import type { NoteCode } from '../../support/note-codes.js';
import { listOf } from '../../support/text.js';
import { conventions } from './conventions.js';
import { licenseTag } from './licenses.js';
import { versionTag } from './versions.js';

function isDisallowed(id: string): boolean {
  return (
    /^LicenseRef-(?!Fedora)/.test(id) ||
    conventions()['disallowed-licenses'].some((start) => id.startsWith(start))
  );
}

/** What a Fedora reviewer would stop at. */
export function fedoraNotes(plan: Plan): Note[] {
  const { project, native } = plan;
  const { epoch, local } = parseVersion(project.version);
  const doubtfulLicenses = (licenseTag(plan) ?? '').split(/[\s()]+/).filter(isDisallowed);
  const urlRequirements = plan.requires.run
    .filter(({ requirement }) => requirement.url)
    .map(({ requirement }) => requirement.name);
  const candidates: [applies: boolean, code: NoteCode, message: string][] = [
    [
      epoch > 0n || local !== undefined,
      'version-shortened',
      `Version ${project.version} is written as ${versionTag(project.version)}. Add an Epoch only if that sorts below a version already in Fedora.`,
    ],
    [
      doubtfulLicenses.length > 0,
      'license-not-allowed',
      `Fedora may not allow ${listOf(doubtfulLicenses)} for code. Check its list of licences, and drop the branch if it is one of several.`,
    ],
    [
      project.license.usesExpressionKey &&
        project.backend?.name === 'setuptools' &&
        compareVersions(plan.python, '3.14') < 0,
      'license-needs-setuptools',
      'project.license is a string, which needs setuptools 77. On Fedora 42 and older, and on EPEL, patch it to a table.',
    ],
    [
      native.rust !== undefined,
      'crate-licenses',
      'After the first build, add the licences of the linked crates, which the log lists, to License.',
    ],
    [
      plan.source.isWheel,
      'wheel-source',
      "Fedora builds from source, and this release is only a wheel. Switch Source to upstream's own archive before the review.",
    ],
    [
      urlRequirements.length > 0,
      'url-requirement',
      `Upstream takes ${listOf(urlRequirements)} from a URL, which rpm ignores. Check that Fedora's package will do.`,
    ],
  ];
  return candidates.filter(([applies]) => applies).map(([, code, message]) => ({ code, message }));
}
