import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Builder, layOut } from '../../ecosystems/builder.js';
import { InputError } from '../../support/errors.js';
import { tidy } from '../../support/files.js';
import { loadTarget } from '../../targets/registry.js';
import type { Draft } from '../mend/draft.js';
import { runSteps } from './steps.js';
import type { BuilderOptions } from './types.js';

/** Where one recipe is built. */
export interface BuildFolders {
  /** The folder that holds the recipe. */
  recipe: string;
  /** For the logs and the built packages. */
  results: string;
  /** The folders of packages that it may depend on. */
  earlier: string[];
}

export function packagesOf({ results }: Pick<BuildFolders, 'results'>): string {
  return join(results, 'packages');
}

export async function archiveToBuild({ subject }: Draft): Promise<Buffer> {
  const archive = await subject.release.archive();
  if (archive) return archive;
  throw new InputError(
    'a builder needs an archive, but SOURCE is a folder or a lone file',
    'Make an sdist with "python -m build --sdist", and pass that.',
  );
}

export async function setUp(
  { setUp }: Builder,
  { results }: BuildFolders,
  options: BuilderOptions,
): Promise<void> {
  if (!setUp) return;
  const log = join(results, 'set-up.log');
  options.onBuildEvent?.({ kind: 'set-up', what: setUp.what, log });
  if (!(await runSteps(setUp.steps(), log, options)))
    throw new InputError(`${setUp.what} failed`, `See ${log}.`);
}

/** Builds the recipe as it is on disk, once, and says whether it passed. */
export async function runRound(
  draft: Draft,
  builder: Builder,
  folders: BuildFolders,
  log: string,
  options: BuilderOptions,
): Promise<boolean> {
  const { subject, plan, recipe } = draft;
  const archive = await archiveToBuild(draft);
  const orig = await (await loadTarget(subject.target)).origArchive(plan, archive);
  const out = resolve(packagesOf(folders));
  const readRecipe = () =>
    recipe.files
      .filter(({ path }) => existsSync(join(folders.recipe, path)))
      .map(({ path }) => ({
        path,
        content: readFileSync(join(folders.recipe, path)),
        executable: (statSync(join(folders.recipe, path)).mode & 0o100) > 0,
      }));
  const files = readRecipe();
  const scratch = mkdtempSync(join(tmpdir(), 'recipegen-'));
  let hasPassed = false;
  try {
    const name = plan.origin.filename.replace(/^[.-]|[^\w.+!-]/g, '_');
    layOut(scratch, [{ path: name, content: archive }]);
    rmSync(out, { recursive: true, force: true });
    for (const folder of [out, join(scratch, 'work')]) mkdirSync(folder, { recursive: true });
    const job = {
      recipe: resolve(folders.recipe),
      files,
      source: join(scratch, name),
      orig,
      python: plan.python,
      imports: plan.imports,
    };
    const steps = builder.steps({
      ...job,
      out,
      earlier: folders.earlier.map((folder) => resolve(folder)),
      scratch: join(scratch, 'work'),
    });
    const isBuilt = await runSteps(steps, log, options);
    const after = readRecipe();
    const changed = files.find(
      ({ path, content }) => !after.find((file) => file.path === path)?.content.equals(content),
    );
    if (changed) {
      throw new InputError(
        `${join(folders.recipe, changed.path)} changed during the build, so the build says nothing about it`,
        'Have the builder work on a copy, and run again with --force.',
      );
    }
    hasPassed = isBuilt;
    return hasPassed;
  } finally {
    tidy(() => rmSync(scratch, { recursive: true, force: true }));
    // What a failed build left must not be taken for a package, or be offered to a later build.
    if (!hasPassed) tidy(() => rmSync(out, { recursive: true, force: true }));
  }
}
