import type { Fact } from '../../support/facts.js';

export interface Licensing {
  /** Of the project's own code. A valid SPDX expression. */
  expression: Fact<string>;
  /** Paths of the licence texts that lie in the usual places or that the metadata names, the main one first. */
  files: string[];
  /** The built metadata will name licence files in `License-File`. */
  filesInMetadata: boolean;
  /** Those of `files` that it will name. */
  namedFiles: string[];
  /** `[project].license` is a PEP 639 string, which older backends refuse. */
  usesExpressionKey: boolean;
  /** The content of the first of `files`. */
  text?: string;
  /** The README, if there is no licence file and it holds the licence's whole text. */
  readmeWithText?: string;
  /** The licences whose texts `files` hold, by SPDX id without `-only` or `-or-later`. */
  textsHeld: string[];
  /** Such as `2010-2024 Jane Doe`, from the licence files. */
  copyrights: string[];
}

/** Files of a release that stand under terms, or a copyright, of their own. */
export interface LicensedPart {
  /** Files, and folders with a final `/`. */
  paths: string[];
  /** The project that they are a copy of, if that is known. */
  name?: string;
  /** A valid SPDX expression; absent if the terms could not be recognised. */
  expression?: string;
  /** Such as `2010-2024 Jane Doe`. */
  copyrights: string[];
  /** Their licence files. Empty where the terms stand at the head of the sources. */
  files: string[];
  /** Upstream's own wording of a short licence, by SPDX id. */
  texts: Record<string, string>;
  /** Only a licence file beside the project's own speaks of it, so `paths` is just that file. */
  isUnplaced?: true;
  /** The built package holds them: they are compiled or installed. */
  isBuilt: boolean;
}
