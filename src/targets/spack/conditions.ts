import type { Condition, System } from '../../standards/marker-conditions.js';
import { machinesAmong } from '../portable.js';
import { spackRange } from './ranges.js';

const platforms: Record<System, string> = { linux: 'linux', macos: 'darwin', windows: 'windows' };
const targetFamilies = ['x86_64', 'aarch64', 'ppc64le', 'riscv64'] as const;

/** A spec has no "or" and no "not", so a condition can take several. The `^python` part must come last. */
export function whenSpecs(condition: Condition): string[] {
  const python = spackRange([condition.python ?? {}]);
  if (python === undefined) return [];
  const systems = condition.systems?.map((system) => `platform=${platforms[system]}`) ?? [''];
  const targets = machinesAmong(condition, targetFamilies)?.map((family) => `target=${family}:`) ?? [''];
  return systems.flatMap((system) =>
    targets.map((target) => joinSpec(system, target, python && `^python@${python}`)),
  );
}

export function joinSpec(...parts: string[]): string {
  return parts.filter((part) => part !== '').join(' ');
}
