// Notes on what keeps a release from building, or from running anywhere but where it was built.

import { uniqueBy } from '../support/collections.js';
import { type Evidence, type Note, placeOf } from '../support/facts.js';
import { listOf, quoted } from '../support/text.js';
import type { Findings } from './detectors/types.js';

const mostNamed = 5;

/** The first few of some things, each with its place: `"a" (setup.py:3), "b" (setup.py:4) and 2 more`. */
export function listWithPlaces(things: { name: string; evidence: Evidence; what?: string }[]): string {
  const distinct = uniqueBy(things, ({ name, what }) => `${what} ${name}`);
  const named = distinct
    .slice(0, mostNamed)
    .map(({ name, evidence, what }) => `${what ? `the ${what} ` : ''}${quoted(name)} (${placeOf(evidence)})`);
  return listOf(distinct.length > mostNamed ? [...named, `${distinct.length - mostNamed} more`] : named);
}

export function notesOnMissingFiles(files: Findings['missingFiles']): Note[] {
  if (files.length === 0) return [];
  const named = listWithPlaces(files.map(({ path, evidence }) => ({ name: path, evidence })));
  const message = `The build reads ${named}, which the release lacks, so it cannot build. Take the source from upstream's repository, or add what is missing with a patch.`;
  return [{ code: 'build-file-missing', message }];
}

/** The flag, if any of these makes the compiler use all that the builder's processor can do. */
export function nativeCpuFlag(flags: string[]): string | undefined {
  return /-m(?:arch|cpu)=native|-xHost|target-cpu=native/.exec(flags.join(' '))?.[0];
}

export function noteOnNativeCpu(flag: string, evidence: Evidence): Note {
  const message = `${placeOf(evidence)} compiles with ${flag}, so the package may crash on any processor older than the builder's. Patch that flag out.`;
  return { code: 'native-cpu', message };
}

export const portableCodeReason = "compile for any processor, not for the builder's own";

export function noteOnFetcher(program: string, evidence: Evidence): Note {
  const message = `${placeOf(evidence)} runs ${program}, which downloads, and a package is built without the network. Supply its results as a further source, or patch the call out.`;
  return { code: 'build-downloads', message };
}
