import { Command, CommanderError } from 'commander';
import { lookUp } from '../support/collections.js';
import { UsageError } from '../support/errors.js';
import { didYouMean } from '../support/nearest.js';
import { about } from '../support/shipped.js';
import { wrap } from '../support/text.js';
import { commands, programSummary, sourceHelp, wordsForCommands } from './commands.js';
import { type CommandSpec, flagGroupsOf, usageOf } from './definitions/shared.js';
import { choicesIn, type Flags } from './flags.js';
import { print, say, setVerbosity, terminalWidth } from './terminal.js';

/** Parses the arguments, runs the command, and returns its exit status. */
export async function runProgram(args: string[]): Promise<number> {
  suggestCommand(args[0] === 'help' ? args[1] : args[0]);
  let status = 0;
  const program = new Command('recipegen')
    .description(programSummary)
    .version(about().version)
    .enablePositionalOptions()
    .exitOverride()
    .configureHelp({ minWidthToWrap: 20, subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: print,
      writeErr: (text) => say(text.trimEnd()),
      getOutHelpWidth: helpWidth,
      getErrHelpWidth: helpWidth,
    })
    .addHelpText('after', () => closingHelp(true, ['fedora numpy', 'help debian']));

  for (const spec of commands) {
    const command = declare(program, spec, args.includes(spec.name));
    command.action(async () => {
      const flags = givenFlags(command);
      setVerbosity(flags);
      checkFirstArgument(spec, command.args[0]);
      const { run } = await spec.load();
      status = await run(command.args, flags);
    });
  }

  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? 0 : 2;
  }
}

function suggestCommand(word = ''): void {
  const meant = lookUp(wordsForCommands, word.toLowerCase());
  if (meant) throw new UsageError(`there is no command "${word}"`, `Did you mean "recipegen ${meant}"?`);
}

function declare(program: Command, spec: CommandSpec, withFlags: boolean): Command {
  const examples = spec.examples.map((example) => `${spec.name} ${example}`);
  const command = program
    .command(spec.name)
    .description(spec.summary)
    .arguments(spec.arguments)
    .usage(`${usageOf(spec)} [options]`)
    .showHelpAfterError(`hint: See "recipegen ${spec.name} --help".`)
    .addHelpText('after', () => closingHelp(/SOURCE|NEW/.test(spec.arguments), examples));
  for (const [heading, options] of Object.entries(withFlags ? flagGroupsOf(spec) : {})) {
    for (const option of options) command.addOption(option.helpGroup(heading));
  }
  return command;
}

function checkFirstArgument(spec: CommandSpec, word = ''): void {
  const choices = choicesIn(spec.arguments);
  if (choices && !choices.includes(word))
    throw new UsageError(`there is no "${spec.name} ${word}"`, didYouMean(word, choices));
}

function helpWidth(): number {
  return terminalWidth('stdout') ?? 80;
}

function closingHelp(takesSource: boolean, examples: string[]): string {
  const commandLines = examples.map(
    (example) => `  ${wrap(`recipegen ${example}`, helpWidth() - 6).join(' \\\n    ')}`,
  );
  return [
    '',
    ...(takesSource ? [...wrap(sourceHelp, helpWidth()), ''] : []),
    'Examples:',
    ...commandLines,
  ].join('\n');
}

/** Commander gives a `--no-` flag a default, which must not hide a stored setting. */
function givenFlags(command: Command): Flags {
  return Object.fromEntries(
    Object.entries(command.opts()).filter(([key]) => command.getOptionValueSource(key) === 'cli'),
  );
}
