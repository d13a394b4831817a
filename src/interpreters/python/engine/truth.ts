import { placeOf } from '../../../support/facts.js';
import { defines } from './attributes.js';
import type { Machine } from './machine.js';
import {
  byWorld,
  casesOf,
  foreignBasesOf,
  type Instance,
  is,
  type Plain,
  type Unknown,
  unknown,
  unknownText,
  type Value,
} from './values.js';
import { everyWorld, hasDefault, type Worlds } from './worlds.js';

/**
 * The running worlds in which a condition is true, and those in which it is false. A world is in both if it has
 * to take both branches.
 */
interface Outcomes {
  yes: Worlds;
  no: Worlds;
}

/** Splits the running worlds by the truth value of a condition. */
export function decide(m: Machine, condition: Value): Outcomes {
  const outcomes = { yes: 0n, no: 0n };
  for (const { when, value } of casesOf(condition)) {
    const worlds = when & m.live;
    if (worlds === 0n) continue;
    const { yes, no } = decidePlain(m, value, worlds);
    outcomes.yes |= yes & worlds;
    outcomes.no |= no & worlds;
  }
  return outcomes;
}

export function branch(m: Machine, condition: Value, ifTrue: () => Value, ifFalse: () => Value): Value {
  const { yes, no } = decide(m, condition);
  return m.fork([
    { when: yes, value: ifTrue },
    { when: no, value: ifFalse },
  ]);
}

/** `bool(value)`. */
export function truthOf(m: Machine, value: Value): Value {
  const { yes, no } = decide(m, value);
  if ((yes & no) === 0n) return no === 0n || (yes !== 0n && byWorld(yes, true, false));
  return byWorld(yes & no, unknown(), byWorld(yes, true, false));
}

export function negate(m: Machine, value: Value): Value {
  return m.split(truthOf(m, value), (truth) => (is(truth, 'unknown') ? unknown(!truth.likely) : !truth));
}

function decidePlain(m: Machine, value: Plain, worlds: Worlds): Outcomes {
  if (is(value, 'unknown')) return guess(m, value, worlds);
  if (value === unknownText) return guess(m, unknown(), worlds);
  if (is(value, 'float')) return trueIn(value.value === 0 ? 0n : everyWorld);
  if (is(value, 'bytes')) return decidePlain(m, value.text, worlds);
  if (is(value, 'list') && value.standsFor === 'iterator') return trueIn(everyWorld);
  if (is(value, 'instance') && mayBeFalse(value)) return guess(m, unknown(), worlds);
  if (!is(value, 'list') && !is(value, 'dict')) return trueIn(value ? everyWorld : 0n);
  const members = is(value, 'list') ? value.items : [...value.entries.values()];
  m.spend(members.length / 8);
  let filled = 0n;
  let open = is(value, 'dict') && value.open ? everyWorld : 0n;
  for (const member of members) {
    if ('open' in member) open |= member.when;
    else filled |= member.when;
  }
  const unsure = worlds & open & ~filled;
  if (unsure === 0n) return trueIn(filled);
  const { yes, no } = guess(m, unknown(), unsure);
  return { yes: filled | (yes & unsure), no: ~filled & (no | ~unsure) };
}

function mayBeFalse(instance: Instance): boolean {
  return (
    defines(instance, '__bool__', '__len__') ||
    foreignBasesOf(instance).some((base) => /^(?:list|dict|set|str|tuple|int)$/.test(base))
  );
}

function trueIn(yes: Worlds): Outcomes {
  return { yes, no: ~yes };
}

/**
 * Decides an unknown condition. The default build takes the likely branch, and a new `doubt` world the other one.
 * If the default build is not running, no world can be split off, so the running ones take both branches.
 */
function guess(m: Machine, value: Unknown, worlds: Worlds): Outcomes {
  m.doubts++;
  if (hasDefault(worlds)) value.doubt ??= m.worlds.of({ kind: 'doubt' }, placeOf(m.at));
  const otherWay = value.doubt ?? 0n;
  if (!hasDefault(worlds) && (otherWay & worlds) === 0n) return { yes: everyWorld, no: everyWorld };
  return trueIn(value.likely ? ~otherWay : otherWay);
}
