import { allOf, licenseIdsOf } from '../../standards/spdx.js';
import { unique } from '../../support/collections.js';
import { grantsIn, mentionsIn, offersChoice, publicDomain, tagsIn } from './notices.js';
import { broughtBy, recognizeExceptions, recognizeLicenses, takesException, textOf } from './texts.js';
import type { LicensedPart } from './types.js';

export type Terms = Pick<LicensedPart, 'expression' | 'texts'>;

/** A longer text is a licence that everyone knows by name, or a collection of several. */
const longestQuoted = 6000;

/**
 * What the licence files, or the notices, of one piece of code put it under. `later` are the grants in its sources,
 * which say whether a GNU licence's later versions will do.
 */
export function termsIn(passages: readonly string[], later: () => string[] = () => []): Terms {
  const texts: Terms['texts'] = {};
  const held = passages.flatMap((text) => {
    const found = recognizeLicenses(text);
    if (found.length === 1 && text.length < longestQuoted && !/^(?:Apache|BSL|MPL)/.test(found.join()))
      texts[found.join()] ??= text;
    return found;
  });
  const tags = passages.flatMap((text) => (text.length < longestQuoted ? tagsIn(text) : []));
  if (tags.length > 0) return { expression: allOf(tags), texts };
  const grants = passages.flatMap(grantsIn);
  const versioned = held.map((id) =>
    /GPL-[\d.]+$/.test(id)
      ? ([...grants, ...later()].find((grant) => textOf(grant) === id) ?? `${id}-only`)
      : id,
  );
  const brought = broughtBy(held);
  const stated = unique([...versioned, ...grants]).filter((id) => !brought.includes(textOf(id)));
  const [exception] = passages.flatMap(recognizeExceptions);
  const licenses = stated.map((id) => (exception && takesException(id) ? `${id} WITH ${exception}` : id));
  const named = mentioned(passages, stated, texts);
  if (licenses.length + named.length === 0) return { texts };
  const isChoice = licenses.length > 1 && licenses.length < 4 && passages.some(offersChoice);
  return { expression: allOf([...(isChoice ? [licenses.join(' OR ')] : licenses), ...named]), texts };
}

/** The licences that are only named. A licence's own text may speak of others, so only what stands at the top counts. */
function mentioned(passages: readonly string[], stated: readonly string[], texts: Terms['texts']): string[] {
  const known = stated.flatMap(licenseIdsOf).map(textOf);
  return passages.flatMap((text) =>
    mentionsIn(text.slice(0, 1500)).filter((expression) => {
      if (expression !== publicDomain)
        return !licenseIdsOf(expression).every((id) => known.includes(textOf(id)));
      if (stated.length === 0 && text.length < longestQuoted) texts[publicDomain] ??= text;
      return stated.length === 0;
    }),
  );
}

export function idsOf(expression: string | undefined): string[] {
  return expression === undefined ? [] : licenseIdsOf(expression);
}

/** Whether an expression names nothing beyond these licences. */
export function isCovered(expression: string | undefined, ids: readonly string[]): boolean {
  return (
    expression !== undefined &&
    idsOf(expression).every((id) => ids.some((each) => textOf(each) === textOf(id)))
  );
}
