import type { LocatedRelease } from '../sources/types.js';
import { decodeText } from '../support/decode.js';
import { InputError } from '../support/errors.js';
import { bestOf, type Fact } from '../support/facts.js';
import { defaultLimits } from '../support/limits.js';
import { factOf } from './claims.js';
import { checked } from './cross-check.js';
import { type InstalledParts, installedParts } from './installed/index.js';
import { readCoreMetadata } from './readers/core-metadata.js';
import { findDistInfo, readWheelContents } from './readers/wheel.js';
import { requiresPythonOf } from './requirements.js';
import type { InstalledFile, Project } from './types.js';

type Wheel = NonNullable<LocatedRelease['wheel']>;

/** Fills in what the sdist left unknown from a wheel of the same release, and fetches no more of it than that takes. */
export async function settleWithWheel(project: Project, wheel: LocatedRelease['wheel']): Promise<Project> {
  if (!wheel) return project;
  const filled = { ...project, ...(await fromFiles(project, wheel)) };
  return { ...filled, ...(await fromMetadata(filled, wheel)) };
}

async function fromMetadata({ requires, requiresPython }: Project, wheel: Wheel): Promise<Partial<Project>> {
  const isOpen = !(requires.run.known && requires.extras.known && requiresPython.known);
  // "None" is the answer that a misreading gives, so it is checked unless the standard makes it binding.
  const isUnchecked =
    requires.run.known &&
    requires.run.value.length === 0 &&
    requires.run.evidence[0]?.key !== 'project.dependencies';
  if (!isOpen && !isUnchecked) return {};
  const bytes = await fetched(wheel.metadata(), isOpen);
  if (!bytes) return {};
  const { contents } = readCoreMetadata(decodeText(bytes).text, `${wheel.filename}/METADATA`, defaultLimits);
  const run = checked(settled(requires.run, factOf(contents.run)), [contents.run], (list) => list.length > 0);
  return {
    requires: { ...requires, run: factOf(run), extras: settled(requires.extras, factOf(contents.extras)) },
    requiresPython: settled(requiresPython, requiresPythonOf(contents)),
  };
}

async function fromFiles(project: Project, wheel: Wheel): Promise<Partial<Project>> {
  const notes = project.notes.filter(({ code }) => code !== 'files-unknown');
  const isOpen = !project.modules.known || !project.scripts.known || notes.length < project.notes.length;
  // A pure wheel is the same from any build, so it also shows what code of upstream's adds to the packages.
  // Poetry's pure wheels come from no such code, and differ from our list only where its own rules have changed.
  const isCheck =
    !project.installed.known &&
    project.backend?.name !== 'poetry' &&
    wheel.filename.endsWith('-none-any.whl');
  const built = (isOpen || isCheck) && (await fetched(partsOf(wheel, project.name), isOpen));
  if (!built) return {};
  return {
    modules: isCheck ? built.modules : settled(project.modules, built.modules),
    scripts: settled(project.scripts, built.scripts),
    installed: settled(project.installed, withOwnSources(built.installed, project.installed)),
    // Upstream's wheels may compile what a default build does not, so they only fill a gap.
    extensionModules:
      project.modules.known || project.extensionModules.length > 0
        ? project.extensionModules
        : built.extensionModules,
    notes,
  };
}

async function partsOf(wheel: Wheel, name: string): Promise<InstalledParts> {
  const opened = await wheel.open((path) =>
    /\/entry_points\.txt$|^[^/]+\/__init__\.py$/.test(path) ? 'whole' : undefined,
  );
  return opened.withFiles((tree) =>
    installedParts(tree, readWheelContents(tree, findDistInfo(tree, wheel.filename)), name),
  );
}

/** Where the wheel is only a check, the sdist's word stands if the wheel cannot be had, as when offline. */
function fetched<T>(request: Promise<T>, isNeeded: boolean): Promise<T | undefined> {
  return request.catch((error: unknown) => {
    if (isNeeded || !(error instanceof InputError)) throw error;
    return undefined;
  });
}

/** A wheel's files, with their sources in the sdist, less the libraries that auditwheel added. */
function withOwnSources(fromWheel: Project['installed'], own: Project['installed']): Project['installed'] {
  if (!fromWheel.known) return fromWheel;
  const keyOf = ({ place, path }: InstalledFile): string => `${place}/${path}`;
  const ownFiles = new Map(bestOf(own)?.map((file) => [keyOf(file), file]));
  const value = fromWheel.value
    .filter(({ path }) => !/^[^/.]+\.libs\//.test(path))
    .map(({ source: _, ...file }) => ownFiles.get(keyOf(file)) ?? file);
  return { ...fromWheel, value };
}

function settled<T>(own: Fact<T>, fromWheel: Fact<T>): Fact<T> {
  return own.known || !fromWheel.known ? own : fromWheel;
}
