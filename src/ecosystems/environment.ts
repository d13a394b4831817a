import { type Environment, linuxEnvironment, portableEnvironment } from '../standards/markers.js';
import type { Ecosystem } from './types.js';

/** Where an ecosystem judges markers. */
export function environmentOf({ scope, defaultPython }: Ecosystem, python = defaultPython): Environment {
  return scope === 'distribution' ? linuxEnvironment(python) : portableEnvironment(python);
}

/** The Python that a release must support. A portable recipe's is only the oldest that it serves, so it rules none out. */
export function requiredPython(
  { scope, defaultPython }: Ecosystem,
  python = defaultPython,
): string | undefined {
  return scope === 'distribution' ? python : undefined;
}
