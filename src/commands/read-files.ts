import { findNative, nativeFiles } from '../needs/index.js';
import type { Reading } from '../plan/types.js';
import { projectFiles, readProject, settleWithWheel } from '../project/index.js';
import type { Project } from '../project/types.js';
import { unknownNotes } from '../project/unknown-notes.js';
import { limitNotes } from '../sources/search-limits.js';
import type { LocatedRelease, Selector } from '../sources/types.js';
import { normalizeName } from '../standards/names.js';
import { InputError } from '../support/errors.js';

const wantedFiles: Selector = (path, size) => projectFiles(path, size) ?? nativeFiles(path, size);

/** Opens a release and reads it. It is not repeatable if its wheel could not be had, as the next try may get it. */
export async function readFiles(
  release: LocatedRelease,
  givenVersion: string | undefined,
): Promise<{ reading: Reading; isRepeatable: boolean }> {
  const { origin, withFiles } = await release.open(wantedFiles);
  const { project, native, cuts } = await withFiles(async (tree) => {
    const project = await readProject(tree, origin, givenVersion);
    const native = await findNative(tree, project, origin);
    return { project, native, cuts: limitNotes(tree) };
  });
  checkName(release, project.name, origin.filename);
  const { settled, hadWheel } = await settleIfPossible(project, release);
  const notes = [...release.notes, ...cuts, ...settled.notes, ...unknownNotes(settled)];
  return { reading: { origin, project: { ...settled, notes }, native }, isRepeatable: hadWheel };
}

/** The wheel only fills gaps, so the reading stands without it. */
async function settleIfPossible(
  project: Project,
  { wheel }: LocatedRelease,
): Promise<{ settled: Project; hadWheel: boolean }> {
  let hadWheel = true;
  // settleWithWheel does without metadata that would only have confirmed the sdist's.
  const metadata = (given: NonNullable<typeof wheel>) => (): Promise<Buffer> =>
    given.metadata().catch((error: unknown) => {
      hadWheel = false;
      throw error;
    });
  try {
    const settled = await settleWithWheel(project, wheel && { ...wheel, metadata: metadata(wheel) });
    return { settled, hadWheel };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = `The release's wheel might have settled what its sdist leaves unknown, but ${error.message}. ${error.hint}`;
    return {
      settled: { ...project, notes: [...project.notes, { code: 'wheel-unavailable', message }] },
      hadWheel: false,
    };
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
