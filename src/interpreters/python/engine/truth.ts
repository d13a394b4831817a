import { placeOf } from '../../../support/facts.js';
import { defines } from './attributes.js';
import type { Machine } from './machine.js';
import {
  casesOf,
  either,
  hole,
  type Instance,
  is,
  type Plain,
  type Unknown,
  unknown,
  type Value,
} from './values.js';
import { everyWorld, hasDefault, type Worlds } from './worlds.js';

/** The running worlds that take each way. They overlap where both ways have to be walked in the same world. */
export interface Ways {
  yes: Worlds;
  no: Worlds;
}

export function decide(m: Machine, condition: Value): Ways {
  const ways = { yes: 0n, no: 0n };
  for (const { when, value } of casesOf(condition)) {
    const worlds = when & m.live;
    if (worlds === 0n) continue;
    const { yes, no } = decidePlain(m, value, worlds);
    ways.yes |= yes & worlds;
    ways.no |= no & worlds;
  }
  return ways;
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
  if ((yes & no) === 0n) return no === 0n || (yes !== 0n && either(yes, true, false));
  return either(yes & no, unknown(), either(yes, true, false));
}

export function negate(m: Machine, value: Value): Value {
  return m.split(truthOf(m, value), (truth) => (is(truth, 'unknown') ? unknown(!truth.likely) : !truth));
}

function decidePlain(m: Machine, value: Plain, worlds: Worlds): Ways {
  if (is(value, 'unknown')) return doubt(m, value, worlds);
  if (value === hole) return doubt(m, unknown(), worlds);
  if (is(value, 'float')) return sure(value.value === 0 ? 0n : everyWorld);
  if (is(value, 'bytes')) return decidePlain(m, value.text, worlds);
  if (is(value, 'list') && value.standsFor === 'iterator') return sure(everyWorld);
  if (is(value, 'instance') && mayBeFalse(value)) return doubt(m, unknown(), worlds);
  if (!is(value, 'list') && !is(value, 'dict')) return sure(value ? everyWorld : 0n);
  const members = is(value, 'list') ? value.items : [...value.entries.values()];
  m.spend(members.length / 8);
  let filled = 0n;
  let open = is(value, 'dict') && value.open ? everyWorld : 0n;
  for (const member of members) {
    if ('open' in member) open |= member.when;
    else filled |= member.when;
  }
  const unsure = worlds & open & ~filled;
  if (unsure === 0n) return sure(filled);
  const { yes, no } = doubt(m, unknown(), unsure);
  return { yes: filled | (yes & unsure), no: ~filled & (no | ~unsure) };
}

function mayBeFalse(instance: Instance): boolean {
  const bases = instance.type?.lineage.flatMap(({ foreignBases }) => foreignBases) ?? [];
  return (
    defines(instance, '__bool__', '__len__') ||
    bases.some((base) => /^(?:list|dict|set|str|tuple|int)$/.test(base))
  );
}

function sure(yes: Worlds): Ways {
  return { yes, no: ~yes };
}

/** The default build goes the likely way, and a twin of it the other. Elsewhere there is no twin to send. */
function doubt(m: Machine, value: Unknown, worlds: Worlds): Ways {
  m.doubts++;
  if (hasDefault(worlds)) value.doubt ??= m.worlds.of({ kind: 'doubt' }, placeOf(m.at));
  const twin = value.doubt ?? 0n;
  if (!hasDefault(worlds) && (twin & worlds) === 0n) return { yes: everyWorld, no: everyWorld };
  return sure(value.likely ? ~twin : twin);
}
