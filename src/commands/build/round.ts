import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { type Builder, type BuildStep, layOut } from '../../ecosystems/builder.js';
import { diskError, InputError } from '../../support/errors.js';
import { tidy } from '../../support/files.js';
import { loadTarget } from '../../targets/registry.js';
import type { Draft } from '../mend/draft.js';
import { runStep } from './process.js';
import type { BuilderOptions } from './types.js';

/** Where one recipe is built. */
export interface Site {
  /** The folder that holds the recipe. */
  recipe: string;
  /** For the logs and the built packages. */
  results: string;
  /** The folders of packages that it may depend on. */
  earlier: string[];
}

const defaultSeconds = 4 * 3600;
/** Node's timers count to 2^31 ms. */
const mostSeconds = 2_000_000;

export function packagesOf({ results }: Pick<Site, 'results'>): string {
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

export async function setUp({ setUp }: Builder, { results }: Site, options: BuilderOptions): Promise<void> {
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
  site: Site,
  log: string,
  options: BuilderOptions,
): Promise<boolean> {
  const { subject, plan, recipe } = draft;
  const archive = await archiveToBuild(draft);
  const orig = await (await loadTarget(subject.target)).origArchive(plan, archive);
  const out = resolve(packagesOf(site));
  const readRecipe = () =>
    recipe.files
      .filter(({ path }) => existsSync(join(site.recipe, path)))
      .map(({ path }) => ({
        path,
        content: readFileSync(join(site.recipe, path)),
        executable: (statSync(join(site.recipe, path)).mode & 0o100) > 0,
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
      recipe: resolve(site.recipe),
      files,
      source: join(scratch, name),
      orig,
      python: plan.python,
      imports: plan.imports,
    };
    const steps = builder.steps({
      ...job,
      out,
      earlier: site.earlier.map((folder) => resolve(folder)),
      scratch: join(scratch, 'work'),
    });
    const isBuilt = await runSteps(steps, log, options);
    const after = readRecipe();
    const changed = files.find(
      ({ path, content }) => !after.find((file) => file.path === path)?.content.equals(content),
    );
    if (changed) {
      throw new InputError(
        `${join(site.recipe, changed.path)} changed during the build, so the build says nothing about it`,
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

async function runSteps(
  steps: Iterable<BuildStep>,
  path: string,
  { signal, buildTimeout = defaultSeconds }: BuilderOptions,
): Promise<boolean> {
  const log = openLog(path);
  const timeout = AbortSignal.timeout(Math.min(buildTimeout, mostSeconds) * 1000);
  const stop = AbortSignal.any([timeout, ...(signal ? [signal] : [])]);
  try {
    for (const step of steps) {
      if (await runStep(step, log, stop)) continue;
      if (step.onFailure) await runStep({ command: step.onFailure, cwd: step.cwd }, log, stop);
      if (signal?.aborted) writeSync(log, '\nrecipegen: the build was interrupted\n');
      else if (timeout.aborted)
        writeSync(log, `\nrecipegen: the builder was stopped after ${buildTimeout} seconds\n`);
      signal?.throwIfAborted();
      return false;
    }
    return true;
  } finally {
    closeSync(log);
  }
}

function openLog(path: string): number {
  try {
    mkdirSync(dirname(path), { recursive: true });
    rmSync(path, { force: true });
    return openSync(path, 'ax');
  } catch (error) {
    throw diskError('write', path, error);
  }
}
