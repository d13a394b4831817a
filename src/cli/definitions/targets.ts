import type { Option } from 'commander';
import { type TargetName, targetNames, targets } from '../../targets/registry.js';
import { choiceFlag, countFlag, flag } from '../flags.js';
import {
  type CommandSpec,
  needFlags,
  recipeFlags,
  recipeFormatFlag,
  sourceFlags,
  strictFlag,
} from './shared.js';

const ownFlags = {
  recipeFormat: recipeFormatFlag,
  versions: (): Option => countFlag('--versions <n>', 'cover the newest N releases'),
};

function targetCommand(name: TargetName): CommandSpec {
  const { writes, example, options = [] } = targets[name];
  return {
    name,
    summary: `write ${writes}`,
    // Optional only because `--check-available SOURCE` hands it to that flag; recipe.ts insists on it.
    arguments: '[SOURCE]',
    flags: () => ({
      'Output:': [
        flag('-o, --output <dir>', "a folder, the recipe's own file, or - for stdout (default: this folder)"),
        flag('--stdout', 'print the recipe and write nothing'),
        flag('--dry-run', 'write nothing, and print a diff of what would change'),
        choiceFlag(
          '--format',
          ['text', 'json'],
          'json prints the files, notes and decisions, and writes only with -o',
        ),
        flag('--orig', 'also save the sdist, named as the build tool wants it'),
        flag('--force', 'replace files that differ, and remove stale ones of ours'),
        strictFlag(),
      ],
      'The recipe:': [
        flag('--application', 'package it as a program, without the library prefix'),
        flag('--name <name>', 'package it under this name'),
        flag('--license <spdx>', 'the licence, in place of what was read'),
        flag('--summary <text>', 'the summary, in place of what was read'),
        flag('--set-version <version>', 'the version, in place of what was read'),
        flag('--source-url <url>', "the archive's address in the recipe"),
        flag('--fit', 'take the newest release whose requirements the target can meet'),
        ...options.map((option) => ownFlags[option]()),
        ...needFlags(),
        ...recipeFlags(),
      ],
      ...sourceFlags(),
    }),
    examples: ['numpy', './dist/demo-1.0.tar.gz', example],
    load: async () => {
      const { run } = await import('../recipe.js');
      return { run: (args, flags) => run(name, args, flags) };
    },
  };
}

export const targetCommands: CommandSpec[] = targetNames.map(targetCommand);
