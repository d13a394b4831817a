import type { Plan } from '../../plan/types.js';
import { normalizeName } from '../../standards/names.js';
import { unique } from '../../support/collections.js';

interface PackageNames {
  source: string;
  binary: string;
}

export function packageNames({ project, name, application }: Plan): PackageNames {
  const chosen = name ?? normalizeName(project.name);
  if (application) return { source: chosen, binary: chosen };
  const bare = chosen.replace(/^python3?-(?=.)/, '');
  return { source: `python-${bare}`, binary: `python3-${bare}` };
}

/** `python3-yaml` for PyYAML: the names that someone who knows only the import would try. */
export function importAliases(modules: readonly string[], { binary }: PackageNames): string[] {
  const names = modules
    .filter((module) => /^[A-Za-z]\w*$/.test(module))
    .map((module) => `python3-${module.replaceAll('_', '-')}`);
  return names.some((name) => normalizeName(name) === normalizeName(binary)) ? [] : unique(names);
}
