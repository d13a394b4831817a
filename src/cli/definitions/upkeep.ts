import type { Option } from 'commander';
import { choiceFlag, countFlag, filesFlag, flag, listFlag } from '../flags.js';
import { builderFlags } from './building.js';
import {
  type CommandSpec,
  mappingFlag,
  outputFlag,
  overlaysFlag,
  recipeFlags,
  recipeFormatFlag,
  repositoryFlag,
  sourceFlags,
  strictFlag,
} from './shared.js';

const manyFlags = (things: string): Option[] => [
  flag('--shard <I/N>', 'do one part of N, counted from 1'),
  countFlag('--jobs <n>', `${things} at a time (default: the number of cores)`),
  filesFlag('--report <file>', 'write a report: .json, .md, or .xml for JUnit'),
];

/** The commands that keep recipes right as upstream moves. */
export const upkeepCommands: CommandSpec[] = [
  {
    name: 'update',
    summary: 'move a recipe that anyone wrote to a newer release, in place',
    arguments: '<PATH>',
    flags: () => ({
      'Options:': [
        flag('--to <version|source>', 'the release to move to (default: the newest)'),
        flag('--from <source>', 'the release that the recipe is for, if the index lacks it'),
        flag('--dry-run', 'write nothing, and print a diff'),
        choiceFlag('--format', ['text', 'markdown', 'json'], "markdown is a pull request's text"),
        flag('--maintainer <"Name <mail>">', 'who signs a changelog entry'),
        listFlag('--accept <code>', 'pass over these notes'),
        repositoryFlag(),
        strictFlag(),
        mappingFlag(),
        overlaysFlag(),
      ],
      ...sourceFlags(),
    }),
    examples: ['python-httpx.spec', 'httpx-feedstock --to 0.28.0 --dry-run', 'debian --format markdown'],
    load: () => import('../update.js'),
  },
  {
    name: 'check',
    summary: 'compare recipes that anyone wrote with the releases that they name',
    arguments: '<PATH...>',
    flags: () => ({
      'Options:': [
        choiceFlag('--format', ['text', 'markdown', 'json'], 'default: text'),
        listFlag('--accept <code[:name]>', 'pass over these findings, such as newer-release'),
        ...manyFlags('recipes'),
        mappingFlag(),
        overlaysFlag(),
      ],
      ...sourceFlags(),
    }),
    examples: ['python-httpx.spec', 'packages --accept newer-release --shard 1/4 --report check.xml'],
    load: () => import('../check.js'),
  },
  {
    name: 'diff',
    summary: 'say what a packager must act on between two releases',
    arguments: '<OLD> <NEW>',
    flags: () => ({
      'Options:': [
        choiceFlag('--format', ['text', 'markdown', 'json'], 'default: text'),
        listFlag('--target <name>', "speak in this target's package names"),
        listFlag('--extras <a,b>', 'show what changed within these extras'),
        flag('--all-extras', 'show what changed within every extra'),
        flag('--exit-code', 'exit with 1 on any change'),
        listFlag('--fail-on <kinds>', 'exit with 1 on these, such as needs,license,tightened'),
        mappingFlag(),
      ],
      ...sourceFlags(),
    }),
    examples: [
      'lxml==5.4.0 lxml',
      'python-lxml.spec lxml',
      'old.tar.gz new.tar.gz --target debian --format markdown',
    ],
    load: () => import('../diff.js'),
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
        ...manyFlags('packages'),
        strictFlag(),
      ],
      'Building:': [
        flag('--build', "build each recipe, in order; this runs upstream's code"),
        ...builderFlags(),
      ],
      'The recipes:': [mappingFlag(), overlaysFlag(), recipeFormatFlag(), ...recipeFlags()],
      ...sourceFlags(),
    }),
    examples: [
      'manifest.toml -o recipes',
      'manifest.toml -o recipes --check',
      'requirements.txt --target fedora --update lxml',
    ],
    load: () => import('../bulk.js'),
  },
];
