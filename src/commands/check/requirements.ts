// Findings about dependencies. Each kind leaves out what packagers do on purpose.
import { pythonPackage } from '../../ecosystems/python-names.js';
import { ecosystemOf } from '../../ecosystems/registry.js';
import type { Plan } from '../../plan/types.js';
import { boundOf, strictness } from '../../recipes/bounds.js';
import type { OpenRecipe } from '../../recipes/find.js';
import { isCommented, isNamedInComment } from '../../recipes/lines.js';
import { markerFrom, oldestInUse, oldestServed } from '../../recipes/plans.js';
import type { Listed, Section, Wanted } from '../../recipes/types.js';
import {
  described,
  entriesFor,
  entriesIn,
  isForUsers,
  standIns,
  type Wants,
  wantsOf,
} from '../../recipes/wanted.js';
import type { Options } from '../../settings/options.js';
import { evaluateMarker, linuxEnvironment } from '../../standards/markers.js';
import { normalizeName } from '../../standards/names.js';
import { toRange } from '../../standards/ranges.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import { uniqueBy } from '../../support/collections.js';
import { isNewer } from '../../targets/portable.js';
import type { Release } from '../recipe-release.js';
import { unmentioned } from './mentions.js';
import type { Found } from './recipe.js';

/** Every builder brings these, or a backend asks for them itself. */
const builderTools = ['pip', 'wheel'];

export async function requirementFindings(
  recipe: OpenRecipe,
  plan: Plan,
  release: Release,
  options: Options,
): Promise<Found[]> {
  const { facts, target } = recipe;
  const wants = wantsOf(plan, target);
  const served = oldestServed(facts, plan, target);
  const python = isNewer(served, oldestInUse(target)) ? served : oldestInUse(target);
  // What holds for Linux and the oldest Python is needed beyond doubt.
  const applies = ({ id, project, marker, purpose, isOptional }: Wanted): boolean => {
    const open = markerFrom(python, marker);
    const isStated = purpose === 'library' ? !isOptional : wants.required.some((each) => each.id === id);
    return (
      isStated &&
      open !== false &&
      evaluateMarker(open, linuxEnvironment(python)) === true &&
      !(purpose === 'build' && builderTools.includes(project))
    );
  };
  const found = facts.sections.flatMap((section) => {
    const needed = section.lists
      .flatMap((purpose) => (['build', 'run', 'library'].includes(purpose) ? wants[purpose] : []))
      .filter(applies);
    return needed.flatMap((wanted) => [
      ...missing(wanted, section, recipe),
      ...wronglyBounded(wanted, section, recipe),
    ]);
  });
  return uniqueBy(
    [...found, ...(await stale(recipe, plan, wants, release, options))],
    ({ code, subject }) => `${code} ${subject}`,
  );
}

function missing(wanted: Wanted, section: Section, { facts }: OpenRecipe): Found[] {
  // A library may come with another, or under a name that we do not know.
  if (wanted.purpose === 'library' || !section.takes.includes(wanted.purpose)) return [];
  if (entriesFor(wanted, entriesIn(facts, section)).length + standIns(wanted, section, facts).length > 0)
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
  const message = `The release needs ${described(wanted)} to ${wanted.purpose}, but ${lack}. Add it to "${section.name}".`;
  return [{ code: 'requirement-missing', subject: wanted.package, span: section.span, message }];
}

function wronglyBounded(wanted: Wanted, section: Section, { facts, format }: OpenRecipe): Found[] {
  const own = entriesFor(wanted, entriesIn(facts, section));
  const entries = [...own, ...standIns(wanted, section, facts)];
  const [first] = own;
  if (!first || (section.isGenerated && wanted.purpose !== 'library')) return [];
  const conditions = new Set(entries.map(({ condition }) => condition));
  if (
    conditions.size > 1 ||
    entries.some(({ specifiers, span }) => !specifiers || isCommented(facts.texts, span))
  )
    return [];
  const mine = entries.flatMap(({ specifiers = [] }) => specifiers);
  const theirs = format.asRead(wanted.specifiers);
  const isLooser = (side: 'lower' | 'upper'): boolean =>
    strictness(side, boundOf(side, mine), boundOf(side, theirs)) < 0;
  // A build takes the one version at hand, so there a bare name is custom and a cap is upstream's caution.
  const isWrong = isForUsers(section)
    ? isLooser('lower') || isLooser('upper')
    : boundOf('lower', mine) !== undefined && isLooser('lower');
  if (!isWrong && toRange([...mine, ...theirs]).length > 0) return [];
  const message = `The recipe has ${first.package} ${formatSpecifiers(mine) || 'without a bound'}, but the release needs ${formatSpecifiers(wanted.specifiers)}. Correct the bound.`;
  return [{ code: 'requirement-bound', subject: first.package, span: first.span, message }];
}

/** What users must install though the release neither declares it nor so much as mentions it. */
async function stale(
  { facts, target }: OpenRecipe,
  plan: Plan,
  wants: Wants,
  release: Release,
  options: Options,
): Promise<Found[]> {
  const { run, extras } = plan.project.requires;
  if (!run.known || !extras.known || release.reading.origin.kind !== 'sdist') return [];
  const forUsers = facts.sections.filter(isForUsers);
  const listed = forUsers.flatMap((section) => entriesIn(facts, section));
  const explained = new Set(
    [...wants.named, ...wants.library].flatMap((wanted) => entriesFor(wanted, listed)),
  );
  // A name that is no project's, as an old alias, says nothing of what the code would import.
  const isPackaged = (project: string): boolean =>
    plan.repository.find(pythonPackage(ecosystemOf(target), project) ?? '') !== undefined;
  const isSuspect = (entry: Listed): boolean =>
    entry.projects.some(isPackaged) &&
    !explained.has(entry) &&
    entry.condition === undefined &&
    !isCommented(facts.texts, entry.span) &&
    !plan.system.some((item) => item.package === entry.package) &&
    !normalizeName(entry.projects[0] ?? '').includes(normalizeName(plan.project.name));
  const suspects = await unmentioned(listed.filter(isSuspect), release, options);
  return suspects.map(({ package: name, span }) => ({
    code: 'requirement-stale',
    subject: name,
    span,
    message: `The recipe requires ${name}, but the release neither declares nor uses it. Remove it.`,
  }));
}
