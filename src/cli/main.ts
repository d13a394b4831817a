import { InputError, messageOf, UsageError } from '../support/errors.js';
import { runProgram } from './program.js';
import { clearProgress } from './progress.js';
import { say, sayLabelled } from './terminal.js';

function report(error: unknown): number {
  clearProgress();
  if (error instanceof InputError) {
    sayLabelled('red', 'error', error.message);
    sayLabelled('cyan', 'hint', error.hint);
    return error instanceof UsageError ? 2 : 1;
  }
  sayLabelled('red', 'error', `recipegen itself failed: ${messageOf(error)}`);
  if (process.env.RECIPEGEN_DEBUG && error instanceof Error) say(error.stack ?? '');
  else sayLabelled('cyan', 'hint', 'Please report this, with the trace that RECIPEGEN_DEBUG=1 prints.');
  return 1;
}

runProgram(process.argv.slice(2))
  .catch(report)
  // All output is written by now; idle connections must not keep the process alive.
  .then((status) => process.exit(status));
