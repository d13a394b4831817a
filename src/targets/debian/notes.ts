import { neededByTests } from '../../plan/requirements.js';
import type { Dependency, Plan } from '../../plan/types.js';
import { parseVersion } from '../../standards/version.js';
import type { Note } from '../../support/facts.js';
import { listOf } from '../../support/text.js';
import { runWithExtras } from '../extras.js';
import { installsWithSetupPy } from './rules.js';

/** What would stop a build in Debian, or its review. */
export function debianNotes(plan: Plan): Note[] {
  const dependencies = [...plan.requires.build, ...runWithExtras(plan), ...neededByTests(plan)];
  return [...versionNotes(plan), ...wheelNotes(plan), ...dependencies.flatMap(inexpressibleNotes)];
}

/** Debian's policy has a name of its own for a bundle. */
export function inDebianTerms(note: Note, { bundles }: Plan): Note {
  if (note.code !== 'bundled-licenses' || bundles.length === 0) return note;
  return { ...note, code: 'embedded-copy' };
}

function versionNotes({ project }: Plan): Note[] {
  const { epoch, local } = parseVersion(project.version);
  if (epoch === 0n && local === undefined) return [];
  const part =
    epoch === 0n ? 'a local label, which Debian sorts in its own way' : 'an epoch, which is left out';
  const message = `The version ${project.version} has ${part}. Check that debian/changelog's version is above any earlier upload.`;
  return [{ code: 'version-order', message }];
}

function wheelNotes(plan: Plan): Note[] {
  if (plan.source.isWheel) {
    const message =
      "Debian builds from source, and this release is only a wheel. Package upstream's own archive before an upload.";
    return [{ code: 'wheel-only', message }];
  }
  if (!plan.files.hasHeaders || installsWithSetupPy(plan)) return [];
  const message =
    'The wheel holds headers, which pybuild cannot unpack. Keep them out of it, and install them in debian/rules.';
  return [{ code: 'wheel-headers', message }];
}

function inexpressibleNotes({ package: name, requirement }: Dependency): Note[] {
  // Since Python reads TOML itself, the many extras of that name bring nothing.
  const extras = requirement.extras.filter((extra) => extra !== 'toml');
  const withExtras = `Upstream needs ${name} with its extra ${listOf(extras)}, which Debian cannot express. Add what that brings.`;
  const withUrl = `Upstream takes ${name} from an address of its own. Check that Debian's package will do.`;
  return [
    ...(extras.length > 0 ? [{ code: 'dependency-extra' as const, message: withExtras }] : []),
    ...(requirement.url === undefined ? [] : [{ code: 'url-requirement' as const, message: withUrl }]),
  ];
}
