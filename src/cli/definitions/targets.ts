import type { Option } from 'commander';
import { type TargetName, targetNames } from '../../targets/registry.js';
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
      const { run } = await import('../recipe.js');
      return { run: (args, flags) => run(name, args, flags) };
    },
  };
}

export const targetCommands: CommandSpec[] = targetNames.map(targetCommand);
