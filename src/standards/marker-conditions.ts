// A marker in the terms that recipes have: systems, machines and Python versions.
import { groupBy, lookUp } from '../support/collections.js';
import { pythonRangeOf } from './marker-python.js';
import { type Environment, evaluateMarker, pythonsOf, systemValues } from './markers.js';
import { type Interval, intersectRanges, type Range } from './ranges.js';
import type { Marker } from './types.js';
import { compareVersions } from './version.js';

export type System = keyof typeof systemValues;

const linuxMachines = [
  'x86_64',
  'i686',
  'aarch64',
  'armv7l',
  'ppc64le',
  'ppc64',
  's390x',
  'riscv64',
  'loongarch64',
  'mips64',
] as const;

/** By Linux's name, on every system: Windows' AMD64 is x86_64, and macOS's arm64 is aarch64. */
export type Machine = (typeof linuxMachines)[number];

/** One alternative. All its parts must hold, and an absent part always does. */
export interface Condition {
  systems?: System[];
  /** These machines or, with `except`, all others. */
  machines?: { names: Machine[]; except: boolean };
  /** Of full versions: `python_version <= "3.11"` is below 3.12. Bounds that the environment implies are left out. */
  python?: Interval;
}

/** `other` stands for the machines that have no name here, so that `!=` can be told from a list. */
type Slot = Machine | 'other';

const reportedMachines: Record<System, [Slot, string][]> = {
  linux: [...linuxMachines, 'other' as const].map((machine) => [machine, machine]),
  macos: [
    ['x86_64', 'x86_64'],
    ['aarch64', 'arm64'],
  ],
  windows: [
    ['x86_64', 'AMD64'],
    ['i686', 'x86'],
    ['aarch64', 'ARM64'],
  ],
};

interface Platform {
  system: System;
  machine: Slot;
}

/**
 * The alternatives, no two overlapping, under which a marker holds in an environment: `[{}]` if always and
 * `[]` if never. Undefined if that cannot be expressed, as when it asks about platform_release.
 */
export function conditionsOf(marker: Marker | undefined, environment: Environment): Condition[] | undefined {
  // Most markers ask about Python alone, and the answer is then the same on every platform.
  if (marker && pythonRangeOf(marker)) {
    return pythonsWhere(marker, environment)?.map((python) => withPython({}, python));
  }
  const systems = (Object.keys(systemValues) as System[]).filter((system) =>
    Object.entries(systemValues[system]).every(
      ([variable, value]) => (lookUp(environment.values, variable) ?? value) === value,
    ),
  );
  const cells: (Platform & { python: Interval })[] = [];
  for (const system of systems) {
    for (const [machine, reported] of reportedMachines[system]) {
      const values = { ...systemValues[system], platform_machine: reported, ...environment.values };
      const pythons = pythonsWhere(marker, { ...environment, values });
      if (!pythons) return undefined;
      for (const python of pythons) cells.push({ system, machine, python });
    }
  }
  return [...groupBy(cells, ({ python }) => JSON.stringify(python)).values()].flatMap((platforms) => {
    const [{ python }] = platforms;
    return describePlatforms(platforms, systems).map((condition) => withPython(condition, python));
  });
}

function withPython(condition: Condition, python: Interval): Condition {
  return python.lower || python.upper ? { ...condition, python } : condition;
}

function pythonsWhere(marker: Marker | undefined, environment: Environment): Range | undefined {
  const rest = evaluateMarker(marker, environment);
  if (typeof rest === 'boolean') return rest ? [{}] : [];
  const admitted = pythonRangeOf(rest);
  if (!admitted) return undefined;
  const [open = {}] = pythonsOf(environment);
  const isImplied = (interval: Interval, side: keyof Interval): boolean => {
    const [bound, edge] = [interval[side], open[side]];
    return (
      !bound || (bound.inclusive === edge?.inclusive && compareVersions(bound.version, edge.version) === 0)
    );
  };
  return intersectRanges([admitted, [open]]).map((interval) => ({
    ...(!isImplied(interval, 'lower') && { lower: interval.lower }),
    ...(!isImplied(interval, 'upper') && { upper: interval.upper }),
  }));
}

/** Systems share an alternative where one list of machines is right for each of them. */
function describePlatforms(platforms: readonly Platform[], allSystems: readonly System[]): Condition[] {
  const alternatives: { systems: System[]; machines: Condition['machines'] }[] = [];
  for (const [system, members] of groupBy(platforms, (platform) => platform.system)) {
    const held = new Set(members.map(({ machine }) => machine));
    const slots = reportedMachines[system].map(([machine]) => machine);
    const fitting = alternatives.find(({ machines }) =>
      slots.every((slot) => admits(machines, slot) === held.has(slot)),
    );
    if (fitting) {
      fitting.systems.push(system);
    } else {
      const except = held.has('other');
      const names = slots.filter((slot): slot is Machine => slot !== 'other' && held.has(slot) !== except);
      alternatives.push({
        systems: [system],
        machines: held.size === slots.length ? undefined : { names, except },
      });
    }
  }
  return alternatives.map(({ systems, machines }) => ({
    ...(systems.length < allSystems.length && { systems }),
    ...(machines && { machines }),
  }));
}

function admits(machines: Condition['machines'], slot: Slot): boolean {
  return !machines || machines.names.some((name) => name === slot) !== machines.except;
}
