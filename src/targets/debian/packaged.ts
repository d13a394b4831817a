import { debian } from '../../ecosystems/debian/index.js';
import { pythonPackage } from '../../ecosystems/python-names.js';

/** Undefined if Debian 13 lacks the project. */
export function debianPython(
  name: string,
): { package?: string; version?: string; epoch: number } | undefined {
  const offer = debian.snapshot.find(pythonPackage(debian, name) ?? '');
  return offer && { package: pythonPackage(debian, name), version: offer.versions[0], epoch: offer.epoch };
}
