import type { Origin } from '../sources/types.js';
import { isValidName } from '../standards/names.js';
import { attempt, ParseError } from '../standards/scanner.js';
import { readVersion } from '../standards/version.js';
import { InputError } from '../support/errors.js';
import { known, type Note, placeOf } from '../support/facts.js';
import { quoted } from '../support/text.js';
import type { Claims } from './claims.js';
import type { Project } from './types.js';

/** The user's version, else the release's own, else that of the tag, which stands in for version control. */
export function versionOf(
  own: Claims['version'],
  { filename, forge }: Origin,
  given: string | undefined,
): Claims['version'] {
  if (given !== undefined) return known(given, { file: filename || '.', key: 'the version that was given' });
  // Projects whose version a plugin takes from the tag state zeros, or a fall-back, in its place.
  const isStated =
    own?.known && !/^0(?:\.0)*(?:\.?dev0?)?$/.test(own.value) && !own.evidence[0]?.key?.includes('fallback');
  return isStated || forge?.version === undefined
    ? own
    : known(forge.version, { file: filename || '.', key: `tag ${forge.tag}` });
}

/** A recipe can be drafted without a version, but not without a name. */
export function readIdentity(
  name: Claims['name'],
  version: Claims['version'],
): Pick<Project, 'name' | 'version' | 'evidence' | 'notes'> {
  if (!name?.known || !name.evidence[0])
    throw new InputError(
      `the project's name is unknown: ${name?.known === false ? name.reason : 'no metadata file gives it'}`,
      'Pass an sdist, which states it in PKG-INFO, or set name under [project] in pyproject.toml.',
    );
  const nameEvidence = name.evidence[0];
  // Old setuptools allowed spaces in a name and published it with hyphens.
  const spelt = name.value.trim().replace(/ +/g, '-');
  if (!isValidName(spelt))
    throw new InputError(
      `${quoted(name.value)} in ${placeOf(nameEvidence)} is not a valid project name`,
      'A name has only ASCII letters, digits, ".", "_" and "-", and starts and ends with a letter or a digit.',
    );
  if (!version?.known || !version.evidence[0]) {
    const reason =
      version?.known === false ? version.reason : 'no file states it, as when it comes from version control';
    const message = `The version is unknown and is written as 0: ${reason}. Pass the sdist instead, or give the version with --set-version.`;
    return {
      name: spelt,
      version: '0',
      evidence: { name: nameEvidence, version: nameEvidence },
      notes: [{ code: 'version-unknown', message }],
    };
  }
  const subject = `${quoted(version.value)} in ${placeOf(version.evidence[0])}`;
  const read = attempt(() => readVersion(version.value.trim()));
  if (read instanceof ParseError)
    throw new InputError(`${subject} is not a valid version: ${read.problem}`, read.hint);
  const message = `The version ${subject} is from before PEP 440 and was read as ${read.value}. Current build tools refuse it: patch it.`;
  const notes: Note[] = read.repairs.length > 0 ? [{ code: 'version-repaired', message }] : [];
  return {
    name: spelt,
    version: read.value,
    evidence: { name: nameEvidence, version: version.evidence[0] },
    notes,
  };
}
