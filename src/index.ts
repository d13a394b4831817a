// The library. Whatever is exported here must keep working in every later release.
export { bulk } from './commands/bulk/index.js';
export type { BulkOptions, BulkReport, PackageResult } from './commands/bulk/types.js';
export { diff } from './commands/diff/index.js';
export type { Change, Diff, DiffOptions } from './commands/diff/types.js';
export { external, externalTable } from './commands/external/index.js';
export type { ExternalNeed, ExternalOptions, ExternalReport } from './commands/external/types.js';
export { type Generated, generate } from './commands/generate/index.js';
export { writeRecipe } from './commands/generate/write.js';
export { inspect } from './commands/inspect/index.js';
export type { InspectedNeed, Inspection } from './commands/inspect/types.js';
export { metadata } from './commands/metadata/index.js';
export type { MetadataOptions, MetadataReport } from './commands/metadata/types.js';
export { loadSettings } from './settings/load.js';
export type { Options } from './settings/options.js';
export { InputError, UsageError } from './support/errors.js';
export type { AnyNote as Note, Evidence } from './support/facts.js';
export type { TargetName } from './targets/registry.js';
