import type { BuildRun, OptionVariation, Search } from '../../../interpreters/shared/types.js';
import { attempt, ParseError } from '../../../standards/scanner.js';
import { parseSpecifiers } from '../../../standards/specifiers.js';
import type { Specifier } from '../../../standards/types.js';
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
  return run.searches.flatMap((search): Clue[] => {
    if (isLinearAlgebra(search) || isPassedOver(search)) return [];
    const feature = featureOf(search, choices, spell);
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
        specifiers: index === 0 ? specifiersOf(search.versions) : [],
        ...innermost(outer, feature),
        ...(useSystem ? { useSystem } : {}),
      }));
  });
}

/** It is for tests, for another source of a library, or the second try after a search that a recipe makes succeed. */
function isPassedOver({ guard }: Search): boolean {
  return guard.onlyWith.some((variation) =>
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

function specifiersOf(versions: string[]): Specifier[] {
  return versions.flatMap((version) => {
    const specifiers = attempt(() => parseSpecifiers(version.trim().replace(/^=?(?=\d)/, '==')));
    return specifiers instanceof ParseError ? [] : specifiers;
  });
}
