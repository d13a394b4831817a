import { normalizeName } from '../standards/names.js';
import { quoted } from '../standards/quoted.js';
import { uniqueBy } from '../support/collections.js';
import { type Note, placeOf } from '../support/facts.js';
import { listOf } from '../support/text.js';
import { settleBundles } from './bundles.js';
import { declaredNeeds, notesOnGaps } from './declared.js';
import type { Findings, Release } from './detectors/types.js';
import { allCompilers, compilerId } from './ids.js';
import { impliedNeeds } from './implied.js';
import { isDefault, makeNeed, mergeNeeds } from './merge.js';
import { buildRequirementNames } from './requirements.js';
import { resolveClues } from './resolve.js';
import type { Bundle, Clue, ClueKind, Native, Need } from './types.js';

const mostNamedClues = 5;

const clueWords: Record<ClueKind, string> = {
  cmake: 'CMake package',
  crate: 'crate',
  header: 'header',
  link: 'library',
  pkgconfig: 'pkg-config module',
  program: 'program',
  soname: 'library',
};

/** Turns what the detectors saw, and what `[external]` says, into needs. */
export function assemble({ tree, project }: Release, findings: Findings): Native {
  const declaredImports = buildRequirementNames(project);
  const { bundles, switches } = settleBundles(tree, findings);
  const resolved = resolveClues(findings.clues, bundles, declaredImports);
  const found = mergeNeeds([
    ...findings.compilers.map(({ compiler, ...rest }) =>
      makeNeed('found', { id: compilerId(compiler), role: 'build', ...rest }),
    ),
    ...findings.needs.map((need) => makeNeed('found', need)),
    ...resolved.needs,
  ]);
  const own = project.external ? declaredNeeds(project.external, found) : found;
  const needs = mergeNeeds([...own, ...impliedNeeds(project, own)]);
  const imports = uniqueBy([...findings.buildImports, ...resolved.buildImports], ({ name }) =>
    normalizeName(name),
  );
  const notes = [
    ...findings.notes,
    ...(project.external ? notesOnGaps(needs, found) : []),
    ...notesOnUnresolved(resolved.unresolved),
  ];
  return {
    compilers: allCompilers.filter((compiler) =>
      needs.some((need) => need.id === compilerId(compiler) && need.role === 'build' && isDefault(need)),
    ),
    needs,
    bundles: bundles.map((bundle) => withUsableSwitch(bundle, needs)),
    unresolved: resolved.unresolved,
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
    notes: uniqueBy(notes, ({ message }) => message),
  };
}

/** A switch to the system's copy is of no use if no recipe will hold that copy. */
function withUsableSwitch(bundle: Bundle, needs: Need[]): Bundle {
  const { useSystem, ...kept } = bundle;
  return useSystem && bundle.id !== undefined && !needs.some(({ id }) => id === bundle.id) ? kept : bundle;
}

function notesOnUnresolved(clues: Clue[]): Note[] {
  if (clues.length === 0) return [];
  const named = clues
    .slice(0, mostNamedClues)
    .map(({ kind, name, evidence }) => `the ${clueWords[kind]} ${quoted(name)} (${placeOf(evidence)})`);
  const rest = clues.length > named.length ? [`${clues.length - named.length} more`] : [];
  return [
    {
      code: 'need-unresolved',
      message: `No package is known for ${listOf([...named, ...rest])}. Find what provides ${clues.length > 1 ? 'them' : 'it'} and add that to the recipe.`,
    },
  ];
}
