import { posix } from 'node:path';
import { newDict } from '../engine/dicts.js';
import { fail, isExpected } from '../engine/exceptions.js';
import { releasePath } from '../engine/files.js';
import { itemsOf, listOfValues, tuple, withItems } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import {
  either,
  hole,
  is,
  isVague,
  type NativeFunction,
  object,
  type Plain,
  typical,
  unknown,
  type Value,
} from '../engine/values.js';
import { everyWorld, type Worlds } from '../engine/worlds.js';
import { reader } from './io.js';
import { argumentsOf, each, firstArgument, type Table, textsOf, within } from './table.js';
import { shellWords } from './text-tools.js';

// Nothing is started. A command is recorded, its output is unknown, and it fails in a world of its own.

/** An unpacked sdist is no checkout, and Linux lacks other systems' tools. */
const alwaysFailing = new Set([
  'git',
  'hg',
  'svn',
  'bzr',
  'brew',
  'port',
  'xcrun',
  'xcodebuild',
  'sw_vers',
  'conda',
  'vcpkg',
]);

interface Outcome {
  failing: Worlds;
  status: Value;
  output: Value;
}

function outcomeOf(failing: Worlds): Outcome {
  return { failing, status: either(failing, 1, 0), output: either(failing, '', unknown()) };
}

function command(finish: (m: Machine, outcome: Outcome, check: boolean) => Value): NativeFunction {
  return (m, args, keywords) => {
    const [line = null] = argumentsOf(m, args, keywords, 'args');
    const start = (written: string[]): Value => {
      const words = (written.length === 1 ? shellWords(m, written[0] ?? '') : written).map((word) =>
        word.replaceAll(hole, '…'),
      );
      m.spendOnText(words.reduce((length, word) => length + word.length, 0));
      const folder = releasePath(m, typical(keywords.get('cwd') ?? '.', m.live));
      const failing = alwaysFailing.has(posix.basename(words[0] ?? ''))
        ? everyWorld
        : m.probe({ kind: 'command', words, folder }, words.join(' '));
      return finish(m, outcomeOf(failing), keywords.get('check') === true);
    };
    if (!is(line, 'list')) return start([textOf(line)]);
    return withItems(m, itemsOf(m, line), (items) => start(items.map(({ value }) => textOf(value))));
  };
}

function raiseIfFailing(m: Machine, { failing }: Outcome): void {
  fail(m, 'CalledProcessError', failing);
}

export const checkedCommand = command((m, outcome) => {
  raiseIfFailing(m, outcome);
  return outcome.output;
});

const process = command((m, outcome, check) => {
  if (check || ['OSError', 'FileNotFoundError'].some((name) => isExpected(m, name)))
    raiseIfFailing(m, outcome);
  const { status, output } = outcome;
  return object({
    returncode: status,
    stdout: reader(output),
    stderr: reader(''),
    communicate: () => tuple(m, output, ''),
    ...each('wait poll', () => status),
  });
});

const completedProcess = command((m, outcome, check) => {
  if (check) raiseIfFailing(m, outcome);
  return object({ returncode: outcome.status, stdout: outcome.output, stderr: '' });
});

/** Records a search, and gives the world in which it finds nothing. */
export function search(
  m: Machine,
  kind: 'program' | 'link' | 'header' | 'pkgconfig',
  name: Plain | undefined,
): Worlds {
  const text = textOf(name);
  return isVague(text) ? 0n : m.probe({ kind: 'search', for: kind, name: text }, text);
}

const which: NativeFunction = (m, [name]) => {
  const program = posix.basename(textOf(name));
  if (alwaysFailing.has(program) || /\.(?:exe|bat)$/.test(program)) return null;
  return either(search(m, 'program', program), null, `/usr/bin/${program}`);
};

/** A function of the `pkgconfig` package, which fails if one of the modules is missing. */
function needsModules(result: (m: Machine) => Value, position = 0): NativeFunction {
  return (m, args) => {
    for (const modules of textsOf(m, args[position]))
      fail(m, 'PackageNotFoundError', search(m, 'pkgconfig', modules));
    return result(m);
  };
}

/** The default build has a library that is new enough. So asking whether it is older than a version searches for that version. */
const isInstalled: NativeFunction = (m, [name, given]) => {
  const range = typeof given === 'string' && !isVague(given) ? given.trim() : '';
  const asksIfOld = range.startsWith('<');
  const bound = range.replace(/^<=?/, (operator) => (operator === '<' ? '>=' : '>')).replace(/^(?=\d)/, '= ');
  return either(search(m, 'pkgconfig', `${textOf(name)} ${bound}`.trim()), asksIfOld, !asksIfOld);
};

function buildOptions(m: Machine): Value {
  const lists = [
    'libraries',
    'include_dirs',
    'library_dirs',
    'define_macros',
    'extra_compile_args',
    'extra_link_args',
  ];
  return newDict(
    m,
    lists.map((name) => [name, listOfValues(m, [unknown()])]),
  );
}

const download: NativeFunction = (m, [address]) => {
  const url = textOf(address);
  fail(m, 'OSError', m.probe({ kind: 'download', ...(!isVague(url) && { url }) }, 'the network'));
  return unknown();
};

export const processes: Table = {
  functions: {
    ...each('subprocess.check_output subprocess.check_call build.spawn', checkedCommand),
    ...each(
      'subprocess.call os.system',
      command((_, { status }) => status),
    ),
    'subprocess.run': completedProcess,
    'subprocess.Popen': process,
    'subprocess.getoutput': command((_, { output }) => output),
    'subprocess.getstatusoutput': command((m, { status, output }) => tuple(m, status, output)),
    'os.popen': command((_, { failing, output }) => {
      const pipe = reader(output);
      pipe.attributes.set('close', { kind: 'native', run: () => either(failing, 1, null) });
      return pipe;
    }),
    ...each('os.WEXITSTATUS os.waitstatus_to_exitcode urllib.request.Request', firstArgument),
    ...each('shutil.which build.find_executable', which),

    ...within('pkgconfig', {
      ...each('exists installed', isInstalled),
      ...each(
        'cflags libs modversion variables',
        needsModules(() => unknown()),
      ),
      parse: needsModules(buildOptions),
      configure_extension: needsModules(() => null, 1),
    }),
    'extension_helpers.pkg_config': needsModules(buildOptions),
    ...each('urllib.request.urlopen urllib.request.urlretrieve requests.get httpx.get', download),
  },
};
