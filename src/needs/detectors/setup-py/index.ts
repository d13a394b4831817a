import { evaluateSetupPy } from '../../../project/python/index.js';
import type { Extension, SetupRun, Variation } from '../../../project/python/types.js';
import type { Tree } from '../../../sources/types.js';
import { addFindings, noFindings } from '../../findings.js';
import { ids } from '../../ids.js';
import { unreadBuild } from '../../verdict.js';
import { detect as detectLooseSources } from '../loose-sources.js';
import type { Findings, NestedBuild, Release } from '../types.js';
import { cluesOf } from './clues.js';
import { nestedBuildOf, simpleCommands } from './commands.js';
import { compilationsOf, generatorInputs, nestedBuildFor } from './compilations.js';
import { commonTo, standingOf } from './features.js';
import { buildImportsOf } from './imports.js';
import { findingsOfMake } from './makefiles.js';
import { downloadsOf, forcingSwitchesOf } from './switches.js';

/** Reads what the evaluator made of setup.py, or of another backend's build script. */
export async function detect(release: Release): Promise<Partial<Findings>> {
  const { tree } = release;
  const run = await evaluateSetupPy(tree);
  if (!run) return {};
  const ignored = commonTo(run.extensions.map(({ guard }) => guard));
  const built = run.extensions.filter(({ guard }) => guard.byDefault);
  const findings = [
    ...run.extensions.map((extension) => findingsFor(extension, ignored)),
    {
      clues: cluesOf(run, ignored),
      nestedBuilds: nestedBuildsOf(tree, run),
      generated: run.effects.flatMap((effect) =>
        effect.kind === 'write' ? effect.path.split('/').slice(-1) : [],
      ),
      buildImports: buildImportsOf(tree, run),
      switches: forcingSwitchesOf(run),
      abi3: built.length > 0 && built.every(({ limitedApi }) => limitedApi),
    },
    downloadsOf(run),
    ...run.effects.flatMap((effect) => findingsOfMake(tree, effect)),
    { compilations: run.effects.flatMap((effect) => generatorInputs(tree, effect)) },
    { needs: built.length > 0 ? pkgConfigNeeds(tree, run) : [] },
  ].reduce<Findings>(addFindings, noFindings());
  return addFindings(findings, unreadPart(release, run, findings));
}

function findingsFor(extension: Extension, ignored: ReadonlySet<Variation>): Partial<Findings> {
  const { kind, name = kind, guard, evidence } = extension;
  // An extension that hangs on something unknown is taken to be built.
  const isDoubtful = !guard.byDefault && guard.reversedBy.some((variation) => variation.kind === 'doubt');
  if (isDoubtful && extension.name === undefined && extension.sources.length === 0) return {};
  const standing = isDoubtful ? {} : standingOf(guard, name.split('.').at(-1) ?? name, ignored);
  if (!standing || standing.isFallback) return {};
  const { feature } = standing;
  if (kind === 'rust' || kind === 'cmake') return { nestedBuilds: [nestedBuildFor(extension, feature)] };
  const compilations = compilationsOf(extension, feature, ignored);
  // Its sources are generated or unknown, but a compiler it needs.
  const isCxx = kind === 'pybind11' || extension.language === 'c++';
  const compilers =
    compilations.length === 0 ? [{ compiler: isCxx ? 'cxx' : 'c', feature, evidence } as const] : [];
  return {
    compilations: kind === 'mypyc' ? [] : compilations,
    compilers: kind === 'mypyc' ? [{ compiler: 'c', feature, evidence }] : compilers,
  };
}

function nestedBuildsOf(tree: Tree, { effects }: SetupRun): NestedBuild[] {
  return effects.flatMap((effect) => {
    if (effect.kind !== 'command' || !effect.guard.byDefault) return [];
    const builds = simpleCommands(effect.words).flatMap(
      (command) => nestedBuildOf(tree, command, effect.folder) ?? [],
    );
    return builds.map((build) => ({ ...build, evidence: effect.evidence }));
  });
}

/** A script that knows of pkg-config at all will want it, if only when a `foo-config` program has been retired. */
function pkgConfigNeeds(tree: Tree, { files }: SetupRun): Findings['needs'] {
  return files.flatMap((file) => {
    const index = (tree.text(file) ?? '').split('\n').findIndex((line) => /["'`]pkg-config[ "']/.test(line));
    return index < 0 ? [] : [{ id: ids.pkgConfig, role: 'build', evidence: { file, line: index + 1 } }];
  });
}

/** Where the evaluator lost track of what gets compiled, the release's sources are taken as they lie. */
function unreadPart(
  release: Release,
  run: SetupRun,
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
