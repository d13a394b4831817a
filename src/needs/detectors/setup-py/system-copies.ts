import type { BuildScriptOutcome, Extension, Guard, Variation } from '../../../interpreters/python/types.js';
import { folderOf } from '../../../sources/paths.js';
import { uniqueBy } from '../../../support/collections.js';
import { bundleAt } from '../../bundle-places.js';
import { ownerOf } from '../../catalogue.js';

export type SystemSwitch = Variation & { kind: 'environment' };

const asksForSystem =
  /(?:^|_)SYS(?:TEM)?(?:_|$|LIB)|EXTERNAL|UNBUNDLE|(?:NO|DISABLE|WITHOUT)_(?:\w+_)?(?:BUNDLE|VENDOR|EMBED)|(?:USE|LINK)_(?:SHARED|DYNAMIC)/i;
const asksForCopy = /BUNDLE|VENDOR|EMBED/i;

/** The environment switches that make the script use the system's copy of a library instead of its own. */
export function systemSwitchesOf({ extensions, effects }: BuildScriptOutcome): Set<SystemSwitch> {
  const guards: Guard[] = [
    ...extensions.flatMap(({ sources, libraries, flags, includeFolders }) =>
      [sources, libraries, flags, includeFolders].flat(),
    ),
    ...effects.filter(({ kind }) => kind !== 'environment'),
  ].map(({ guard }) => guard);
  const replacing = new Set(extensions.flatMap(replacingSwitches));
  const byName = new Map<string, SystemSwitch>();
  for (const variation of new Set(guards.flatMap(({ reversedBy }) => reversedBy))) {
    if (
      variation.kind === 'environment' &&
      (isSystemSwitch(variation) || replacing.has(variation)) &&
      !byName.has(variation.name)
    ) {
      byName.set(variation.name, variation);
    }
  }
  return new Set(byName.values());
}

/** Whatever it is called, a switch that links a library instead of compiling the folder of that name is one. */
function replacingSwitches({ libraries, sources }: Extension): Variation[] {
  const optional = libraries.filter(({ guard }) => !guard.byDefault).slice(0, 50);
  if (optional.length === 0) return [];
  const dropped = sources.filter(({ guard }) => guard.byDefault && guard.reversedBy.length > 0);
  const folders = uniqueBy(dropped, ({ value }) => folderOf(value)).slice(0, 200);
  return optional.flatMap(({ value: name, guard }) => {
    const id = ownerOf('link', name);
    const copy =
      id &&
      folders.find(({ value }) =>
        folderOf(value)
          .split('/')
          .some((folder) => bundleAt(folder).id === id),
      );
    return copy ? guard.reversedBy.filter((variation) => copy.guard.reversedBy.includes(variation)) : [];
  });
}

function isSystemSwitch({ name, value }: SystemSwitch): boolean {
  const isOff = /^(?:0|no|false|off)$/i.test(value);
  if (asksForSystem.test(name)) return !isOff;
  return /^(?:system|external)$/i.test(value) || (isOff && asksForCopy.test(name));
}

export function switchAmong({ reversedBy }: Guard, switches: Set<SystemSwitch>): SystemSwitch | undefined {
  return [...switches].find((each) => reversedBy.includes(each));
}

/** Whether something is part of the build once those switches are set. */
export function holdsUnder(guard: Guard, switches: Set<SystemSwitch>): boolean {
  return guard.byDefault !== (switchAmong(guard, switches) !== undefined);
}
