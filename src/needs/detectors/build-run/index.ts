import type { BuildRun, Subproject, Target } from '../../../interpreters/shared/types.js';
import { type Note, placeOf } from '../../../support/facts.js';
import { bundleAt } from '../../bundle-places.js';
import { innermost } from '../../features.js';
import { compilerId, ids } from '../../ids.js';
import { buildTools } from '../../knowledge.js';
import { listWithPlaces, noteOnFetcher, noteOnNativeCpu, portableCodeReason } from '../../obstacles.js';
import type { Clue, Compiler, Feature } from '../../types.js';
import { unreadBuild } from '../../verdict.js';
import { macrosOf } from '../macros.js';
import type { Compilation, Findings } from '../types.js';
import { type Choice, choicesFor, nativeCpuTarget, portableChoice, runsByDefault } from './choices.js';
import { cluesOf, type Spelling } from './clues.js';
import { isCatalogued, isLinearAlgebra } from './searches.js';

/** A Meson or a CMake build. */
interface Build {
  /** With further `name=value` settings. */
  read(settings: string[]): BuildRun;
  spell: Spelling;
  feature?: Feature | undefined;
}

const compilers = new Map<string, Compiler>([
  ['c', 'c'],
  ['cpp', 'cxx'],
  ['cxx', 'cxx'],
  ['fortran', 'fortran'],
  ['rust', 'rust'],
]);

const reasons: Record<Choice['purpose'], string> = {
  'any-processor': portableCodeReason,
  'no-download': 'the default build would download a library',
  'no-extras': "upstream's own test and documentation builds are not packaged",
  'system-copy': "use the system's copy of a library",
};

/** What a build needs once a recipe has set the options that a distribution wants. */
export function findingsOf({ read, spell, feature }: Build): Partial<Findings> {
  const choices = spell([]) ? [...choicesFor(read([])), ...portableChoice(read)] : [];
  const run = read(choices.map(({ setting }) => setting));
  const clues = cluesOf(run, choices, spell, feature);
  const languages = run.languages.filter(runsByDefault);
  const targets = run.targets.filter(runsByDefault);
  const subprojects = run.subprojects.filter(runsByDefault);
  const downloads = subprojects.filter(({ path }) => path === undefined);
  const avoidable = downloads.filter(
    ({ name, searchFirst }) => searchFirst && spell([]) && isCatalogued({ kind: 'cmake', name }),
  );
  const carried = new Set(clues.map(({ useSystem }) => JSON.stringify(useSystem)));
  const optional = innermost(feature);
  const forOneProcessor = nativeCpuTarget(run);
  return {
    clues: [
      ...clues,
      ...avoidable.map(
        ({ name, evidence }): Clue => ({ kind: 'cmake', name, role: 'host', evidence, ...optional }),
      ),
    ],
    needs: [
      ...linearAlgebra(run),
      ...targets
        .filter(({ flags }) => flags.includes('-fopenmp'))
        .map(({ evidence }) => ({ id: ids.openmp, role: 'host' as const, evidence })),
      ...languages
        .filter(({ name, guard }) => name === 'cuda' && !guard.doubtful && guard.reversedBy.length === 0)
        .map(({ name, evidence }) => ({ id: compilerId(name), role: 'build' as const, evidence })),
    ].map((need) => ({ ...optional, ...need })),
    compilers: languages.flatMap(({ name, evidence }) => {
      const compiler = compilers.get(name);
      return compiler ? [{ compiler, evidence, ...optional }] : [];
    }),
    compilations: targets.map((target) => ({ ...compilationOf(target), ...optional })),
    generated: [...run.generated],
    bundles: subprojects.flatMap(({ path, evidence }) => (path ? [{ ...bundleAt(path), evidence }] : [])),
    switches: [
      ...choices.map(({ setting, purpose, evidence }) => ({ setting, reason: reasons[purpose], evidence })),
      ...avoidable.map(({ searchFirst = '', evidence }) => ({
        setting: searchFirst,
        reason: reasons['no-download'],
        evidence,
      })),
    ]
      .filter(({ setting }) => !carried.has(JSON.stringify(spell([setting]))))
      .map(({ setting, ...why }) => ({ ...spell([setting]), ...why })),
    abi3: run.abi3,
    missingFiles: feature?.byDefault === false ? [] : run.missingFiles,
    notes: [
      ...(forOneProcessor ? [noteOnNativeCpu(forOneProcessor.flag, forOneProcessor.evidence)] : []),
      ...clues
        .filter(
          ({ kind, name, feature }) =>
            kind === 'program' && !feature && buildTools()['package-managers'].includes(name),
        )
        .map(({ name, evidence }) => noteOnFetcher(name, evidence)),
      ...notesOnDownloads(downloads.filter((download) => !avoidable.includes(download))),
      ...run.unreadable.slice(0, 1).map((place) => ({
        code: unreadBuild,
        message: `${placeOf(place)} could not be parsed. Read that file for libraries that the recipe lacks.`,
      })),
    ],
  };
}

function compilationOf({ sources, includeFolders, flags, evidence }: Target): Compilation {
  return { sources, includeFolders, macros: macrosOf([], flags), evidence };
}

/** A build that can name its BLAS library is meant to have one, even if it has slow routines to fall back on. */
function linearAlgebra({ searches, options }: BuildRun): Findings['needs'] {
  return searches
    .filter((search) => runsByDefault(search) && isLinearAlgebra(search))
    .flatMap(({ kind: how, names, required, evidence }) => {
      const isLapack = names.some((name) => /lapack/i.test(name));
      const kinds = isLapack || options.has('lapack') ? (['blas', 'lapack'] as const) : (['blas'] as const);
      const optional = required || options.has('blas') ? {} : { feature: { name: 'blas', byDefault: true } };
      return [
        ...kinds.map((kind) => ({ id: ids[kind], role: 'host' as const, evidence, ...optional })),
        ...(how === 'pkgconfig'
          ? [{ id: ids.pkgConfig, role: 'build' as const, evidence, ...optional }]
          : []),
      ];
    });
}

function notesOnDownloads(downloads: Subproject[]): Note[] {
  if (downloads.length === 0) return [];
  return [
    {
      code: 'build-downloads',
      message: `The build downloads ${listWithPlaces(downloads)}, which fails without a network. Patch it to use the system's copy, or add the download as a further source.`,
    },
  ];
}
