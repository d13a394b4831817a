import type { Option } from 'commander';
import { uniqueBy } from '../../support/collections.js';
import { countFlag, flag } from '../flags.js';
import { type CommandSpec, outputFlag } from './shared.js';
import { targetCommands } from './targets.js';

export const builderFlags = (): Option[] => [
  flag(
    '--builder <command>',
    "in place of the ecosystem's own; takes {source} {recipe} {imports} {out} {packages}",
  ),
  flag('--base <name>', "the Debian suite, mock's configuration or the conda channel to build against"),
  flag('--no-sandbox', 'allow rattler-build, conda-build and Spack, which have no sandbox'),
  countFlag('--rounds <n>', 'build a recipe at most this often (default: 6)'),
  countFlag('--build-timeout <seconds>', 'stop a build after this long (default: four hours)'),
];

/** The flags of every target's own command. */
function targetFlags(): Record<string, Option[]> {
  const merged: Record<string, Option[]> = {};
  for (const [heading, options] of targetCommands.flatMap(({ flags }) => Object.entries(flags())))
    merged[heading] = uniqueBy([...(merged[heading] ?? []), ...options], ({ flags }) => flags);
  // The recipe has recipegen.toml beside it, so it needs a folder.
  const inFolder = (option: Option): Option => (option.long === '--output' ? outputFlag() : option);
  return Object.fromEntries(
    Object.entries(merged).map(([heading, options]) => [heading, options.map(inFolder)]),
  );
}

/** The commands that get a recipe to build. */
export const buildingCommands: CommandSpec[] = [
  {
    name: 'build',
    summary: "build a recipe and mend it until it passes (runs upstream's code)",
    // SOURCE is optional for the same reason as a target's.
    arguments: '<TARGET> [SOURCE]',
    flags: () => ({ 'The builder:': builderFlags(), ...targetFlags() }),
    examples: [
      'debian portalocker -o portalocker',
      'conda pyyaml --recipe-format v1 --no-sandbox',
      'fedora demo-1.0.tar.gz --builder "./my-builder {recipe} {source}"',
    ],
    load: () => import('../build.js'),
  },
  {
    name: 'mend',
    summary: "mend a recipe from a builder's log",
    arguments: '<TARGET> [SOURCE]',
    flags: () => ({
      'The log:': [
        flag('--log <file>', 'what the builder printed, plain or gzipped; - for the standard input'),
      ],
      ...targetFlags(),
    }),
    examples: [
      'fedora portalocker --log builder-live.log.gz',
      'debian demo-1.0.tar.gz -o demo --log demo.build',
    ],
    load: () => import('../mend.js'),
  },
];
