import type { Findings } from './detectors/types.js';

export function noFindings(): Findings {
  return {
    clues: [],
    bounds: [],
    needs: [],
    compilers: [],
    compilations: [],
    nestedBuilds: [],
    generated: [],
    compiledFiles: [],
    linkedFiles: [],
    bundles: [],
    switches: [],
    buildImports: [],
    libraryOptions: {},
    usesNumpyApi: false,
    abi3: false,
    missingFiles: [],
    notModules: [],
    unsupportedSystems: [],
    removals: [],
    notes: [],
  };
}

/** Lists are joined. Of any other finding, the first that says something stands. */
export function addFindings(all: Findings, more: Partial<Findings>): Findings {
  const entries = Object.entries(more).map(([key, value]) => {
    const earlier = all[key as keyof Findings];
    return [key, Array.isArray(earlier) ? [earlier, value ?? []].flat() : earlier || value];
  });
  return {
    ...all,
    ...Object.fromEntries(entries),
    libraryOptions: { ...all.libraryOptions, ...more.libraryOptions },
  };
}
