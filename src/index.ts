// The library. Whatever is exported here must keep working in every later release.
export { bulk } from './bulk/index.js';
export type { BulkOptions, BulkReport, PackageResult } from './bulk/types.js';
export { diff } from './diff/index.js';
export type { Change, Diff, DiffOptions } from './diff/types.js';
export { external, externalTable } from './external/index.js';
export type { ExternalNeed, ExternalOptions, ExternalReport } from './external/types.js';
export { type Generated, generate } from './generate.js';
export { inspect } from './inspect/index.js';
export type { InspectedNeed, Inspection } from './inspect/types.js';
export { metadata } from './metadata/index.js';
export type { MetadataOptions, MetadataReport } from './metadata/types.js';
export type { Options } from './options.js';
export { loadSettings } from './settings/load.js';
export { InputError, UsageError } from './support/errors.js';
export type { Evidence, Note } from './support/facts.js';
export type { TargetName } from './targets/registry.js';
export { writeRecipe } from './write.js';
