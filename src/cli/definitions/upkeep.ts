import { choiceFlag, countFlag, filesFlag, flag, listFlag } from '../flags.js';
import {
  type CommandSpec,
  mappingFlag,
  outputFlag,
  overlaysFlag,
  recipeFlags,
  recipeFormatFlag,
  sourceFlags,
  strictFlag,
} from './shared.js';

/** The commands that keep recipes right as upstream moves. */
export const upkeepCommands: CommandSpec[] = [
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
    load: () => import('../bulk.js'),
  },
];
