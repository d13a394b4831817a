import type { BuildEffect, BuildRun } from './types.js';

export function emptyRun(): BuildRun {
  return {
    languages: [],
    searches: [],
    targets: [],
    subprojects: [],
    options: new Set(),
    generated: new Set(),
    installs: [],
    missingFiles: [],
    abi3: false,
    unreadable: [],
  };
}

export function recordLanguages(run: BuildRun, names: string[], effect: BuildEffect): void {
  for (const name of names) run.languages.push({ name: name.toLowerCase(), ...effect });
}
