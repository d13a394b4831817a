import { lazy, unique } from '../../support/collections.js';
import type { Evidence } from '../../support/facts.js';
import { grantsIn, offersChoice } from './notices.js';
import { broughtBy, recognizeLicenses, textOf } from './texts.js';

export interface Passage {
  text: string;
  evidence: Evidence;
}

/** The SPDX expressions that one name or text could mean, the most usual first. */
export interface Meanings {
  candidates: string[];
  evidence: Evidence[];
}

interface LicenseSeen {
  id: string;
  evidence: Evidence;
}

/** What a release's licence texts and notices show. Each is searched only when asked. */
export interface Clues {
  /** The licences whose terms it ships. */
  terms(): LicenseSeen[];
  /** The licences that a notice puts it under. */
  grants(): LicenseSeen[];
  /** It lets the user choose among its licences. */
  isChoice(): boolean;
}

export function gatherClues(
  texts: readonly Passage[],
  notices: () => Passage[],
  field: Passage | undefined,
): Clues {
  const search = (passages: readonly Passage[], find: (text: string) => string[]): LicenseSeen[] =>
    passages.flatMap(({ text, evidence }) => find(text).map((id) => ({ id, evidence })));
  return {
    terms: lazy(() => search(texts.length > 0 ? texts : notices(), recognizeLicenses)),
    grants: lazy(() => search([...texts, ...notices()], grantsIn)),
    isChoice: lazy(() =>
      [...(field ? [field] : []), ...texts, ...notices()].some(({ text }) => offersChoice(text)),
    ),
  };
}

/** The licences of a release whose metadata names none. */
export function shippedLicenses(clues: Clues): Meanings[] {
  const found = clues.terms().length > 0 ? clues.terms() : clues.grants().slice(0, 1);
  const brought = broughtBy(found.map(({ id }) => id));
  return found
    .filter(({ id }) => !brought.includes(id))
    .map(({ id, evidence }) => {
      const candidates = /GPL-[\d.]+$/.test(id) ? [`${id}-only`, `${id}-or-later`] : [id];
      return byClues({ candidates, evidence: [evidence] }, clues);
    });
}

/** Keeps those meanings of a name, or of a pair of names, that the clues bear out. */
export function narrow(reading: Meanings, clues: Clues): Meanings {
  const pairs = reading.candidates.map((candidate) => candidate.split(/ (OR|AND) /));
  if (pairs.length < 2 || pairs.some((pair) => pair.length !== 3)) return narrowName(reading, clues);
  const side = (index: number): string[] =>
    narrowName({ ...reading, candidates: unique(pairs.map((pair) => pair[index] ?? '')) }, clues).candidates;
  const [left, right] = [side(0), side(2)];
  const isEither = pairs.some(([, operator]) => operator === 'OR') && clues.isChoice();
  const kept = pairs.filter(
    ([a = '', operator, b = '']) => left.includes(a) && right.includes(b) && (!isEither || operator === 'OR'),
  );
  return { ...reading, candidates: kept.map((pair) => pair.join(' ')) };
}

function narrowName(reading: Meanings, clues: Clues): Meanings {
  const { candidates, evidence } = byClues(reading, clues);
  // A GNU licence that is named by its version, with no word of later ones anywhere, is that version only.
  const namesVersion = unique(reading.candidates.map((id) => id.match(/^[AL]?GPL-\d/)?.[0])).length === 1;
  const only = namesVersion && candidates.length === 2 ? candidates.filter((id) => id.endsWith('-only')) : [];
  return { candidates: only.length > 0 ? only : candidates, evidence };
}

function byClues({ candidates, evidence }: Meanings, clues: Clues): Meanings {
  if (candidates.length < 2) return { candidates, evidence };
  const backed = (clue: LicenseSeen, ids: string[]): Meanings => ({
    candidates: ids,
    evidence: unique([...evidence, clue.evidence]),
  });
  const grant = clues.grants().find(({ id }) => candidates.includes(id));
  if (grant) return backed(grant, [grant.id]);
  for (const text of clues.terms()) {
    const ids = candidates.filter((id) => textOf(id) === text.id);
    if (ids.length > 0) return backed(text, ids);
    // "BSD" is also said of BSD-2-Clause-Views.
    if (candidates.some((id) => text.id.startsWith(`${id}-`))) return backed(text, [text.id]);
  }
  return { candidates, evidence };
}
