import { lookUp } from '../../../support/collections.js';
import { knowledge } from '../knowledge.js';
import type { Machine } from './machine.js';
import { lastName } from './text.js';
import { type Case, external, is, type Plain, unknown, usualValue, type Value } from './values.js';
import { hasDefault, type Worlds } from './worlds.js';

/** One `except` clause of a `try` block that is running. */
export interface Catcher {
  /** The names of the classes that it catches. */
  names: string[];
  caught: Case<Value>[];
}

/** The classes that an `except` clause names. */
export function caughtNames(value: Value): string[] {
  const plain = usualValue(value);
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
  return [...own, ...own.flatMap((name) => lookUp(knowledge()['caught-as'], name) ?? []), ...general];
}

function catcherOf(m: Machine, exception: Plain): Catcher | undefined {
  const names = classNames(exception);
  m.spend(m.catchers.length);
  return m.catchers.findLast((catcher) => catcher.names.some((name) => names.includes(name)));
}

export function isCaught(m: Machine, name: string): boolean {
  return catcherOf(m, external(name)) !== undefined;
}

/** An `except` clause around the running code names this exception itself, rather than one of its bases. */
export function isExpected(m: Machine, name: string): boolean {
  return m.catchers.some(({ names }) => names.includes(name));
}

/**
 * Raises in the running worlds. We assume that the default build works. So if nothing catches the exception
 * there, we must have misjudged a condition, and evaluation goes on.
 */
function propagate(m: Machine, exception: Value): Value {
  const catcher = catcherOf(m, usualValue(exception, m.live));
  if (catcher) catcher.caught.push({ when: m.live, value: exception });
  else if (hasDefault(m.live)) return unknown();
  else m.failed |= m.live;
  m.live = 0n;
  return unknown();
}

/** The script raises or exits on purpose. */
export function raise(m: Machine, exception: Value): Value {
  if (!catcherOf(m, usualValue(exception, m.live))) m.refusals.push({ when: m.live, value: m.at });
  return propagate(m, exception);
}

/** Raises one of Python's own exceptions, in some or all of the running worlds. */
export function fail(m: Machine, name: string, when: Worlds = m.live): Value {
  m.only(when, () => propagate(m, external(name)));
  return unknown();
}
