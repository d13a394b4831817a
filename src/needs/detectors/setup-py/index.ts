import { evaluateSetupPy } from '../../../interpreters/python/index.js';
import type { BuildScriptOutcome, Extension, Variation } from '../../../interpreters/python/types.js';
import type { Tree } from '../../../sources/types.js';
import { addFindings, noFindings } from '../../findings.js';
import { compilerId, ids } from '../../ids.js';
import { noteOnFetcher } from '../../obstacles.js';
import { unreadBuild } from '../../verdict.js';
import { detect as detectLooseSources } from '../loose-sources.js';
import type { Findings, Release } from '../types.js';
import { boundsOf } from './bounds.js';
import { cluesOf } from './clues.js';
import { placeIn } from './commands.js';
import { compilationsOf, generatorInputs } from './compilations.js';
import { lacksGoModules } from './downloads.js';
import { commonTo, type PossibleExtension, standingOf } from './features.js';
import { buildImportsOf } from './imports.js';
import { findingsOfMake } from './makefiles.js';
import { nestedBuildsOf } from './nested-builds.js';
import { mayGenerateFiles, obstaclesOf } from './obstacles.js';
import { forcingSwitchesOf } from './switches.js';
import { systemSwitchesOf } from './system-copies.js';

/** Reads what the evaluator made of setup.py, or of another backend's build script. */
export async function detect(release: Release): Promise<Partial<Findings>> {
  const { tree } = release;
  const run = await evaluateSetupPy(tree);
  if (!run) return {};
  const ignored = commonTo(run.extensions.map(({ guard }) => guard));
  const possible = possibleExtensions(run, ignored);
  const switches = systemSwitchesOf(run);
  const built = run.extensions.filter(({ guard }) => guard.byDefault);
  const findings = [
    ...possible.map((each) => compiledBy(each, ignored)),
    nestedBuildsOf(tree, run, possible, switches),
    {
      clues: cluesOf(run, switches, ignored),
      generated: run.effects.flatMap((effect) =>
        effect.kind === 'write' ? effect.path.split('/').slice(-1) : [],
      ),
      generatesNothingElse: !mayGenerateFiles(run),
      linkedFiles: built
        .flatMap(({ flags }) =>
          flags.flatMap(({ value, guard }) => (guard.byDefault ? [placeIn('', value)] : [])),
        )
        .filter((path) => /\.(?:a|o|so)$/.test(path) && tree.has(path)),
      bounds: boundsOf(tree, run),
      architectureSpecific:
        built.length === 0 && run.platformSpecific
          ? { reason: 'its wheel is marked as one for a single platform', evidence: run.platformSpecific }
          : undefined,
      buildImports: buildImportsOf(tree, run),
      switches: forcingSwitchesOf(run),
      abi3: built.length > 0 && built.every(({ limitedApi }) => limitedApi),
    },
    ...obstaclesOf(tree, run),
    ...built.map((extension) => goBuildOf(tree, extension)),
    ...run.effects.flatMap((effect) => findingsOfMake(tree, effect, switches)),
    { compilations: run.effects.flatMap((effect) => generatorInputs(tree, effect)) },
    { needs: built.length > 0 ? pkgConfigNeeds(tree, run) : [] },
  ].reduce<Findings>(addFindings, noFindings());
  return addFindings(findings, unreadPart(release, run, findings));
}

/** The extensions that a Linux build can have, each with its feature if it is optional. */
function possibleExtensions(
  { extensions }: BuildScriptOutcome,
  ignored: ReadonlySet<Variation>,
): PossibleExtension[] {
  return extensions.flatMap((extension): PossibleExtension[] => {
    const { kind, name, guard, sources } = extension;
    // One that hangs on something unknown is taken to be built, if anything at all is known of it.
    if (!guard.byDefault && guard.reversedBy.some((variation) => variation.kind === 'doubt')) {
      return name === undefined && sources.length === 0 ? [] : [{ extension }];
    }
    const standing = standingOf(guard, name?.split('.').at(-1) ?? kind, ignored);
    return !standing || standing.isFallback ? [] : [{ extension, feature: standing.feature }];
  });
}

function compiledBy(
  { extension, feature }: PossibleExtension,
  ignored: ReadonlySet<Variation>,
): Partial<Findings> {
  const { kind, language, evidence } = extension;
  if (kind === 'rust' || kind === 'cmake') return {};
  const compilations = kind === 'mypyc' ? [] : compilationsOf(extension, feature, ignored);
  if (compilations.length > 0) return { compilations };
  // Its sources are generated or unknown, but a compiler it needs.
  const compiler = kind === 'pybind11' || language === 'c++' ? 'cxx' : 'c';
  return { compilers: [{ compiler, feature, evidence }] };
}

/** setuptools-golang builds an extension from a Go source, through cgo. */
function goBuildOf(tree: Tree, { sources, evidence }: Extension): Partial<Findings> {
  if (!sources.some(({ value }) => value.endsWith('.go'))) return {};
  return {
    needs: [{ id: compilerId('go'), role: 'build', evidence }],
    compilers: [{ compiler: 'c', evidence }],
    notes: lacksGoModules(tree) ? [noteOnFetcher('go', evidence)] : [],
  };
}

/** A script that knows of pkg-config at all will want it, if only when a `foo-config` program has been retired. */
function pkgConfigNeeds(tree: Tree, { files }: BuildScriptOutcome): Findings['needs'] {
  return files.flatMap((file) => {
    const index = (tree.text(file) ?? '').split('\n').findIndex((line) => /["'`]pkg-config[ "']/.test(line));
    return index < 0 ? [] : [{ id: ids.pkgConfig, role: 'build', evidence: { file, line: index + 1 } }];
  });
}

/** Where the evaluator lost track of what gets compiled, the release's sources are taken as they lie. */
function unreadPart(
  release: Release,
  run: BuildScriptOutcome,
  { nestedBuilds, compilations, compilers }: Findings,
): Partial<Findings> {
  const lacksSources = run.extensions.some(
    ({ guard, sourcesComplete, sources }) => guard.byDefault && !sourcesComplete && sources.length === 0,
  );
  const isUnsure = !run.extensionsComplete || run.extensions.some(({ name }) => name === undefined);
  const lacksExtensions =
    isUnsure && compilations.length + compilers.length === 0 && run.files[0] === 'setup.py';
  if (nestedBuilds.length > 0 || !(lacksSources || lacksExtensions)) return {};
  const loose = detectLooseSources(release);
  if (!loose.compilations) return {};
  const cause = run.stopped ?? 'what setup.py compiles cannot be worked out without running it';
  const message = `The needs were taken from all of the release's sources, because ${cause}. Check them against upstream's notes on building.`;
  return { ...loose, notes: [{ code: unreadBuild, message }] };
}
