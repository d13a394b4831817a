// Findings about dependencies. Each kind leaves out what packagers do on purpose.

import { pythonPackage } from '../../ecosystems/python-names.js';
import { ecosystemOf } from '../../ecosystems/registry.js';
import type { Plan } from '../../plan/types.js';
import { boundOf, strictness } from '../../recipes/bounds.js';
import type { OpenRecipe } from '../../recipes/find.js';
import { isCommented, isNamedInComment } from '../../recipes/lines.js';
import { entriesElsewhere, entriesFor, entriesIn, isRunTimeList } from '../../recipes/matching.js';
import { applyingFrom, newerOf, oldestInUse, oldestServed } from '../../recipes/plans.js';
import type {
  RecipeDependency,
  Section,
  UpstreamDependencies,
  UpstreamDependency,
} from '../../recipes/types.js';
import { describeDependency, upstreamDependenciesOf } from '../../recipes/upstream.js';
import type { Options } from '../../settings/options.js';
import { evaluateMarker, linuxEnvironment } from '../../standards/markers.js';
import { normalizeName } from '../../standards/names.js';
import { toRange } from '../../standards/ranges.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import { uniqueBy } from '../../support/collections.js';
import type { Release } from '../read.js';
import type { UnplacedFinding } from './types.js';
import { unusedAmong } from './unused.js';

/** Every builder brings these, or a backend asks for them itself. */
const builderTools = ['pip', 'wheel'];

export async function requirementFindings(
  recipe: OpenRecipe,
  plan: Plan,
  release: Release,
  options: Options,
): Promise<UnplacedFinding[]> {
  const { facts, target } = recipe;
  const upstream = upstreamDependenciesOf(plan, target);
  const python = newerOf(oldestServed(facts, plan, target), oldestInUse(target));
  // Only requirements that apply on Linux with the oldest Python are checked.
  const applies = ({ id, project, marker, purpose, isOptional }: UpstreamDependency): boolean => {
    const isStated = purpose === 'library' ? !isOptional : upstream.required.some((each) => each.id === id);
    return (
      isStated &&
      evaluateMarker(marker, linuxEnvironment(python)) === true &&
      !(purpose === 'build' && builderTools.includes(project))
    );
  };
  const found = facts.sections.flatMap((section) => {
    const stated = section.purposes.flatMap((purpose) =>
      ['build', 'run', 'library'].includes(purpose) ? upstream[purpose] : [],
    );
    const needed = applyingFrom(python, stated).filter(applies);
    return needed.flatMap((wanted) => [
      ...missing(wanted, section, recipe),
      ...wronglyBounded(wanted, section, recipe),
    ]);
  });
  return uniqueBy(
    [...found, ...(await stale(recipe, plan, upstream, release, options))],
    ({ code, subject }) => `${code} ${subject}`,
  );
}

function missing(wanted: UpstreamDependency, section: Section, { facts }: OpenRecipe): UnplacedFinding[] {
  // A library may come with another, or under a name that we do not know.
  if (wanted.purpose === 'library' || !section.mustList.includes(wanted.purpose)) return [];
  if (
    entriesFor(wanted, entriesIn(facts, section)).length + entriesElsewhere(wanted, section, facts).length >
    0
  )
    return [];
  const elsewhere = entriesFor(wanted, facts.dependencies);
  const isUnderVariant = elsewhere.some(
    (entry) =>
      entry.condition !== undefined ||
      facts.sections.some(({ name, variant }) => variant && name === entry.section),
  );
  if (
    isUnderVariant ||
    isNamedInComment(facts.texts, wanted.package) ||
    facts.unread.some(({ what }) => /requirement|depends_on/.test(what))
  )
    return [];
  const lack = elsewhere[0]
    ? `the recipe has it only under "${elsewhere[0].section}"`
    : 'the recipe lacks it';
  const message = `The release needs ${describeDependency(wanted)} to ${wanted.purpose}, but ${lack}. Add it to "${section.name}".`;
  return [{ code: 'requirement-missing', subject: wanted.package, span: section.span, message }];
}

function wronglyBounded(
  wanted: UpstreamDependency,
  section: Section,
  { facts, format }: OpenRecipe,
): UnplacedFinding[] {
  const own = entriesFor(wanted, entriesIn(facts, section));
  const entries = [...own, ...entriesElsewhere(wanted, section, facts)];
  const [first] = own;
  if (!first || (section.isGenerated && wanted.purpose !== 'library')) return [];
  const conditions = new Set(entries.map(({ condition }) => condition));
  if (
    conditions.size > 1 ||
    entries.some(({ specifiers, span }) => !specifiers || isCommented(facts.texts, span))
  )
    return [];
  const mine = entries.flatMap(({ specifiers = [] }) => specifiers);
  const theirs = format.roundTrip(wanted.specifiers);
  const isLooser = (side: 'lower' | 'upper'): boolean =>
    strictness(side, boundOf(side, mine), boundOf(side, theirs)) < 0;
  // Packagers commonly leave build requirements bare and drop their upper bounds, so only a floor that is too low counts.
  const isWrong = isRunTimeList(section)
    ? isLooser('lower') || isLooser('upper')
    : boundOf('lower', mine) !== undefined && isLooser('lower');
  if (!isWrong && toRange([...mine, ...theirs]).length > 0) return [];
  const message = `The recipe has ${first.package} ${formatSpecifiers(mine) || 'without a bound'}, but the release needs ${formatSpecifiers(wanted.specifiers)}. Correct the bound.`;
  return [{ code: 'requirement-bound', subject: first.package, span: first.span, message }];
}

/** Run-time dependencies that the release neither declares nor names in its code. */
async function stale(
  { facts, target }: OpenRecipe,
  plan: Plan,
  upstream: UpstreamDependencies,
  release: Release,
  options: Options,
): Promise<UnplacedFinding[]> {
  const { run, extras } = plan.project.requires;
  if (!run.known || !extras.known || release.reading.origin.kind !== 'sdist') return [];
  const runTimeLists = facts.sections.filter(isRunTimeList);
  const listed = runTimeLists.flatMap((section) => entriesIn(facts, section));
  const explained = new Set(
    [...upstream.named, ...upstream.library].flatMap((wanted) => entriesFor(wanted, listed)),
  );
  // For a name that the distribution lacks, such as an old alias, we cannot tell what the code would import.
  const isPackaged = (project: string): boolean =>
    plan.repository.find(pythonPackage(ecosystemOf(target), project) ?? '') !== undefined;
  const isSuspect = (entry: RecipeDependency): boolean =>
    entry.projects.some(isPackaged) &&
    !explained.has(entry) &&
    entry.condition === undefined &&
    !isCommented(facts.texts, entry.span) &&
    !plan.system.some((item) => item.package === entry.package) &&
    !normalizeName(entry.projects[0] ?? '').includes(normalizeName(plan.project.name));
  const suspects = await unusedAmong(listed.filter(isSuspect), release, options);
  return suspects.map(({ package: name, span }) => ({
    code: 'requirement-stale',
    subject: name,
    span,
    message: `The recipe requires ${name}, but the release neither declares nor uses it. Remove it.`,
  }));
}
