import { choiceFlag, flag } from '../flags.js';
import { type CommandSpec, needFlags, sourceFlags, strictFlag } from './shared.js';

/** The commands that report on one release. */
export const reportCommands: CommandSpec[] = [
  {
    name: 'inspect',
    summary: 'show every fact of a release, with its evidence',
    arguments: '<SOURCE>',
    flags: () => ({
      'Options:': [choiceFlag('--format', ['table', 'json'], 'default: table'), strictFlag(), ...needFlags()],
      ...sourceFlags(),
    }),
    examples: ['lxml', './dist/demo-1.0.tar.gz --format json'],
    load: () => import('../inspect.js'),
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
    load: () => import('../external.js'),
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
    load: () => import('../metadata.js'),
  },
];
