import { findNative, nativeFiles } from '../needs/index.js';
import type { Reading } from '../plan/types.js';
import { projectFiles, readProject, settleWithWheel } from '../project/index.js';
import type { Project } from '../project/types.js';
import { unknownNotes } from '../project/unknown-notes.js';
import type { ReadOptions } from '../settings/options.js';
import { locate } from '../sources/locate.js';
import { limitNotes } from '../sources/search-limits.js';
import type { LocatedRelease, Selector, SourceOptions } from '../sources/types.js';
import { normalizeName } from '../standards/names.js';
import { InputError, UsageError } from '../support/errors.js';
import { defaultLimits } from '../support/limits.js';

/** Finds a SOURCE and reads it. */
export async function readRelease(source: string, options: ReadOptions): Promise<Reading> {
  return readLocated(await locate(source, sourceOptions(options)));
}

export async function readLocated(release: LocatedRelease): Promise<Reading> {
  const { origin, withFiles } = await release.open(wantedFiles);
  const { project, native, cuts } = await withFiles(async (tree) => {
    const project = await readProject(tree, origin);
    const native = await findNative(tree, project, origin);
    return { project, native, cuts: limitNotes(tree) };
  });
  checkName(release, project.name, origin.filename);
  const settled = await settleIfPossible(project, release);
  const notes = [...release.notes, ...cuts, ...settled.notes, ...unknownNotes(settled)];
  return { origin, project: { ...settled, notes }, native };
}

/** The wheel only fills gaps, so the reading stands without it. */
async function settleIfPossible(project: Project, { wheel }: LocatedRelease): Promise<Project> {
  try {
    return await settleWithWheel(project, wheel);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = `The release's wheel might have settled what its sdist leaves unknown, but ${error.message}. ${error.hint}`;
    return { ...project, notes: [...project.notes, { code: 'wheel-unavailable', message }] };
  }
}

/** A release names its own recipe, so one from an index could otherwise pass itself off as another project. */
function checkName({ name: asked }: LocatedRelease, stated: string, filename: string): void {
  if (asked === undefined || asked === normalizeName(stated)) return;
  throw new InputError(
    `the index's ${filename} says that its project is ${normalizeName(stated)}`,
    'Do not trust that release; pip refuses it too.',
  );
}

export function sourceOptions(options: ReadOptions): SourceOptions {
  if (options.python !== undefined && !/^3\.\d{1,2}$/.test(options.python)) {
    throw new UsageError(
      `"${options.python}" is not a version of Python 3`,
      'Write it as X.Y, such as 3.13.',
    );
  }
  return { ...options, limits: { ...defaultLimits, ...options.limits } };
}

const wantedFiles: Selector = (path, size) => projectFiles(path, size) ?? nativeFiles(path, size);
