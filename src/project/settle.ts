import type { LocatedRelease } from '../sources/types.js';
import { decodeText } from '../support/decode.js';
import type { Fact } from '../support/facts.js';
import { defaultLimits } from '../support/limits.js';
import { factOf, installedParts, requiresPythonOf } from './installed.js';
import { readCoreMetadata } from './readers/core-metadata.js';
import { findDistInfo, readWheelContents } from './readers/wheel.js';
import type { Project } from './types.js';

type Wheel = NonNullable<LocatedRelease['wheel']>;

/** Fills in what the sdist left unknown from a wheel of the same release, and fetches no more of it than that takes. */
export async function settleWithWheel(project: Project, wheel: LocatedRelease['wheel']): Promise<Project> {
  if (!wheel) return project;
  return { ...project, ...(await fromFiles(project, wheel)), ...(await fromMetadata(project, wheel)) };
}

async function fromMetadata({ requires, requiresPython }: Project, wheel: Wheel): Promise<Partial<Project>> {
  if (requires.run.known && requires.extras.known && requiresPython.known) return {};
  const { contents } = readCoreMetadata(
    decodeText(await wheel.metadata()).text,
    `${wheel.filename}/METADATA`,
    defaultLimits,
  );
  return {
    requires: {
      ...requires,
      run: settled(requires.run, factOf(contents.run)),
      extras: settled(requires.extras, factOf(contents.extras)),
    },
    requiresPython: settled(requiresPython, requiresPythonOf(contents)),
  };
}

async function fromFiles(project: Project, wheel: Wheel): Promise<Partial<Project>> {
  if (project.modules.known && project.scripts.known) return {};
  const opened = await wheel.open((path) =>
    /\/entry_points\.txt$|^[^/]+\/__init__\.py$/.test(path) ? 'whole' : undefined,
  );
  const built = await opened.withFiles((tree) =>
    installedParts(tree, readWheelContents(tree, findDistInfo(tree, wheel.filename)), project.name),
  );
  return {
    modules: settled(project.modules, built.modules),
    scripts: settled(project.scripts, built.scripts),
    // Upstream's wheels may compile what a default build does not, so they only fill a gap.
    extensionModules:
      project.modules.known || project.extensionModules.length > 0
        ? project.extensionModules
        : built.extensionModules,
  };
}

function settled<T>(own: Fact<T>, fromWheel: Fact<T>): Fact<T> {
  return own.known || !fromWheel.known ? own : fromWheel;
}
