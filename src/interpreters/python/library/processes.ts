import { posix } from 'node:path';
import { fail, isExpected } from '../engine/exceptions.js';
import { itemsOf, tuple, withItems } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { recordMissingCheckout } from '../engine/obstacles.js';
import { releasePath } from '../engine/paths.js';
import { textOf } from '../engine/text.js';
import {
  byWorld,
  is,
  isVague,
  type NativeFunction,
  native,
  object,
  unknown,
  unknownText,
  usualValue,
  type Value,
} from '../engine/values.js';
import { everyWorld, type Worlds } from '../engine/worlds.js';
import { isListed } from '../knowledge.js';
import { argumentsOf } from './arguments.js';
import { reader } from './file-objects.js';
import { aliases, firstArgument, type LibraryPart } from './part.js';
import { shellWords } from './text-tools.js';

// Commands and downloads. Nothing is started: each is recorded, has unknown output, and fails in a world of its
// own.

interface Outcome {
  failing: Worlds;
  /** The program, if it is version control that fails for want of a checkout. */
  checkoutOf?: string;
  status: Value;
  output: Value;
}

function outcomeOf(failing: Worlds): Outcome {
  return { failing, status: byWorld(failing, 1, 0), output: byWorld(failing, '', unknown()) };
}

function command(finish: (m: Machine, outcome: Outcome, check: boolean) => Value): NativeFunction {
  return (m, args, keywords) => {
    const [line = null] = argumentsOf(m, args, keywords, 'args');
    const start = (written: string[]): Value => {
      const words = (written.length === 1 ? shellWords(m, written[0] ?? '') : written).map((word) =>
        word.replaceAll(unknownText, '…'),
      );
      m.spendOnText(words.reduce((length, word) => length + word.length, 0));
      const folder = releasePath(m, usualValue(keywords.get('cwd') ?? '.', m.live));
      const [path = '', action = ''] = words;
      const program = posix.basename(path);
      const failing =
        isListed('failing-programs', program) && action !== 'clone'
          ? everyWorld
          : m.probe({ kind: 'command', words, folder }, words.join(' '));
      const needsCheckout =
        /^(?:git|hg)$/.test(program) && /^(?!apply|clone|config|init|ls-remote|version)\w/.test(action);
      const outcome = { ...outcomeOf(failing), ...(needsCheckout && { checkoutOf: program }) };
      return finish(m, outcome, keywords.get('check') === true);
    };
    if (!is(line, 'list')) return start([textOf(line)]);
    return withItems(m, itemsOf(m, line), (items) => start(items.map(({ value }) => textOf(value))));
  };
}

function raiseIfFailing(m: Machine, { failing, checkoutOf }: Outcome): void {
  if (checkoutOf) recordMissingCheckout(m, checkoutOf);
  fail(m, 'CalledProcessError', failing);
}

export const checkedCommand = command((m, outcome) => {
  raiseIfFailing(m, outcome);
  return outcome.output;
});

const popen = command((m, outcome, check) => {
  if (check || ['OSError', 'FileNotFoundError'].some((name) => isExpected(m, name)))
    raiseIfFailing(m, outcome);
  const { status, output } = outcome;
  return object({
    returncode: status,
    stdout: reader(output),
    stderr: reader(''),
    communicate: () => tuple(m, output, ''),
    ...aliases('wait poll', () => status),
  });
});

const completedProcess = command((m, outcome, check) => {
  if (check) raiseIfFailing(m, outcome);
  return object({ returncode: outcome.status, stdout: outcome.output, stderr: '' });
});

const download: NativeFunction = (m, [address]) => {
  const url = textOf(address);
  fail(m, 'OSError', m.probe({ kind: 'download', ...(!isVague(url) && { url }) }, 'the network'));
  return unknown();
};

export const processes: LibraryPart = {
  functions: {
    ...aliases('subprocess.check_output subprocess.check_call build.spawn', checkedCommand),
    ...aliases(
      'subprocess.call os.system',
      command((_, { status }) => status),
    ),
    'subprocess.run': completedProcess,
    'subprocess.Popen': popen,
    'subprocess.getoutput': command((_, { output }) => output),
    'subprocess.getstatusoutput': command((m, { status, output }) => tuple(m, status, output)),
    'os.popen': command((_, { failing, output }) => {
      const pipe = reader(output);
      pipe.attributes.set(
        'close',
        native(() => byWorld(failing, 1, null)),
      );
      return pipe;
    }),
    ...aliases('os.WEXITSTATUS os.waitstatus_to_exitcode urllib.request.Request', firstArgument),
    ...aliases(
      'urllib.request.urlopen urllib.request.urlretrieve requests.get httpx.get nltk.download',
      download,
    ),
  },
};
