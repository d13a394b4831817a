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
  /** The built package holds them: they are compiled or installed. */
  isBuilt: boolean;
}
