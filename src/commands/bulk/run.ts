import { environmentOf, requiredPython } from '../../ecosystems/environment.js';
import { ecosystemOf } from '../../ecosystems/registry.js';
import { checkedSourceBase } from '../../plan/source.js';
import { compareVersions } from '../../standards/version.js';
import { unique } from '../../support/collections.js';
import { UsageError } from '../../support/errors.js';
import { checkRecipeOptions } from '../../targets/context.js';
import { sourceOptions } from '../read.js';
import { findAdoptable } from './adopt.js';
import { repositoryOf } from './dependencies.js';
import { type Listing, readEntries } from './entry.js';
import type { Manifest } from './manifest.js';
import { sendable } from './pool.js';
import { surroundingsOf } from './recipes.js';
import type { BulkOptions, Run } from './types.js';

/** Settles what all packages share. A wrong setting fails here, once, and not for every package. */
export async function prepareRun(manifest: Manifest, given: BulkOptions): Promise<{ run: Run } & Listing> {
  const { output = '.', adopt = false, recursive = false } = given;
  const options = sendable(given);
  const [first, ...others] = unique(given.targets?.length ? given.targets : manifest.targets);
  if (!first) {
    throw new UsageError(
      `${manifest.path} names no target`,
      'Pass --target, or add a line such as targets = ["fedora"].',
    );
  }
  const targets: Run['targets'] = [first, ...others];
  const ecosystems = targets.map(ecosystemOf);
  if (given.build && given.check)
    throw new UsageError(
      '--check writes nothing, so there is nothing for --build to build',
      'Leave one of them out.',
    );
  sourceOptions(options);
  checkRecipeOptions(options);
  checkedSourceBase(options.sourceBase);

  const [oldestPython] = ecosystems
    .flatMap((ecosystem) => requiredPython(ecosystem, options.python) ?? [])
    .sort(compareVersions);
  const listing = await readEntries(
    manifest,
    ecosystems.map((ecosystem) => environmentOf(ecosystem, options.python)),
  );
  const listed = new Set(listing.entries.map(({ name }) => name));
  const run = {
    output,
    targets,
    adopt,
    adoptable: adopt ? await findAdoptable(output, targets) : [],
    recursive,
    listed,
    options,
    searchOptions: { ...options, python: oldestPython },
    surroundings: surroundingsOf(targets, options),
  };
  if (recursive || options.checkAvailable) await repositoryOf(run);
  return { run, ...listing };
}
