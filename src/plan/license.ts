import type { Bundle } from '../needs/types.js';
import type { LicensedPart } from '../project/license/types.js';
import type { Fact, Note } from '../support/facts.js';
import type { Reading } from './types.js';

/** The licence of a package, decided once for all targets. */
export interface LicensePlan {
  /** Of all that the built package holds: what a License tag says. A valid SPDX expression. */
  expression: Fact<string>;
  /** Of the project's own code: debian/copyright's `Files: *`. */
  own: Fact<string>;
  /** Every licence file that the package must ship, the main one first. */
  files: string[];
  /** Those of `files` that the built metadata does not name, which a recipe installs by hand. */
  filesBeyondMetadata: string[];
  /** One for each further paragraph of debian/copyright, the general before the particular. */
  parts: LicensedPart[];
  /** On the licence of bundled code and on missing texts. A target adds none of its own on these. */
  notes: Note[];
  /** The codes of the reading's notes that the packager's own expression has answered. */
  settled: Note['code'][];
}

export interface LicenseChoices {
  /** The bundles that stay bundled. */
  bundles: readonly Bundle[];
  /** The `license` override: a valid SPDX expression for the whole package. */
  stated?: Fact<string>;
}

export function planLicense({ project }: Reading, { stated }: LicenseChoices): LicensePlan {
  const { expression, files, filesInMetadata } = project.license;
  return {
    expression: stated ?? expression,
    own: expression.known ? expression : (stated ?? expression),
    files,
    filesBeyondMetadata: filesInMetadata ? [] : files,
    parts: [],
    notes: [],
    settled: stated ? ['license-unclear', 'license-mismatch'] : [],
  };
}
