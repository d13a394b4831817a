import type { BuildGuard, BuildRun, OptionVariation, Search } from '../../../interpreters/shared/types.js';
import type { Specifier } from '../../../standards/types.js';
import { groupBy } from '../../../support/collections.js';
import { countsAsItsLibrary, libraryKeyOf, loosest, readBound, tightest } from '../../bounds.js';
import { featureName, innermost } from '../../features.js';
import { isAmong } from '../../knowledge.js';
import type { BuildSwitch, Clue, Feature } from '../../types.js';
import { type Choice, isAboutExtras, isAboutSource, isOption } from './choices.js';
import { isCatalogued, isLinearAlgebra, wantedBy } from './searches.js';

/** How `name=value` settings guard the build system; undefined if they cannot. */
export type Spelling = (settings: string[]) => BuildSwitch | undefined;

const sideProject = /(^|\/)(vendor\w*|(third|3rd)[-_]?party|extern\w*|deps|subprojects)\/[^/]+\//i;

/** The searches of a build as clues, each required or with the feature that it belongs to. */
export function cluesOf(
  run: BuildRun,
  choices: Choice[],
  spell: Spelling,
  outer: Feature | undefined,
): Clue[] {
  const retries = groupBy(run.searches.filter(isRetry), ({ guard }) => firstFailureOf(guard));
  return run.searches.flatMap((search): Clue[] => {
    if (isLinearAlgebra(search) || isPassedOver(search)) return [];
    const chain = [
      search,
      ...(retries.get(search) ?? []).filter((retry) => libraryOf(retry) === libraryOf(search)),
    ];
    // If the last try for a library may not fail, the first one stands for a required library.
    const feature = featureOf(
      { ...search, required: chain.some(({ required }) => required) },
      choices,
      spell,
    );
    if (feature && sideProject.test(search.evidence.file)) return [];
    const choice = choices.find(({ option, purpose }) => {
      return (
        purpose === 'system-copy' &&
        search.guard.reversedBy.filter(isOption).some((each) => each.option === option)
      );
    });
    // A search with a shipped fallback takes the system's copy as soon as it is there.
    const useSystem = choice ? spell([choice.setting]) : search.fallback && {};
    return wantedBy(search)
      .filter(
        (wanted) => !(feature && wanted.kind === 'program') && (!search.fallback || isCatalogued(wanted)),
      )
      .map((wanted, index) => ({
        ...wanted,
        role: wanted.kind === 'program' ? 'build' : 'host',
        evidence: search.evidence,
        specifiers: index === 0 ? loosest(chain.map(boundsOf)) : [],
        ...innermost(outer, feature),
        ...(useSystem ? { useSystem } : {}),
      }));
  });
}

/** It is made only after other searches have failed. */
function isRetry({ guard }: Search): boolean {
  return guard.onlyWith.length > 0 && !guard.onlyWith.some(isOption);
}

function firstFailureOf({ onlyWith: [first] }: BuildGuard): Search | undefined {
  return first && !isOption(first) ? first.search : undefined;
}

function libraryOf(search: Search): string | undefined {
  return wantedBy(search).map(libraryKeyOf)[0];
}

/** It is for tests, for another source of a library, or the second try after a search that a recipe makes succeed. */
function isPassedOver(search: Search): boolean {
  const first = isRetry(search) ? firstFailureOf(search.guard) : undefined;
  if (first && libraryOf(first) === libraryOf(search)) return true;
  return search.guard.onlyWith.some((variation) =>
    isOption(variation)
      ? isAboutExtras(variation) || isAboutSource(variation)
      : wantedBy(variation.search).every(isCatalogued),
  );
}

function featureOf(search: Search, choices: Choice[], spell: Spelling): Feature | undefined {
  const { onlyWith, reversedBy, doubtful } = search.guard;
  const [name = ''] = search.names;
  const switched = (variation: OptionVariation, byDefault: boolean): Feature => {
    const [enable, disable] = (
      byDefault ? [variation.value, variation.flipped] : [variation.flipped, variation.value]
    ).map((value) => spell([`${variation.option}=${value}`]));
    return {
      name: featureName(variation.option),
      byDefault,
      ...(enable && disable ? { enable, disable } : {}),
    };
  };
  const off = onlyWith.findLast(isOption);
  if (off) return switched(off, false);
  const on = reversedBy
    .filter(isOption)
    .findLast(
      (variation) => !isAboutSource(variation) && !choices.some(({ option }) => option === variation.option),
    );
  const involved = [
    search,
    ...[...onlyWith, ...reversedBy].flatMap((variation) => (isOption(variation) ? [] : [variation.search])),
  ];
  const isOptional = doubtful || involved.some(({ required }) => !required);
  if (isOptional && involved.some(({ names }) => names.some((each) => isAmong('unwanted', each)))) {
    return { name: featureName(name), byDefault: false };
  }
  if (on) return switched(on, true);
  return isOptional ? { name: featureName(name), byDefault: true } : undefined;
}

function boundsOf(search: Search): Specifier[] {
  return wantedBy(search).every(countsAsItsLibrary) ? tightest(search.versions.map(readBound)) : [];
}
