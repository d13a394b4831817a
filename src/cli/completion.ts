// Shell completion, made from the commands' definitions.
import type { Option } from 'commander';
import { noteMeanings } from '../support/note-codes.js';
import { shellWord } from '../support/text.js';
import { targetNames } from '../targets/registry.js';
import { type CommandSpec, flagGroupsOf } from './definitions/shared.js';
import { choicesIn } from './flags.js';

/** What may follow a flag, or come first after a command: some words, a path, or free text. */
type Value = string[] | 'path' | 'text';

interface Completable {
  name: string;
  summary: string;
  first: Value;
  flags: { names: string[]; help: string; value: Value | undefined }[];
}

export function completionScript(shell: keyof typeof writers, specs: CommandSpec[]): string {
  const commands = specs.map(
    (spec): Completable => ({
      name: spec.name,
      summary: spec.summary,
      first: spec.arguments.startsWith('<TARGET>') ? [...targetNames] : (choicesIn(spec.arguments) ?? 'path'),
      flags: [
        ...Object.values(flagGroupsOf(spec))
          .flat()
          .map((option) => ({
            names: [option.short, option.long].filter((name) => name !== undefined),
            help: option.description,
            value: valueAfter(option),
          })),
        { names: ['--help'], help: 'show the help', value: undefined },
      ],
    }),
  );
  const help: Completable = {
    name: 'help',
    summary: "show a command's help",
    first: specs.map(({ name }) => name),
    flags: [],
  };
  return `${writers[shell]([...commands, help]).join('\n')}\n`;
}

function valueAfter({ required, optional, long, flags }: Option): Value | undefined {
  if (!required && !optional) return undefined;
  if (long === '--target') return [...targetNames];
  if (long === '--accept') return Object.keys(noteMeanings);
  return /[<[|](?:file|dir|source)\b/.test(flags) ? 'path' : (choicesIn(flags) ?? 'text');
}

const writers = { bash, zsh, fish };

function bash(commands: Completable[]): string[] {
  const offer = (value: Value): string => {
    if (value === 'text') return 'compopt +o default';
    return value === 'path' ? ':' : `words='${value.join(' ')}'`;
  };
  const cases = commands.flatMap(({ name, first, flags }) => [
    `    ${name})`,
    '      case $previous in',
    ...flags.flatMap(({ names, value }) => (value ? `        ${names.join('|')}) ${offer(value)} ;;` : [])),
    `        *) if [[ $current == -* ]]; then words='${flags.flatMap(({ names }) => names).join(' ')}'`,
    `           elif ((COMP_CWORD == 2)); then ${offer(first)}; fi ;;`,
    '      esac ;;',
  ]);
  return [
    '_recipegen() {',
    `  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD - 1]} words=`,
    '  # bash splits --flag=value into three words.',
    `  if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD - 2]}; fi`,
    `  if ((COMP_CWORD == 1)); then words='${commands.map(({ name }) => name).join(' ')} --help --version'`,
    `  else case \${COMP_WORDS[1]} in`,
    ...cases,
    '  esac; fi 2>/dev/null',
    '  COMPREPLY=($(compgen -W "$words" -- "$current"))',
    '}',
    'complete -o default -F _recipegen recipegen',
  ];
}

function zsh(commands: Completable[]): string[] {
  const action = (value: Value): string =>
    Array.isArray(value) ? `(${value.join(' ')})` : { path: '_files', text: ' ' }[value];
  const cases = commands.flatMap(({ name, first, flags }) => {
    const specs = flags.flatMap(({ names, help, value }) =>
      names.map((flag) => {
        const described = `[${help.replace(/[[\]:\\]/g, '\\$&')}]`;
        return value
          ? `*${flag}${flag.startsWith('--') ? '=' : '+'}${described}:value:${action(value)}`
          : flag + described;
      }),
    );
    return [
      `    ${name}) _arguments \\`,
      ...specs.map((spec) => `      ${shellWord(spec)} \\`),
      `      '1:argument:${action(first)}' '*:file:_files' ;;`,
    ];
  });
  return [
    '#compdef recipegen',
    '_recipegen() {',
    '  if ((CURRENT == 2)); then',
    '    local -a subcommands=(',
    ...commands.map(({ name, summary }) => `      ${shellWord(`${name}:${summary}`)}`),
    '    )',
    '    _describe command subcommands',
    '    return',
    '  fi',
    '  shift words; ((CURRENT--))',
    '  case $words[1] in',
    ...cases,
    '  esac',
    '}',
    '# It works both from a folder of $fpath and through `source`.',
    'if [[ $funcstack[1] == _recipegen ]]; then _recipegen "$@"; else compdef _recipegen recipegen; fi',
  ];
}

function fish(commands: Completable[]): string[] {
  const argument = (value: Value): string =>
    Array.isArray(value) ? `-x -a '${value.join(' ')}'` : { path: '-r -F', text: '-x' }[value];
  return [
    'function __recipegen_runs',
    '    set -l words (commandline -opc)',
    '    test "$words[2]" = "$argv[1]"',
    'end',
    ...commands.flatMap(({ name, summary, first, flags }) => {
      const within = `complete -c recipegen -n '__recipegen_runs ${name}'`;
      return [
        `complete -c recipegen -n __fish_use_subcommand -f -a ${name} -d ${shellWord(summary)}`,
        ...(Array.isArray(first)
          ? [`${within} -n 'test (count (commandline -opc)) = 2' -f -a '${first.join(' ')}'`]
          : []),
        ...flags.map(({ names, help, value }) => {
          const spelled = names.map((flag) =>
            flag.startsWith('--') ? `-l ${flag.slice(2)}` : `-s ${flag.slice(1)}`,
          );
          return [within, ...spelled, ...(value ? [argument(value)] : []), '-d', shellWord(help)].join(' ');
        }),
      ];
    }),
  ];
}
