import type { Reading } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import { hashesInFragment } from '../../sources/hashing.js';
import { locate, locatePinned } from '../../sources/locate.js';
import { unescaped } from '../../sources/network/address.js';
import type { LocatedRelease, Pin } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { satisfies } from '../../standards/specifiers.js';
import { compareVersions } from '../../standards/version.js';
import { InputError, ignoreInvalid } from '../../support/errors.js';
import { sourceOptions } from '../read.js';
import { listedTwice } from './entry.js';
import { keptReading, readNewest, readPinned } from './readings.js';
import { readPin, type StoredPin } from './state.js';
import type { ManifestEntry, Run, Task } from './types.js';

/** The release that a run uses for a package, and the pin that it had before. */
export interface ChosenRelease {
  name: string;
  reading: Reading;
  lastPin?: StoredPin;
}

/** The pinned release, unless it is to be updated or the manifest no longer allows it. */
export async function chooseRelease(task: Task, run: Run): Promise<ChosenRelease> {
  const chosen = await readAllowed(task, run);
  const { entry } = task;
  const name = normalizeName(chosen.reading.project.name);
  if (name === entry.name) return chosen;
  // A release names its own recipe, so it could otherwise take the place of another package's.
  if (entry.form === 'index') {
    throw new InputError(
      `the index's ${chosen.reading.origin.filename} says that its project is ${name}`,
      'Do not trust that release; pip refuses it too.',
    );
  }
  if (run.listed.has(name)) throw listedTwice(name);
  return chosen;
}

async function readAllowed(
  { entry, update }: Task,
  { output, searchOptions: options }: Run,
): Promise<ChosenRelease> {
  if (entry.form === 'path') {
    const reading = await readNewest(entry, options);
    const name = normalizeName(reading.project.name);
    return { name, reading, lastPin: readPin(output, name) };
  }
  const lastPin = readPin(output, entry.name);
  const pin = lastPin && !update && stillAllowed(entry, lastPin) ? archivePin(lastPin) : undefined;
  const reading = await (pin ? readPinned(entry, pin, options) : readNewest(entry, options));
  return { name: entry.name, reading, lastPin };
}

/** The chosen release again, for its archive. */
export function locateChosen(
  { source, form }: ManifestEntry,
  { reading }: ChosenRelease,
  options: Options,
): Promise<LocatedRelease> {
  const { sha256 } = reading.origin;
  return form === 'path' || sha256 === undefined
    ? locate(source, sourceOptions(options))
    : locatePinned(source, { version: reading.project.version, sha256 }, sourceOptions(options));
}

export function hasMoved({ reading: { project, origin }, lastPin }: ChosenRelease): boolean {
  if (!lastPin) return false;
  return lastPin.sha256 !== origin.sha256 || compareVersions(lastPin.version, project.version) !== 0;
}

/** `keepHistory` remembers the older pins, for a target whose recipe covers several releases. */
export function nextPin(
  { reading: { project, origin }, lastPin }: ChosenRelease,
  keepHistory: boolean,
): StoredPin {
  const history = lastPin ? [archivePin(lastPin) ?? [], lastPin.earlier].flat() : [];
  const earlier = (keepHistory ? history : (lastPin?.earlier ?? [])).filter(
    ({ version }) => compareVersions(version, project.version) < 0,
  );
  return { version: project.version, sha256: origin.sha256, filename: origin.filename, earlier };
}

/** The older releases that a recipe still covers. */
export async function readEarlier(
  entry: ManifestEntry,
  { earlier }: StoredPin,
  options: Options,
): Promise<Reading[]> {
  const readings: Reading[] = [];
  for (const pin of earlier) {
    const reading = await readPinned(entry, pin, options).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.message,
        `${error.hint} To do without ${pin.version}, delete its [[earlier]] entry in pin.toml.`,
      );
    });
    readings.push(reading);
  }
  return readings;
}

/** A release that was pinned before, for a diff. Undefined if neither the cache nor the index has it any more. */
export async function readFormer(
  entry: ManifestEntry,
  { version, sha256 }: StoredPin,
  options: Options,
): Promise<Reading | undefined> {
  if (sha256 === undefined) return undefined;
  if (entry.form !== 'index') return keptReading(entry, sha256, options);
  return readPinned(entry, { version, sha256 }, options).catch(ignoreInvalid);
}

function archivePin({ version, sha256 }: StoredPin): Pin | undefined {
  return sha256 === undefined ? undefined : { version, sha256 };
}

function stillAllowed(
  { form, source, specifiers }: ManifestEntry,
  { version, sha256, filename }: StoredPin,
): boolean {
  if (form !== 'url') return satisfies(version, specifiers);
  return unescaped(source).includes(filename) && (hashesInFragment(source).sha256 ?? sha256) === sha256;
}
