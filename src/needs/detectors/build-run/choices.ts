import type { BuildRun, Effect, Lever, OptionLever } from '../../../interpreters/shared/types.js';
import { groupBy, uniqueBy } from '../../../support/collections.js';
import type { Evidence } from '../../../support/facts.js';
import { isProvided } from '../../provided.js';
import { isCatalogued, wantedBy } from './lookups.js';

/** An option that a recipe sets against upstream's default. */
export interface Choice {
  option: string;
  /** `name=value`. */
  setting: string;
  purpose: 'no-download' | 'system-copy' | 'no-extras';
  evidence: Evidence;
}

export function isOption(lever: Lever): lever is OptionLever {
  return 'option' in lever;
}

export function runsByDefault({ reach }: Effect): boolean {
  return reach.needs.length === 0;
}

/** It says where a library comes from, not whether it is used. */
export function isAboutSource({ option, flipped }: OptionLever): boolean {
  return /system|extern|vendor|bundle|fetch|download|built.?in|internal|embed/i.test(`${option} ${flipped}`);
}

/** It builds what no package ships. */
export function isAboutExtras({ option }: OptionLever): boolean {
  return /(^|[-_:])(tests?|testing|unittests?|docs?|documentation|examples?|bench(marks?)?|fuzz\w*|coverage)($|[-_])/i.test(
    option,
  );
}

/** The options that stop downloads, choose the system's libraries, and leave out tests that want more libraries. */
export function choicesFor({ lookups, subprojects }: BuildRun): Choice[] {
  const choices: Choice[] = [];
  const choose = (lever: OptionLever | undefined, purpose: Choice['purpose'], { evidence }: Effect): void => {
    if (lever)
      choices.push({ option: lever.option, setting: `${lever.option}=${lever.flipped}`, purpose, evidence });
  };
  const behindOne = lookups.flatMap((lookup) => {
    const [lever, ...more] = lookup.reach.needs;
    return lever && isOption(lever) && more.length === 0 ? [{ lever, lookup }] : [];
  });
  const opened = groupBy(behindOne, ({ lever }) => lever.option);
  const extrasLever = ({ reach }: Effect): OptionLever | undefined =>
    reach.dependsOn
      .filter(isOption)
      .find((lever) => isAboutExtras(lever) && /^(off|false|disabled)$/i.test(lever.flipped));
  for (const download of subprojects.filter((each) => each.path === undefined && runsByDefault(each))) {
    const levers = download.reach.dependsOn.filter(isOption);
    choose(
      extrasLever(download) ?? levers.findLast((each) => opened.has(each.option)),
      'no-download',
      download,
    );
  }
  for (const lookup of lookups.filter((each) => runsByDefault(each) && each.required)) {
    if (!wantedBy(lookup).every(isProvided)) choose(extrasLever(lookup), 'no-extras', lookup);
  }
  for (const group of opened.values()) {
    const [{ lever, lookup }] = group;
    const wanted = group.flatMap((each) => wantedBy(each.lookup)).filter((each) => !isProvided(each));
    if (!isAboutSource(lever) || wanted.length === 0 || !wanted.every(isCatalogued)) continue;
    choose(lever, 'system-copy', lookup);
  }
  return uniqueBy(choices, ({ option }) => option);
}
