import type {
  BuildEffect,
  BuildRun,
  BuildVariation,
  OptionVariation,
} from '../../../interpreters/shared/types.js';
import { groupBy, uniqueBy } from '../../../support/collections.js';
import type { Evidence } from '../../../support/facts.js';
import { nativeCpuFlag } from '../../obstacles.js';
import { isProvided } from '../../provided.js';
import { isCatalogued, wantedBy } from './searches.js';

/** An option that a recipe sets against upstream's default. */
export interface Choice {
  option: string;
  /** `name=value`. */
  setting: string;
  purpose: 'no-download' | 'system-copy' | 'no-extras' | 'any-processor';
  evidence: Evidence;
}

export function isOption(variation: BuildVariation): variation is OptionVariation {
  return 'option' in variation;
}

export function runsByDefault({ guard }: BuildEffect): boolean {
  return guard.onlyWith.length === 0;
}

/** It says where a library comes from, not whether it is used. */
export function isAboutSource({ option, flipped }: OptionVariation): boolean {
  return /system|extern|vendor|bundle|fetch|download|built.?in|internal|embed/i.test(`${option} ${flipped}`);
}

/** It builds what no package ships. */
export function isAboutExtras({ option }: OptionVariation): boolean {
  return /(^|[-_:])(tests?|testing|unittests?|docs?|documentation|examples?|bench(marks?)?|fuzz\w*|coverage)($|[-_])/i.test(
    option,
  );
}

/** The options that stop downloads, choose the system's libraries, and leave out tests that want more libraries. */
export function choicesFor({ searches, subprojects }: BuildRun): Choice[] {
  const choices: Choice[] = [];
  const choose = (
    variation: OptionVariation | undefined,
    purpose: Choice['purpose'],
    { evidence }: BuildEffect,
  ): void => {
    if (variation)
      choices.push({
        option: variation.option,
        setting: `${variation.option}=${variation.flipped}`,
        purpose,
        evidence,
      });
  };
  const behindOne = searches.flatMap((search) => {
    const [variation, ...more] = search.guard.onlyWith;
    return variation && isOption(variation) && more.length === 0 ? [{ variation, search }] : [];
  });
  const opened = groupBy(behindOne, ({ variation }) => variation.option);
  const extrasOption = ({ guard }: BuildEffect): OptionVariation | undefined =>
    guard.reversedBy
      .filter(isOption)
      .find((variation) => isAboutExtras(variation) && /^(off|false|disabled)$/i.test(variation.flipped));
  for (const download of subprojects.filter((each) => each.path === undefined && runsByDefault(each))) {
    const variations = download.guard.reversedBy.filter(isOption);
    choose(
      extrasOption(download) ?? variations.findLast((each) => opened.has(each.option)),
      'no-download',
      download,
    );
  }
  for (const search of searches.filter((each) => runsByDefault(each) && each.required)) {
    if (!wantedBy(search).every(isProvided)) choose(extrasOption(search), 'no-extras', search);
  }
  for (const group of opened.values()) {
    const [{ variation, search }] = group;
    const wanted = group.flatMap((each) => wantedBy(each.search)).filter((each) => !isProvided(each));
    if (!isAboutSource(variation) || wanted.length === 0 || !wanted.every(isCatalogued)) continue;
    choose(variation, 'system-copy', search);
  }
  return uniqueBy(choices, ({ option }) => option);
}

/** The first target that the default build compiles for the builder's own processor. */
export function nativeCpuTarget({ targets }: BuildRun): { flag: string; evidence: Evidence } | undefined {
  const flagged = targets.filter(runsByDefault).flatMap(({ flags, evidence }) => {
    const flag = nativeCpuFlag(flags);
    return flag ? [{ flag, evidence }] : [];
  });
  return flagged[0];
}

const mostTrials = 3;

/** An option that is seen to stop that, among those whose names suggest it. */
export function portableChoice(read: (settings: string[]) => BuildRun): Choice[] {
  const run = read([]);
  const { evidence } = nativeCpuTarget(run) ?? {};
  if (!evidence) return [];
  return [...run.options]
    .filter((option) => /native|portable|march|host/i.test(option))
    .slice(0, mostTrials)
    .map(
      (option): Choice => ({
        option,
        setting: `${option}=${/portable/i.test(option)}`,
        purpose: 'any-processor',
        evidence,
      }),
    )
    .filter(({ setting }) => !nativeCpuTarget(read([setting])))
    .slice(0, 1);
}
