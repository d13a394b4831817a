import type { Guard, SetupRun, Variation } from '../../../project/python/types.js';

export type SystemSwitch = Variation & { kind: 'environment' };

const asksForSystem =
  /(?:^|_)SYS(?:TEM)?(?:_|$|LIB)|EXTERNAL|UNBUNDLE|(?:NO|DISABLE|WITHOUT)_(?:\w+_)?(?:BUNDLE|VENDOR|EMBED)|(?:USE|LINK)_(?:SHARED|DYNAMIC)/i;
const asksForCopy = /BUNDLE|VENDOR|EMBED/i;

/** The environment switches that make the script use the system's copy of a library instead of its own. */
export function systemSwitchesOf({ extensions, effects }: SetupRun): Set<SystemSwitch> {
  const guards: Guard[] = [
    ...extensions.flatMap(({ sources, libraries, flags }) => [...sources, ...libraries, ...flags]),
    ...effects.filter(({ kind }) => kind !== 'environment'),
  ].map(({ guard }) => guard);
  const byName = new Map<string, SystemSwitch>();
  for (const variation of new Set(guards.flatMap(({ reversedBy }) => reversedBy))) {
    if (variation.kind === 'environment' && isSystemSwitch(variation) && !byName.has(variation.name)) {
      byName.set(variation.name, variation);
    }
  }
  return new Set(byName.values());
}

function isSystemSwitch({ name, value }: SystemSwitch): boolean {
  const isOff = /^(?:0|no|false|off)$/i.test(value);
  if (asksForSystem.test(name)) return !isOff;
  return /^system$/i.test(value) || (isOff && asksForCopy.test(name));
}

export function switchAmong({ reversedBy }: Guard, switches: Set<SystemSwitch>): SystemSwitch | undefined {
  return [...switches].find((each) => reversedBy.includes(each));
}
