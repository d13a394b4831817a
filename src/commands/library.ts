// The commands as a program calls them. Each checks its options, which no compiler may have seen, and is loaded on first use.
import { checkOptions } from '../settings/option-checks.js';
import type * as Build from './build/index.js';
import type * as Bulk from './bulk/index.js';
import type * as Check from './check/index.js';
import type * as Diff from './diff/index.js';
import type * as External from './external/index.js';
import type * as Generate from './generate/index.js';
import * as write from './generate/write.js';
import type * as Inspect from './inspect/index.js';
import type * as Mend from './mend/index.js';
import type * as Metadata from './metadata/index.js';
import type * as Update from './update/index.js';

export const generate: typeof Generate.generate = async (target, source, options) =>
  (await import('./generate/index.js')).generate(target, source, checkOptions(options));

export const writeRecipe: typeof write.writeRecipe = (recipe, folder, options) =>
  write.writeRecipe(recipe, folder, checkOptions(options));

export const inspect: typeof Inspect.inspect = async (source, options) =>
  (await import('./inspect/index.js')).inspect(source, checkOptions(options));

export const external: typeof External.external = async (source, options) =>
  (await import('./external/index.js')).external(source, checkOptions(options));

export const externalTable: typeof External.externalTable = async (source, options) =>
  (await import('./external/index.js')).externalTable(source, checkOptions(options));

export const metadata: typeof Metadata.metadata = async (source, options) =>
  (await import('./metadata/index.js')).metadata(source, checkOptions(options));

export const diff: typeof Diff.diff = async (oldSource, newSource, options) =>
  (await import('./diff/index.js')).diff(oldSource, newSource, checkOptions(options));

export const bulk: typeof Bulk.bulk = async (manifest, options) =>
  (await import('./bulk/index.js')).bulk(manifest, checkOptions(options));

export const build: typeof Build.build = async (target, source, options) =>
  (await import('./build/index.js')).build(target, source, checkOptions(options));

export const mend: typeof Mend.mend = async (target, source, log, options) =>
  (await import('./mend/index.js')).mend(target, source, log, checkOptions(options));

export const update: typeof Update.update = async (path, options) =>
  (await import('./update/index.js')).update(path, checkOptions(options));

export const check: typeof Check.check = async (paths, options) =>
  (await import('./check/index.js')).check(paths, checkOptions(options));
