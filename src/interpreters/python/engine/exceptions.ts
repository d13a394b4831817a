import { lookUp } from '../../../support/collections.js';
import type { Machine } from './machine.js';
import { type Case, external, is, type Plain, typical, unknown, type Value } from './values.js';
import { hasDefault, type Worlds } from './worlds.js';

/** One `except` clause of a `try` block that is open. */
export interface Catcher {
  /** The names of the classes that it catches. */
  names: string[];
  caught: Case<Value>[];
}

const parents: Record<string, string[]> = {
  ModuleNotFoundError: ['ImportError'],
  ZeroDivisionError: ['ArithmeticError'],
  NotImplementedError: ['RuntimeError'],
  UnicodeDecodeError: ['UnicodeError', 'ValueError'],
  PermissionError: ['OSError', 'IOError', 'EnvironmentError'],
  KeyError: ['LookupError'],
  IndexError: ['LookupError'],
  FileNotFoundError: ['OSError', 'IOError', 'EnvironmentError'],
  OSError: ['IOError', 'EnvironmentError'],
  IOError: ['OSError', 'EnvironmentError'],
  EnvironmentError: ['OSError', 'IOError'],
  // These two stand for any way in which a command or the compiler can fail.
  CalledProcessError: [
    'SubprocessError',
    'OSError',
    'EnvironmentError',
    'FileNotFoundError',
    'DistutilsExecError',
    'ExecError',
  ],
  CompileError: ['CCompilerError', 'LinkError'],
};

function lastName(dotted: string): string {
  return dotted.slice(dotted.lastIndexOf('.') + 1);
}

/** The classes that an `except` clause names. */
export function caughtNames(value: Value): string[] {
  const plain = typical(value);
  const classes = is(plain, 'list') ? plain.items.map((item) => item.value) : [plain];
  return classes.flatMap((each) => (is(each, 'class') || is(each, 'external') ? [lastName(each.name)] : []));
}

function classNames(exception: Plain): string[] {
  const type = is(exception, 'instance') ? exception.type : exception;
  const own = is(type, 'class') ? type.lineage.flatMap((each) => [each.name, ...each.foreignBases]) : [];
  if ((is(type, 'external') || is(type, 'unknown')) && type.name) own.push(lastName(type.name));
  const general =
    own.includes('SystemExit') || own.includes('KeyboardInterrupt')
      ? ['BaseException']
      : ['Exception', 'BaseException'];
  return [...own, ...own.flatMap((name) => lookUp(parents, name) ?? []), ...general];
}

function catcherOf(m: Machine, exception: Plain): Catcher | undefined {
  const names = classNames(exception);
  m.spend(m.catchers.length);
  return m.catchers.findLast((catcher) => catcher.names.some((name) => names.includes(name)));
}

export function isCaught(m: Machine, name: string): boolean {
  return catcherOf(m, external(name)) !== undefined;
}

/** An open `except` clause names this very exception. */
export function isExpected(m: Machine, name: string): boolean {
  return m.catchers.some(({ names }) => names.includes(name));
}

/**
 * Raises in the running worlds. The default build is known to work, so if nothing catches the exception there,
 * we have misjudged some condition, and the walk goes on.
 */
function propagate(m: Machine, exception: Value): Value {
  const catcher = catcherOf(m, typical(exception, m.live));
  if (catcher) catcher.caught.push({ when: m.live, value: exception });
  else if (hasDefault(m.live)) return unknown();
  else m.failed |= m.live;
  m.live = 0n;
  return unknown();
}

/** The script raises or exits on purpose. */
export function raise(m: Machine, exception: Value): Value {
  const [when, failed] = [m.live, m.failed];
  const result = propagate(m, exception);
  if (m.failed !== failed) m.refusals.push({ when, value: m.at });
  return result;
}

/** Raises one of Python's own exceptions, in some or all of the running worlds. */
export function fail(m: Machine, name: string, when: Worlds = m.live): Value {
  m.only(when, () => propagate(m, external(name)));
  return unknown();
}
