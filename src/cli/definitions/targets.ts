import type { Option } from 'commander';
import { type TargetName, targetNames, targets } from '../../targets/registry.js';
import { countFlag, flag } from '../flags.js';
import {
  type CommandSpec,
  needFlags,
  outputFlag,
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
        outputFlag(),
        flag('--stdout', 'print the recipe and write nothing'),
        flag('--orig', 'also save the sdist, named as the build tool wants it'),
        flag('--force', 'replace files that differ'),
        strictFlag(),
      ],
      'The recipe:': [
        flag('--application', 'package it as a program, without the library prefix'),
        flag('--name <name>', 'package it under this name'),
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
