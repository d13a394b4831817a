import type { Findings } from './detectors/types.js';

export function noFindings(): Findings {
  return {
    clues: [],
    needs: [],
    compilers: [],
    compilations: [],
    nestedBuilds: [],
    generated: [],
    compiledFiles: [],
    bundles: [],
    switches: [],
    buildImports: [],
    libraryOptions: {},
    usesNumpyApi: false,
    abi3: false,
    notes: [],
  };
}

export function addFindings(all: Findings, more: Partial<Findings>): Findings {
  const rust = all.rust ?? more.rust;
  return {
    clues: all.clues.concat(more.clues ?? []),
    needs: all.needs.concat(more.needs ?? []),
    compilers: all.compilers.concat(more.compilers ?? []),
    compilations: all.compilations.concat(more.compilations ?? []),
    nestedBuilds: all.nestedBuilds.concat(more.nestedBuilds ?? []),
    generated: all.generated.concat(more.generated ?? []),
    compiledFiles: all.compiledFiles.concat(more.compiledFiles ?? []),
    bundles: all.bundles.concat(more.bundles ?? []),
    switches: all.switches.concat(more.switches ?? []),
    buildImports: all.buildImports.concat(more.buildImports ?? []),
    libraryOptions: { ...all.libraryOptions, ...more.libraryOptions },
    usesNumpyApi: all.usesNumpyApi || more.usesNumpyApi === true,
    abi3: all.abi3 || more.abi3 === true,
    ...(rust ? { rust } : {}),
    notes: all.notes.concat(more.notes ?? []),
  };
}
