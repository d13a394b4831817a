// The library. Whatever is exported here must keep working in every later release.
export type { BuildOptions, Built } from './commands/build/index.js';
export type { BulkOptions, BulkReport, PackageResult } from './commands/bulk/types.js';
export type { CheckOptions, CheckReport, CheckResult, Finding } from './commands/check/types.js';
export type { Change, Diff, DiffOptions } from './commands/diff/types.js';
export type { ExternalNeed, ExternalOptions, ExternalReport } from './commands/external/types.js';
export type { Generated } from './commands/generate/index.js';
export type { InspectedNeed, Inspection } from './commands/inspect/types.js';
export {
  build,
  bulk,
  check,
  diff,
  external,
  externalTable,
  generate,
  inspect,
  mend,
  metadata,
  update,
  writeRecipe,
} from './commands/library.js';
export type { Mended, MendOptions } from './commands/mend/index.js';
export type { MetadataOptions, MetadataReport } from './commands/metadata/types.js';
export type { PlacedNote, UpdateOptions, UpdateResult } from './commands/update/types.js';
export { loadSettings } from './settings/load.js';
export type { Options } from './settings/options.js';
export { InputError, UsageError } from './support/errors.js';
export type { AnyNote as Note, Evidence } from './support/facts.js';
export type { TargetName } from './targets/registry.js';
