// The man page, which the build makes from the commands' definitions.
import { commands, programSummary, sourceHelp } from './commands.js';
import { type CommandSpec, flagGroupsOf, usageOf } from './definitions/shared.js';

export function manualPage(version: string): string {
  const lines = [
    `.TH RECIPEGEN 1 "" "recipegen ${version}" "User Commands"`,
    '.nh',
    '.ad l',
    '.SH NAME',
    'recipegen \\- write the packaging of a Python release',
    '.SH SYNOPSIS',
    '.B recipegen',
    'COMMAND ARGUMENTS [options]',
    '.SH DESCRIPTION',
    roff(programSummary),
    '.PP',
    roff(sourceHelp),
    '.SH COMMANDS',
    ...commands.flatMap(commandSection),
    ...sharedSections(),
    '.SH ENVIRONMENT',
    ...item('RECIPEGEN_KEY', 'A key of recipegen.toml, in capitals and with _ for -.'),
    ...item(
      'PIP_*, UV_*',
      'The index, certificates and time-outs, as for pip and uv. Their configuration files are read too.',
    ),
    '.SH FILES',
    ...item(
      'recipegen.toml',
      'Settings and overrides, in this folder or else in $XDG_CONFIG_HOME/recipegen.',
    ),
    '.SH EXIT STATUS',
    ...item('0', 'Done, with or without review notes.'),
    ...item('1', 'Failed, or a check found something.'),
    ...item('2', 'Wrong usage.'),
    '.SH SEE ALSO',
    'The docs folder of the package.',
  ];
  return `${lines.join('\n')}\n`;
}

/** These groups are the same for every command that has them, so they are described once. */
const sharedHeadings = ['Finding releases:', 'Messages:'];

function commandSection(spec: CommandSpec): string[] {
  const groups = Object.entries(flagGroupsOf(spec));
  const shared = groups.map(([heading]) => heading).filter((heading) => sharedHeadings.includes(heading));
  return [
    `.SS ${roff(`recipegen ${spec.name} ${usageOf(spec)}`)}`,
    roff(`${spec.summary.charAt(0).toUpperCase()}${spec.summary.slice(1)}.`),
    `It also takes the options under ${shared.map(titleOf).join(' and ')}.`,
    ...groups.flatMap(([heading, options]) => (shared.includes(heading) ? [] : options.flatMap(optionItem))),
    '.PP',
    'Examples:',
    ...spec.examples.flatMap((example) => ['.br', roff(`recipegen ${spec.name} ${example}`)]),
  ];
}

function sharedSections(): string[] {
  const groups = Object.assign({}, ...commands.map(flagGroupsOf)) as ReturnType<typeof flagGroupsOf>;
  return sharedHeadings.flatMap((heading) => [
    `.SH ${titleOf(heading)}`,
    ...(groups[heading] ?? []).flatMap(optionItem),
  ]);
}

function titleOf(heading: string): string {
  return heading.replace(':', '').toUpperCase();
}

function optionItem({ flags, description }: { flags: string; description: string }): string[] {
  return item(flags, description);
}

function item(term: string, text: string): string[] {
  return ['.TP', `\\fB${roff(term)}\\fR`, roff(text)];
}

function roff(text: string): string {
  return text
    .replaceAll('\\', '\\e')
    .replaceAll('-', '\\-')
    .replaceAll('"', '\\(dq')
    .replace(/^[.']/, '\\&$&');
}
