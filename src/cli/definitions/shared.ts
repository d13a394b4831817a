import { InvalidArgumentError, type Option } from 'commander';
import { expandHome } from '../../support/files.js';
import {
  choiceFlag,
  countFlag,
  type Flags,
  filesFlag,
  flag,
  limitFlag,
  listFlag,
  namesRecipeFile,
} from '../flags.js';

export interface CommandSpec {
  name: string;
  summary: string;
  /** In commander's spelling. */
  arguments: string;
  /** By the heading that they get in the help. Made only for the command that runs. */
  flags: () => Record<string, Option[]>;
  examples: string[];
  load: () => Promise<{ run(args: string[], flags: Flags): Promise<number> }>;
}

/** A command's own flags, and those that every command has. */
export function flagGroupsOf({ flags }: CommandSpec): Record<string, Option[]> {
  const messages = [
    flag('-q, --quiet', 'say only what fails').conflicts('verbose'),
    flag('-v, --verbose', 'also show each request, and each decision with its evidence'),
  ];
  return { ...flags(), 'Messages:': messages };
}

export function usageOf(spec: CommandSpec): string {
  return spec.arguments.replace(/[<>[\]]/g, '');
}

export const cacheFlag = (): Option =>
  flag('--cache-dir <dir>', 'where downloads are kept (default: ~/.cache/recipegen)');
export const configFlag = (): Option =>
  flag('--config <file>', 'settings and overrides (default: recipegen.toml)');

export const sourceFlags = (): Record<string, Option[]> => ({
  'Finding releases:': [
    flag('--index-url <url>', "a simple index (default: pip's or uv's, else PyPI)"),
    filesFlag('--extra-index-url <url>', 'an index to ask first'),
    filesFlag('--find-links <dir|url>', 'a folder or a page of archives'),
    flag('--no-index', 'look only in --find-links'),
    cacheFlag(),
    flag('--offline', 'use only the cache'),
    flag('--pre', 'consider pre-releases too'),
    flag('--python <X.Y>', "the target's Python"),
    flag('--cert <file|dir>', 'further certificate authorities'),
    flag('--client-cert <file>', 'your own certificate and its key'),
    countFlag('--timeout <seconds>', 'give up on a silent server after this long'),
    countFlag('--retries <n>', 'try a failed request this many more times', 0),
    limitFlag('--limit <name=n>', 'raise a limit, such as entries=500000'),
    configFlag(),
  ],
});

export const mappingFlag = (): Option => filesFlag('--mapping <file>', 'a PEP 804 mapping to lay over ours');
export const overlaysFlag = (): Option =>
  flag('--no-overlays', "ignore recipegen's own data about single projects");

export const repositoryFlag = (): Option =>
  filesFlag('--repository <file|url>', "the target's package index, in place of our snapshot");

export const needFlags = (): Option[] => [
  listFlag('--extras <a,b>', 'extras to package'),
  listFlag('--with <id>', 'take a library or an optional feature in'),
  listFlag('--without <id>', 'leave one out'),
  mappingFlag(),
  overlaysFlag(),
];

export const recipeFlags = (): Option[] => [
  flag('--maintainer <"Name <mail>">', "default: the ecosystem's variables, then git's configuration"),
  flag('--github-user <name>', 'the maintainer, for conda and Spack'),
  flag('--source-base <url|index>', 'where the recipe says that the sdist lives (default: PyPI)'),
  choiceFlag('--tests', ['run', 'import'], "run upstream's tests, or only check imports"),
  flag('--vendor', 'build Rust code from a vendored crate archive'),
  flag('--templates <dir>', 'templates that replace ours').argParser(expandHome),
  listFlag('--accept <code>', 'you have dealt with this review note'),
  repositoryFlag(),
  filesFlag('--check-available [file]', "report what this repository metadata lacks (default: apt's lists)"),
];

export const outputFlag = (): Option =>
  flag('-o, --output <dir>', 'where to write (default: this folder)').argParser((path) => {
    if (path === '-' || namesRecipeFile(path)) throw new InvalidArgumentError('Name a folder.');
    return path;
  });
export const strictFlag = (): Option => flag('--strict', 'exit with 1 if there is a review note');
export const recipeFormatFlag = (): Option =>
  choiceFlag('--recipe-format', ['v0', 'v1'], "conda's meta.yaml (default) or recipe.yaml");
