import { InvalidArgumentError, Option } from 'commander';
import type { Options } from '../settings/options.js';
import { UsageError } from '../support/errors.js';
import { expandHome } from '../support/files.js';
import { defaultLimits, type Limits } from '../support/limits.js';
import { didYouMean } from '../support/nearest.js';

/** What the command line gave. Most flags are options of the library under the same name. */
export interface Flags extends Omit<Options, 'checkAvailable'> {
  config?: string;
  timeout?: number;
  limit?: Partial<Limits>;
  mapping?: string[];
  repository?: string[];
  extraIndexUrl?: string[];
  /** False for `--no-index`. */
  index?: boolean;
  quiet?: boolean;
  verbose?: boolean;
  dryRun?: boolean;
  checkAvailable?: string[] | true;
  strict?: boolean;
  output?: string;
  stdout?: boolean;
  force?: boolean;
  format?: string;
  ecosystem?: string;
  check?: boolean;
  target?: string[];
  exitCode?: boolean;
  failOn?: string[];
  update?: string[] | true;
  adopt?: boolean;
  recursive?: boolean;
  shard?: string;
  jobs?: number;
  report?: string[];
}

/** In `--update MANIFEST` and `--check-available SOURCE`, the flag's optional value is really the argument. Takes it back. */
export function swallowedArgument(flags: Flags): string | undefined {
  for (const name of ['update', 'checkAvailable'] as const) {
    const values = flags[name];
    if (!Array.isArray(values)) continue;
    flags[name] = values.length > 1 ? values.slice(0, -1) : true;
    return values.at(-1);
  }
  return undefined;
}

/** A command's SOURCE, which an optional value of a flag may have swallowed. */
export function sourceArgument(command: string, argument: string | undefined, flags: Flags): string {
  const source = argument ?? swallowedArgument(flags);
  if (source !== undefined) return source;
  throw new UsageError('SOURCE is missing', `Name a release, as in "recipegen ${command} numpy".`);
}

export function flag(spelling: string, help: string): Option {
  return new Option(spelling, help);
}

/** The words of `<a|b>`, in the spelling of a flag or an argument. */
export function choicesIn(spelling: string): string[] | undefined {
  return /<([\w-]+(?:\|[\w-]+)+)>/.exec(spelling)?.[1]?.split('|');
}

/** Whether a path is that of a spec, a conda recipe or a package.py, which nobody means as a folder. */
export function namesRecipeFile(path: string): boolean {
  return /\.spec$|(?:^|\/)(?:meta\.yaml|recipe\.yaml|package\.py)$/.test(path);
}

/** A flag that takes one of a few words. */
export function choiceFlag(name: string, choices: string[], help: string): Option {
  return flag(`${name} <${choices.join('|')}>`, help).argParser((text) => {
    const word = text.trim().toLowerCase();
    if (!choices.includes(word)) throw new InvalidArgumentError(didYouMean(word, choices));
    return word;
  });
}

/** A flag that may be repeated, or take several words joined by commas. */
export function listFlag(spelling: string, help: string): Option {
  return flag(spelling, help).argParser((text, earlier: string[] = []) => [
    ...earlier,
    ...text
      .split(',')
      .map((word) => word.trim())
      .filter(Boolean),
  ]);
}

/** A flag that may be repeated, with one path or address each time. */
export function filesFlag(spelling: string, help: string): Option {
  return flag(spelling, help).argParser((file, earlier: unknown) => [
    ...(Array.isArray(earlier) ? earlier : []),
    expandHome(file),
  ]);
}

export function countFlag(spelling: string, help: string, least = 1): Option {
  return flag(spelling, help).argParser((text) => parseCount(text, least));
}

export function limitFlag(spelling: string, help: string): Option {
  return flag(spelling, help).argParser((text, earlier: Partial<Limits> = {}) => {
    const [name = '', value = ''] = text.split('=').map((part) => part.trim());
    if (!Object.hasOwn(defaultLimits, name))
      throw new InvalidArgumentError(didYouMean(name, Object.keys(defaultLimits)));
    return { ...earlier, [name]: parseCount(value, 1) };
  });
}

function parseCount(text: string, least: number): number {
  if (/^\d+$/.test(text.trim()) && Number(text) >= least) return Number(text);
  throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
}
