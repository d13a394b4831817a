import { anyVersionOf } from '../project/requirements.js';
import { fileNameOf } from '../sources/paths.js';
import type { Tree } from '../sources/types.js';
import { normalizeName } from '../standards/names.js';
import { uniqueBy } from '../support/collections.js';
import { cluesOfBounds } from './bounds.js';
import { settleBundles, withIncludedCode } from './bundles.js';
import { declaredNeeds, notesOnGaps } from './declared.js';
import type { Findings, Release } from './detectors/types.js';
import { allCompilers, compilerId, ids, isCompilerId, nameOfId } from './ids.js';
import { impliedNeeds } from './implied.js';
import { isDefault, makeNeed, mergeNeeds } from './merge.js';
import { notesOnMissingFiles } from './obstacles.js';
import { familyOf, stemOf } from './provided.js';
import { buildRequirementNames } from './requirements.js';
import { type Resolution, resolveClues } from './resolve.js';
import type { Bundle, Clue, Native, Need } from './types.js';
import { notesOnUnresolved, requiredPackages, unresolvedAmong } from './uncatalogued.js';

/** Turns what the detectors saw, and what `[external]` says, into needs. */
export function assemble(release: Release, findings: Findings): Native {
  const { tree, project } = release;
  const declaredImports = buildRequirementNames(project);
  const { bundles, switches } = settleBundles(tree, findings);
  const resolved = resolveClues(
    [...findings.clues, ...cluesOfBounds(findings.bounds, findings.clues)],
    bundles,
    declaredImports,
  );
  const missingHeaders = missingAmong(tree, resolved);
  const required = requiredPackages(resolved.uncatalogued.filter((clue) => !missingHeaders.includes(clue)));
  const found = mergeNeeds([
    ...findings.compilers.map(({ compiler, ...rest }) =>
      makeNeed('found', { id: compilerId(compiler), role: 'build', ...rest }),
    ),
    ...findings.needs.map((need) => makeNeed('found', need)),
    ...(project.onImport.tk
      ? [makeNeed('found', { id: ids.tkinter, role: 'run', evidence: project.onImport.tk })]
      : []),
    ...resolved.needs,
    ...required.needs,
  ]);
  const own = project.external ? declaredNeeds(project.external, resolved.uncatalogued) : found;
  const needs = mergeNeeds([...own, ...impliedNeeds(project, own)]);
  const unresolved = unresolvedAmong(required.undecided, [...found, ...own]);
  const imports = uniqueBy([...findings.buildImports, ...resolved.buildImports], ({ name }) =>
    normalizeName(name),
  );
  const notes = [
    ...notesOnMissingFiles([
      ...findings.missingFiles,
      ...(findings.generatesNothingElse === false ? [] : project.missingFiles),
      ...missingHeaders.map(({ name, evidence }) => ({ path: name, evidence })),
    ]),
    ...findings.notes,
    ...(project.external ? notesOnGaps(needs, found) : []),
    ...notesOnUnresolved(unresolved),
  ];
  const architectureSpecific = findings.architectureSpecific ?? otherCompilerAmong(needs);
  return {
    compilers: allCompilers.filter((compiler) =>
      needs.some((need) => need.id === compilerId(compiler) && need.role === 'build' && isDefault(need)),
    ),
    needs,
    ...withIncludedCode(
      release,
      bundles.map((bundle) => withUsableSwitch(bundle, needs)),
      findings.compiledFiles,
    ),
    uncatalogued: project.external ? [] : required.undecided,
    unresolved,
    buildImports: imports
      .filter(({ name }) => ![...declaredImports, normalizeName(project.name)].includes(normalizeName(name)))
      .map(({ name, evidence }) => ({ requirement: anyVersionOf(name), evidence })),
    switches: uniqueBy([...findings.switches, ...switches], ({ environment, configSettings }) =>
      JSON.stringify([environment, configSettings]),
    ),
    libraryOptions: findings.libraryOptions,
    usesNumpyApi: findings.usesNumpyApi,
    abi3: findings.abi3,
    ...(findings.rust ? { rust: findings.rust } : {}),
    ...(architectureSpecific ? { architectureSpecific } : {}),
    notModules: findings.notModules,
    unsupportedSystems: uniqueBy(findings.unsupportedSystems, ({ system }) => system),
    removals: findings.removals,
    notes: uniqueBy(notes, ({ message }) => message),
  };
}

/**
 * The headers that should have been in the release. Any other may be a library's: we are sure only if the release has
 * a source of the same name, or if the build names no library at all.
 */
function missingAmong(tree: Tree, { needs, uncatalogued }: Resolution): Clue[] {
  const suspects = uncatalogued.filter(({ looksMissing }) => looksMissing);
  if (suspects.length === 0) return [];
  const namesLibrary =
    needs.some(({ role }) => role === 'host') ||
    uncatalogued.some(({ kind, role }) => kind !== 'header' && role === 'host');
  const stems = new Set(
    tree.paths.flatMap((path) => /([^/]+)\.(?:c|cc|cpp|cxx)$/.exec(fileNameOf(path))?.[1] ?? []),
  );
  return suspects.filter(
    ({ name }) =>
      name.startsWith('.') ||
      !namesLibrary ||
      (stems.has(name.replace(/\.\w+$/, '')) && !isLibraryName(name)),
  );

  function isLibraryName(header: string): boolean {
    const family = familyOf(stemOf({ kind: 'header', name: header }));
    return uncatalogued.some((clue) => clue.kind !== 'header' && familyOf(stemOf(clue)) === family);
  }
}

/** Go, CUDA and the like make machine code too, though no recipe treats them as it does C. */
function otherCompilerAmong(needs: Need[]): Native['architectureSpecific'] {
  const usual = allCompilers.map(compilerId);
  const need = needs.find(
    (each) => isCompilerId(each.id) && !usual.includes(each.id) && each.role === 'build' && isDefault(each),
  );
  const [evidence] = need?.evidence ?? [];
  return need && evidence && { reason: `it is compiled with ${nameOfId(need.id)}`, evidence };
}

/** A switch to the system's copy is of no use if no recipe will hold that copy. */
function withUsableSwitch(bundle: Bundle, needs: Need[]): Bundle {
  const { useSystem, ...kept } = bundle;
  return useSystem && bundle.id !== undefined && !needs.some(({ id }) => id === bundle.id) ? kept : bundle;
}
