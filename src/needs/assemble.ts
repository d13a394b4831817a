import { normalizeName } from '../standards/names.js';
import { uniqueBy } from '../support/collections.js';
import { settleBundles, withIncludedCode } from './bundles.js';
import { declaredNeeds, notesOnGaps } from './declared.js';
import type { Findings, Release } from './detectors/types.js';
import { allCompilers, compilerId } from './ids.js';
import { impliedNeeds } from './implied.js';
import { isDefault, makeNeed, mergeNeeds } from './merge.js';
import { buildRequirementNames } from './requirements.js';
import { resolveClues } from './resolve.js';
import type { Bundle, Native, Need } from './types.js';
import { notesOnUnresolved, requiredPackages, unresolvedAmong } from './uncatalogued.js';

/** Turns what the detectors saw, and what `[external]` says, into needs. */
export function assemble(release: Release, findings: Findings): Native {
  const { tree, project } = release;
  const declaredImports = buildRequirementNames(project);
  const { bundles, switches } = settleBundles(tree, findings);
  const resolved = resolveClues(findings.clues, bundles, declaredImports);
  const required = requiredPackages(resolved.uncatalogued);
  const found = mergeNeeds([
    ...findings.compilers.map(({ compiler, ...rest }) =>
      makeNeed('found', { id: compilerId(compiler), role: 'build', ...rest }),
    ),
    ...findings.needs.map((need) => makeNeed('found', need)),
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
    ...findings.notes,
    ...(project.external ? notesOnGaps(needs, found) : []),
    ...notesOnUnresolved(unresolved),
  ];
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
      .map(({ name, evidence }) => ({ requirement: { name, extras: [], specifiers: [] }, evidence })),
    switches: uniqueBy([...findings.switches, ...switches], ({ environment, configSettings }) =>
      JSON.stringify([environment, configSettings]),
    ),
    libraryOptions: findings.libraryOptions,
    usesNumpyApi: findings.usesNumpyApi,
    abi3: findings.abi3,
    ...(findings.rust ? { rust: findings.rust } : {}),
    notModules: [],
    unsupportedSystems: [],
    removals: [],
    notes: uniqueBy(notes, ({ message }) => message),
  };
}

/** A switch to the system's copy is of no use if no recipe will hold that copy. */
function withUsableSwitch(bundle: Bundle, needs: Need[]): Bundle {
  const { useSystem, ...kept } = bundle;
  return useSystem && bundle.id !== undefined && !needs.some(({ id }) => id === bundle.id) ? kept : bundle;
}
