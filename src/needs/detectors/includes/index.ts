import { fileNameOf, folderOf, isWithin } from '../../../sources/paths.js';
import type { Tree } from '../../../sources/types.js';
import { uniqueBy } from '../../../support/collections.js';
import type { Evidence } from '../../../support/facts.js';
import { innermost } from '../../features.js';
import { catalogueIdOf } from '../../identify.js';
import { isDefault } from '../../merge.js';
import { pythonSupplierOf } from '../../provided.js';
import type { Bundle, Clue, Compiler } from '../../types.js';
import type { Compilation, Findings, Release } from '../types.js';
import { compilerOf } from './languages.js';
import { Scan } from './scan.js';
import { outdatedCythonOutput, plainLibraries } from './source-faults.js';
import { vendoredAmong } from './vendored.js';

type Tools = Pick<Findings, 'compilers' | 'clues' | 'buildImports'>;

/** Each guard that names a used library is tried on some thousand versions. */
const mostGuards = 50;

/** Reads the sources that the build-system detectors found to be compiled. */
export function detect(release: Release, earlier: Readonly<Findings>): Partial<Findings> {
  const { tree, project } = release;
  const { compilations } = earlier;
  const built = compilations.filter(isDefault);
  const scan = new Scan(tree, new Set(built.flatMap(({ sources }) => sources.map(folderOf))));
  const tools: Tools = { compilers: [], clues: [], buildImports: [] };
  for (const compilation of compilations) readCompilation(tree, compilation, scan, tools);
  // Generated code may use a library of headers that no source in the release includes.
  const searched = built.flatMap(({ includeFolders, evidence }) =>
    includeFolders
      .filter((folder) => tree.isFolder(folder))
      .map((folder): [string, Evidence] => [`${folder}/`, evidence]),
  );
  const bundles = vendoredAmong(tree, project.name, [...scan.reached, ...searched]);
  const generated = new Set(earlier.generated);
  const looksMissing = (clue: Clue): boolean =>
    earlier.generatesNothingElse === true &&
    scan.quoted.has(clue) &&
    !clue.feature &&
    !generated.has(fileNameOf(clue.name));
  const clues = scan.clues.flatMap((clue): Clue[] => {
    if (looksMissing(clue)) return [{ ...clue, looksMissing: true }];
    return mayBeSystemLibrary(clue, bundles, generated) ? [clue] : [];
  });
  const compiledFiles = [...scan.reached.keys()];
  const isOwn = ({ evidence }: { evidence: Evidence }): boolean =>
    !bundles.some(({ path }) => isWithin(evidence.file, path));
  return {
    ...tools,
    clues: [...tools.clues, ...clues],
    bounds: scan.bounds.filter(isOwn).slice(0, mostGuards),
    compiledFiles,
    missingFiles: scan.missingFiles.filter(
      ({ path }) => earlier.generatesNothingElse && !generated.has(fileNameOf(path)),
    ),
    removals: outdatedCythonOutput(release, built),
    notModules: plainLibraries(release, built, compiledFiles),
    unsupportedSystems: scan.unsupportedSystems,
    bundles,
    notes: uniqueBy(scan.notes, ({ code }) => code),
    usesNumpyApi: clues.some((clue) => isDefault(clue) && pythonSupplierOf(clue) === 'numpy'),
    abi3: built.length > 0 && built.every(({ macros }) => macros.has('Py_LIMITED_API')),
  };
}

function readCompilation(tree: Tree, compilation: Compilation, scan: Scan, tools: Tools): void {
  const { sources, snippets = [], cxx = false, evidence } = compilation;
  const where = { ...innermost(compilation.feature), evidence };
  const compilers = new Set<Compiler | undefined>(snippets.map(() => (cxx ? 'cxx' : 'c')));
  for (const snippet of snippets) scan.snippet(snippet.text, snippet.evidence, compilation);
  // Headers are often listed among the sources, but only those that are included get compiled.
  const queue = new Set(sources.filter((source) => !/\.h(h|pp|xx)?$/.test(source)));
  for (const source of queue) {
    const stem = source.replace(/\.(c|cc|cpp|cxx|pyx)$/, '');
    // What Cython made says the same as its source, at a hundred times the length.
    const read = tree.has(`${stem}.pyx`) ? `${stem}.pyx` : source;
    scan.source(read, compilation, compilerOf(source, cxx) === 'cxx');
    for (const added of scan.addedSources.splice(0)) queue.add(added);
    compilers.add(compilerOf(source, cxx || scan.cxxSources.has(read)));
    const lacksOutput =
      read.endsWith('.pyx') && !['c', 'cc', 'cpp', 'cxx'].some((ending) => tree.has(`${stem}.${ending}`));
    if (lacksOutput && isDefault(compilation)) tools.buildImports.push({ name: 'Cython', evidence });
    if (source.endsWith('.i')) tools.clues.push({ kind: 'program', name: 'swig', role: 'build', ...where });
  }
  // setuptools links with the C++ driver when told to, whatever the sources are.
  if (cxx) compilers.add('cxx');
  for (const compiler of compilers) if (compiler) tools.compilers.push({ compiler, ...where });
}

/** Leaves out what a bundled library could use, and headers that are more likely generated than missing. */
function mayBeSystemLibrary(clue: Clue, bundles: Bundle[], generated: Set<string>): boolean {
  if (clue.kind !== 'header') return true;
  const inBundle = bundles.some(({ path }) => clue.evidence.file.startsWith(`${path}/`));
  if ((inBundle && clue.feature) || generated.has(fileNameOf(clue.name))) return false;
  if (pythonSupplierOf(clue) || catalogueIdOf(clue)) return true;
  const looksGenerated = /conf|version|export|generated|_api\.h|_gen\b|\.(inc|c|cpp|def)$|^\.|dispatch/i.test(
    clue.name,
  );
  return !inBundle && !looksGenerated;
}
