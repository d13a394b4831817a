import type { DeclaredExternal } from '../project/types.js';
import { type Note, placeOf } from '../support/facts.js';
import { listOf } from '../support/text.js';
import { canonicalId, idOfClue } from './catalogue.js';
import { compilerId, isCompilerId, nameOfId, plainName } from './ids.js';
import { makeNeed } from './merge.js';
import type { Clue, Need } from './types.js';

/** A declared library that the catalogue lacks takes the id of a clue of its name. */
export function declaredNeeds(external: DeclaredExternal[], uncatalogued: Clue[]): Need[] {
  // A Map keeps the last id of a name, and a header says least about its library.
  const clueIds = uncatalogued
    .toSorted((a, b) => Number(b.kind === 'header') - Number(a.kind === 'header'))
    .map(idOfClue);
  const withClue = new Map(clueIds.map((id) => [plainName(nameOfId(id)), id]));
  return external.map(({ id, role, group, evidence, specifiers, marker }) => ({
    ...makeNeed('declared', {
      id: canonicalId(id) ?? withClue.get(plainName(nameOfId(id))) ?? id,
      role,
      feature: group === undefined ? undefined : { name: group, byDefault: false },
      evidence,
    }),
    specifiers,
    ...(marker ? { marker } : {}),
  }));
}

/** `stated` is what `[external]` says and implies; `found` is what the detectors saw. */
export function notesOnGaps(stated: Need[], found: Need[]): Note[] {
  const statedIds = new Set(stated.map(({ id }) => id));
  // Every other toolchain brings a C compiler with it.
  if (stated.some(({ id }) => isCompilerId(id))) statedIds.add(compilerId('c'));
  const lacking = found
    .filter(({ id, feature }) => !feature && !statedIds.has(id))
    .map(({ id, evidence }) => `${id} (${evidence.map(placeOf)[0]})`);
  if (lacking.length === 0) return [];
  return [
    {
      code: 'external-incomplete',
      message: `The [external] table seems to lack ${listOf(lacking)}. If the build fails, add what is missing with --with, and tell upstream.`,
    },
  ];
}
