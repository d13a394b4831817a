import { accessSync, constants, existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { InputError } from '../support/errors.js';
import { writeAtomically } from '../support/files.js';

/** One build of one recipe. Every path is absolute. */
export interface BuildJob {
  /** The folder that holds the recipe. A builder does not write there. */
  recipe: string;
  /** The recipe's files as they are there, by their paths below it. */
  files: { path: string; content: Uint8Array; executable?: boolean }[];
  /** The release's archive, under its own name. */
  source: string;
  /** The archive, named and packed as the ecosystem's tools want it. */
  orig: { path: string; content: Uint8Array };
  /** `X.Y`. */
  python: string;
  imports: string[];
  /** An empty folder for the built packages. */
  out: string;
  /** The `out` folders of earlier builds, whose packages this one may depend on. */
  earlier: string[];
  /** An empty folder that is removed afterwards. */
  scratch: string;
}

/** A program and its arguments. No shell reads them. */
export interface BuildStep {
  command: string[];
  cwd?: string;
  /** Prints what the program wrote elsewhere, if it fails. */
  onFailure?: string[];
}

export interface Builder {
  /** As messages call it. */
  name: string;
  /** It keeps upstream's code away from the user's files. */
  isSandboxed: boolean;
  /** What must happen once before the first build. None of upstream's code runs in it. */
  setUp?: { what: string; steps(): Iterable<BuildStep> };
  /** Builds, installs and imports. A step is asked for only once the one before it has passed. */
  steps(job: BuildJob): Iterable<BuildStep>;
}

interface BuilderRequest {
  /** The paths of the recipe's files. */
  paths: string[];
  /** From `--base`: a Debian suite, a configuration of mock, a conda channel. */
  base?: string;
}

/** An ecosystem's own builder. Throws an InputError that says how to get it, if it is missing or not set up. */
export type FindBuilder = (request: BuilderRequest) => Builder;

export function requireProgram(name: string, howToGet: string): void {
  const isThere = (process.env.PATH ?? '').split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, name), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
  if (!isThere)
    throw new InputError(`${name} is not installed`, `${howToGet} Or name another builder with --builder.`);
}

/** Writes files below a folder. */
export function layOut(
  folder: string,
  files: readonly { path: string; content: string | Uint8Array; executable?: boolean }[],
): void {
  writeAtomically(files.map((file) => ({ ...file, path: join(folder, file.path) })));
}

/** The paths of what a folder holds under such a name, sorted. */
export function filesIn(folder: string, name: RegExp): string[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((each) => name.test(each)) : [];
  return names.sort().map((each) => join(folder, each));
}
