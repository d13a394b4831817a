import type { Options } from '../../settings/options.js';
import type { Note } from '../../support/facts.js';
import type { InspectedNeed } from '../inspect/types.js';

export interface ExternalOptions extends Options {
  /** By default, this machine's. */
  ecosystem?: string;
  /** Ask the package manager and pkg-config what this machine has. */
  check?: boolean;
}

export type Presence = 'present' | 'missing' | 'wrong version' | 'unknown';

export interface ExternalNeed extends Omit<InspectedNeed, 'packages'> {
  /** `null` if the ecosystem does not package it, or no package is known. */
  packages: string[] | null;
  /** With `check`, for a need that is included. */
  presence?: Presence;
}

/** What `external --format json` prints. */
export interface ExternalReport {
  format: 1;
  name: string;
  version: string;
  ecosystem: string;
  needs: ExternalNeed[];
  /** A shell command that installs what is included or, with `check`, what is missing. `null` if that is nothing. */
  command: string | null;
  /** With `check`: no need is missing or in a wrong version. */
  satisfied?: boolean;
  notes: Note[];
}
