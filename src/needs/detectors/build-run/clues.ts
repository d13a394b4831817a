import type { BuildRun, Lookup, OptionLever } from '../../../interpreters/shared/types.js';
import { attempt, ParseError } from '../../../standards/scanner.js';
import { parseSpecifiers } from '../../../standards/specifiers.js';
import type { Specifier } from '../../../standards/types.js';
import { featureName, innermost } from '../../features.js';
import { isAmong } from '../../knowledge.js';
import type { BuildSwitch, Clue, Feature } from '../../types.js';
import { type Choice, isAboutExtras, isAboutSource, isOption } from './choices.js';
import { isCatalogued, isLinearAlgebra, wantedBy } from './lookups.js';

/** How `name=value` settings reach the build system; undefined if they cannot. */
export type Spelling = (settings: string[]) => BuildSwitch | undefined;

const sideProject = /(^|\/)(vendor\w*|(third|3rd)[-_]?party|extern\w*|deps|subprojects)\/[^/]+\//i;

/** The searches of a build as clues, each required or with the feature that it belongs to. */
export function cluesOf(
  run: BuildRun,
  choices: Choice[],
  spell: Spelling,
  outer: Feature | undefined,
): Clue[] {
  return run.lookups.flatMap((lookup): Clue[] => {
    if (isLinearAlgebra(lookup) || isPassedOver(lookup)) return [];
    const feature = featureOf(lookup, choices, spell);
    if (feature && sideProject.test(lookup.evidence.file)) return [];
    const choice = choices.find(({ option, purpose }) => {
      return (
        purpose === 'system-copy' &&
        lookup.reach.dependsOn.filter(isOption).some((each) => each.option === option)
      );
    });
    // A search with a shipped fallback takes the system's copy as soon as it is there.
    const useSystem = choice ? spell([choice.setting]) : lookup.fallback && {};
    return wantedBy(lookup)
      .filter(
        (wanted) => !(feature && wanted.kind === 'program') && (!lookup.fallback || isCatalogued(wanted)),
      )
      .map((wanted, index) => ({
        ...wanted,
        role: wanted.kind === 'program' ? 'build' : 'host',
        evidence: lookup.evidence,
        specifiers: index === 0 ? specifiersOf(lookup.versions) : [],
        ...innermost(outer, feature),
        ...(useSystem ? { useSystem } : {}),
      }));
  });
}

/** It is for tests, for another source of a library, or the second try after a search that a recipe makes succeed. */
function isPassedOver({ reach }: Lookup): boolean {
  return reach.needs.some((lever) =>
    isOption(lever)
      ? isAboutExtras(lever) || isAboutSource(lever)
      : wantedBy(lever.lookup).every(isCatalogued),
  );
}

function featureOf(lookup: Lookup, choices: Choice[], spell: Spelling): Feature | undefined {
  const { needs, dependsOn, doubtful } = lookup.reach;
  const [name = ''] = lookup.names;
  const switched = (lever: OptionLever, byDefault: boolean): Feature => {
    const [enable, disable] = (byDefault ? [lever.value, lever.flipped] : [lever.flipped, lever.value]).map(
      (value) => spell([`${lever.option}=${value}`]),
    );
    return { name: featureName(lever.option), byDefault, ...(enable && disable ? { enable, disable } : {}) };
  };
  const off = needs.findLast(isOption);
  if (off) return switched(off, false);
  const on = dependsOn
    .filter(isOption)
    .findLast((lever) => !isAboutSource(lever) && !choices.some(({ option }) => option === lever.option));
  const searches = [
    lookup,
    ...[...needs, ...dependsOn].flatMap((lever) => (isOption(lever) ? [] : [lever.lookup])),
  ];
  const isOptional = doubtful || searches.some(({ required }) => !required);
  if (isOptional && searches.some(({ names }) => names.some((each) => isAmong('unwanted', each)))) {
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
