import type { Option } from 'commander';
import { type TargetName, targetNames } from '../targets/registry.js';
import { choiceFlag, countFlag, type Flags, filesFlag, flag, limitFlag, listFlag } from './flags.js';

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

const sourceFlags = (): Record<string, Option[]> => ({
  'Finding releases:': [
    flag('--index-url <url>', "a simple index (default: pip's or uv's, else PyPI)"),
    flag('--cache-dir <dir>', 'where downloads are kept (default: $XDG_CACHE_HOME/recipegen)'),
    flag('--offline', 'use only the cache'),
    flag('--pre', 'consider pre-releases too'),
    flag('--python <X.Y>', "the target's Python"),
    flag('--cert <file>', 'further certificate authorities'),
    countFlag('--timeout <seconds>', 'give up on a silent server after this long'),
    countFlag('--retries <n>', 'try a failed request this many more times', 0),
    limitFlag('--limit <name=n>', 'raise a limit, such as entries=500000'),
    flag('--config <file>', 'settings and overrides (default: recipegen.toml)'),
  ],
});

const mappingFlag = (): Option => filesFlag('--mapping <file>', 'a PEP 804 mapping to lay over ours');
const overlaysFlag = (): Option => flag('--no-overlays', "ignore recipegen's own data about single projects");

const needFlags = (): Option[] => [
  listFlag('--extras <a,b>', 'extras to package'),
  listFlag('--with <id>', 'take a library or an optional feature in'),
  listFlag('--without <id>', 'leave one out'),
  mappingFlag(),
  overlaysFlag(),
];

const recipeFlags = (): Option[] => [
  flag('--maintainer <"Name <mail>">', "default: the ecosystem's variables, then git's configuration"),
  flag('--github-user <name>', 'the maintainer, for conda and Spack'),
  flag('--source-base <url|index>', 'where the recipe says that the sdist lives (default: PyPI)'),
  choiceFlag('--tests', ['run', 'import'], "run upstream's tests, or only check imports"),
  flag('--vendor', 'build Rust code from a vendored crate archive'),
  flag('--templates <dir>', 'templates that replace ours'),
  filesFlag('--check-available [file]', "report what this repository metadata lacks (default: apt's lists)"),
];

const outputFlag = (): Option => flag('-o, --output <dir>', 'where to write (default: this folder)');
const strictFlag = (): Option => flag('--strict', 'exit with 1 if there is a review note');
const recipeFormatFlag = (): Option =>
  choiceFlag('--recipe-format', ['v0', 'v1'], "conda's meta.yaml (default) or recipe.yaml");

const targetHelp: Record<string, { writes: string; example: string; flags?: () => Option[] }> = {
  fedora: { writes: 'a Fedora spec', example: '"httpx[http2]<1" --stdout' },
  debian: { writes: 'a debian/ folder', example: 'lxml==5.4.0 --orig -o build/lxml' },
  conda: {
    writes: 'a conda recipe',
    example: 'pyyaml --recipe-format v1',
    flags: () => [recipeFormatFlag()],
  },
  spack: {
    writes: 'a Spack package.py',
    example: 'h5py --versions 3',
    flags: () => [countFlag('--versions <n>', 'cover the newest N releases')],
  },
};

function targetCommand(name: TargetName): CommandSpec {
  const help = targetHelp[name];
  return {
    name,
    summary: `write ${help?.writes ?? `a ${name} recipe`}`,
    // Optional only because `--check-available SOURCE` hands it to that flag; recipe.ts insists on it.
    arguments: '[SOURCE]',
    flags: () => ({
      'Output:': [
        outputFlag(),
        flag('--stdout', 'print the recipe and write nothing'),
        flag('--orig', 'also save the sdist, named as the build tool wants it'),
        flag('--force', 'replace files that differ'),
        strictFlag(),
      ],
      'The recipe:': [
        flag('--application', 'package it as a program, without the library prefix'),
        flag('--name <name>', 'package it under this name'),
        ...(help?.flags?.() ?? []),
        ...needFlags(),
        ...recipeFlags(),
      ],
      ...sourceFlags(),
    }),
    examples: ['numpy', './dist/demo-1.0.tar.gz', ...(help ? [help.example] : [])],
    load: async () => {
      const { run } = await import('./recipe.js');
      return { run: (args, flags) => run(name, args, flags) };
    },
  };
}

