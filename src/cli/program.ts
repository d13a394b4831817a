import { Command, CommanderError } from 'commander';
import { about } from '../support/shipped.js';
import { commands } from './commands.js';
import type { CommandSpec } from './definitions/shared.js';
import type { Flags } from './flags.js';
import { print, say } from './terminal.js';

const sourceHelp = `SOURCE is a requirement (numpy, lxml==5.4.0), a PURL (pkg:pypi/numpy@2.2.4), the path
or URL of an sdist or wheel, a project folder, or a pyproject.toml or PKG-INFO.`;

/** Parses the arguments, runs the command, and returns its exit status. */
export async function runProgram(args: string[]): Promise<number> {
  let status = 0;
  const program = new Command('recipegen')
    .description('Reads a Python release and writes its packaging, without running any of its code.')
    .version(about().version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut: print, writeErr: (text) => say(text.trimEnd()) })
    .addHelpText('after', `\n${sourceHelp}\n\nExamples:\n  recipegen fedora numpy\n  recipegen help debian`);

  for (const spec of commands) {
    const command = declare(program, spec, args.includes(spec.name));
    command.action(async () => {
      const { run } = await spec.load();
      status = await run(command.args, givenFlags(command));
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

function declare(program: Command, spec: CommandSpec, withFlags: boolean): Command {
  const examples = spec.examples.map((example) => `  recipegen ${spec.name} ${example}`).join('\n');
  const command = program
    .command(spec.name)
    .description(spec.summary)
    .arguments(spec.arguments)
    .usage(`${spec.arguments.replace(/[<>[\]]/g, '')} [options]`)
    .showHelpAfterError(`hint: See "recipegen ${spec.name} --help".`)
    .addHelpText('after', `\n${sourceHelp}\n\nExamples:\n${examples}`);
  for (const [heading, options] of Object.entries(withFlags ? spec.flags() : {})) {
    for (const option of options) command.addOption(option.helpGroup(heading));
  }
  return command;
}

/** Commander gives a `--no-` flag a default, which must not hide a stored setting. */
function givenFlags(command: Command): Flags {
  return Object.fromEntries(
    Object.entries(command.opts()).filter(([key]) => command.getOptionValueSource(key) === 'cli'),
  );
}