export const commands: CommandSpec[] = [
  ...targetNames.map(targetCommand),
  {
    name: 'inspect',
    summary: 'show every fact of a release, with its evidence',
    arguments: '<SOURCE>',
    flags: () => ({
      'Options:': [choiceFlag('--format', ['table', 'json'], 'default: table'), strictFlag(), ...needFlags()],
      ...sourceFlags(),
    }),
    examples: ['lxml', './dist/demo-1.0.tar.gz --format json'],
    load: () => import('./inspect.js'),
  },
  {
    name: 'external',
    summary: 'say what a machine must have to build a release',
    arguments: '<SOURCE>',
    flags: () => ({
      'Options:': [
        choiceFlag('--format', ['table', 'json', 'toml', 'command'], 'default: table'),
        flag('--ecosystem <name>', "whose package names to use (default: this machine's)"),
        flag('--check', 'list what this machine lacks, and exit with 1 if anything is missing'),
        strictFlag(),
        ...needFlags(),
      ],
      ...sourceFlags(),
    }),
    examples: ['lxml --format command', 'pycairo --check', '. --format toml'],
    load: () => import('./external.js'),
  },
  {
    name: 'metadata',
    summary: 'validate metadata, and convert it to PKG-INFO or JSON',
    arguments: '<SOURCE>',
    flags: () => ({
      'Options:': [
        choiceFlag('--format', ['pkg-info', 'json'], 'default: pkg-info'),
        flag('--strict', 'treat warnings as errors'),
      ],
      ...sourceFlags(),
    }),
    examples: ['pyproject.toml --strict', 'PKG-INFO --format json'],
    load: () => import('./metadata.js'),
  },
  {
    name: 'diff',
    summary: 'say what a packager must act on between two releases',
    arguments: '<OLD> <NEW>',
    flags: () => ({
      'Options:': [
        choiceFlag('--format', ['text', 'markdown', 'json'], 'default: text'),
        listFlag('--target <name>', "speak in this target's package names"),
        flag('--exit-code', 'exit with 1 on any change'),
        listFlag('--fail-on <kinds>', 'exit with 1 on these, such as needs,license,tightened'),
        mappingFlag(),
      ],
      ...sourceFlags(),
    }),
    examples: ['lxml==5.4.0 lxml', 'old.tar.gz new.tar.gz --target debian --format markdown'],
    load: () => import('./diff.js'),
  },
  {
    name: 'bulk',
    summary: 'regenerate the recipes of a manifest, keeping pins and hand edits',
    // Optional for the same reason as a target's SOURCE.
    arguments: '[MANIFEST]',
    flags: () => ({
      'The run:': [
        outputFlag(),
        listFlag('--target <a,b>', "in place of the manifest's targets"),
        flag('--update [name...]', 'move all pins, or the named ones, to the newest release allowed'),
        flag('--check', 'write nothing, and exit with 1 if a file would change'),
        flag('--adopt', 'take over recipes that a person wrote'),
        flag('--recursive', 'add the dependencies that the manifest and the distribution lack'),
        flag('--shard <I/N>', 'do one part of N, counted from 1'),
        countFlag('--jobs <n>', 'packages at a time (default: the number of cores)'),
        filesFlag('--report <file>', 'write a report: .json, .md, or .xml for JUnit'),
        strictFlag(),
      ],
      'The recipes:': [mappingFlag(), overlaysFlag(), recipeFormatFlag(), ...recipeFlags()],
      ...sourceFlags(),
    }),
    examples: [
      'manifest.toml -o recipes',
      'manifest.toml -o recipes --check',
      'requirements.txt --target fedora --update lxml',
    ],
    load: () => import('./bulk.js'),
  },
];
