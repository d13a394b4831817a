import { isSameRange } from '../../recipes/bounds.js';
import { entriesElsewhere, entriesFor, entriesIn } from '../../recipes/matching.js';
import { applyingFrom } from '../../recipes/plans.js';
import { positionOf } from '../../recipes/position.js';
import type {
  Purpose,
  RecipeDependency,
  Section,
  UpstreamDependencies,
  UpstreamDependency,
} from '../../recipes/types.js';
import { describeDependency } from '../../recipes/upstream.js';
import { normalizeName } from '../../standards/names.js';
import { coversRange, toRange } from '../../standards/ranges.js';
import { lookUp } from '../../support/collections.js';
import { currentSection, type Scope, type UpdateContext } from './context.js';

/** Adds to a section what the new release needs and the old one did not. */
export function addNewRequirements({ section, extras }: Scope, context: UpdateContext): void {
  const { editor, former, old, fresh, pythons } = context;
  const listed = entriesIn(former, section);
  const toAdd = [
    ...section.mustList,
    ...section.mayList.filter((purpose) => listsOlderOnes(purpose, listed, context)),
  ];
  const applying = (upstream: UpstreamDependencies, python: string): UpstreamDependency[] =>
    applyingFrom(python, [
      ...toAdd.flatMap((purpose) => upstream[purpose]),
      ...extras.flatMap((extra) => lookUp(upstream.extras, extra) ?? []),
    ]);
  const [before, after] = [applying(old, pythons.old), applying(fresh, pythons.fresh)];

  for (const wanted of after) {
    const earlier = before.filter(({ id }) => id === wanted.id);
    const [was, is] = [entriesFor(wanted, listed), entriesFor(wanted, entriesIn(editor.facts, section))];
    // A package may take a line for each of its markers.
    const lines = editor.facts.supportsConditions
      ? after.filter(({ id, purpose }) => id === wanted.id && purpose === wanted.purpose).length
      : 1;
    const isNew =
      was.length === 0 &&
      is.length < lines &&
      earlier.every(({ purpose }) => purpose === 'test' && wanted.purpose !== 'test');
    // A line that was closed at the old version must be written again for the new one.
    const wasClosed = is.length < was.length;
    const needsOwnBound =
      is.length === 0 &&
      entriesElsewhere(wanted, section, former).length > 0 &&
      earlier.some(({ specifiers }) => !isSameRange(specifiers, wanted.specifiers));
    if (!(isNew || wasClosed || needsOwnBound) || isMet(wanted, section, is, context)) continue;
    if (wanted.purpose === 'test') addForTests(wanted, section, context);
    else if (wanted.isOptional && !wasClosed)
      noteOnSection(
        section,
        `The new release can use ${describeDependency(wanted)}. Add it to ${section.name} if it should.`,
        context,
      );
    else addEntry(wanted, section, context);
  }
}

function listsOlderOnes(
  purpose: Purpose,
  listed: readonly RecipeDependency[],
  { old }: UpdateContext,
): boolean {
  // Only a recipe that has the runner runs upstream's tests.
  const older = purpose === 'test' ? old.test.filter(({ project }) => project === 'pytest') : old[purpose];
  return (
    older.some((wanted) => entriesFor(wanted, listed).length > 0) || (purpose === 'run' && older.length === 0)
  );
}

function isMet(
  wanted: UpstreamDependency,
  section: Section,
  own: readonly RecipeDependency[],
  { editor: { facts, format } }: UpdateContext,
): boolean {
  const entries = [
    ...own.filter(({ condition }) => condition === undefined),
    ...entriesElsewhere(wanted, section, facts),
  ];
  const mine = toRange(entries.flatMap(({ specifiers = [] }) => specifiers));
  return entries.length > 0 && coversRange(toRange(format.roundTrip(wanted.specifiers)), mine);
}

function addForTests(wanted: UpstreamDependency, section: Section, context: UpdateContext): void {
  const { editor, upgrade, fresh } = context;
  const isUsed = upgrade.new.project.tests?.requires.some(
    ({ name }) => normalizeName(name) === wanted.project,
  );
  const asked = editor.facts.extras.flatMap(({ value }) => lookUp(fresh.extras, normalizeName(value)) ?? []);
  const isInstalled = [...fresh.run, ...asked].some(({ id }) => id === wanted.id);
  if (!isUsed || isInstalled || !upgrade.old.project.tests) return;
  // What the tests only import may well come with another package.
  const isStated = wanted.specifiers.length > 0 || fresh.declared.some(({ id }) => id === wanted.id);
  const planned =
    upgrade.new.tests.mode === 'run'
      ? upgrade.new.tests.requires.find((each) => each.package === wanted.package)
      : undefined;
  if (isStated) addEntry({ ...wanted, specifiers: planned?.requirement.specifiers ?? [] }, section, context);
  else
    noteOnSection(
      section,
      `The new tests import ${wanted.package}. Add it to ${section.name} unless another package brings it.`,
      context,
    );
}

export function addEntry(wanted: UpstreamDependency, section: Section, context: UpdateContext): void {
  const { editor, old, fresh, upgrade } = context;
  const { facts, format } = editor;
  const listed = entriesIn(facts, section);
  const peers = new Set(
    [...old[wanted.purpose], ...fresh[wanted.purpose]].flatMap((each) => entriesFor(each, listed)),
  );
  const position = positionOf(
    wanted,
    section,
    listed,
    listed.filter((entry) => peers.has(entry)),
  );
  const isAdded = editor.attempt(
    format.add(facts, wanted, position, upgrade),
    `Added ${describeDependency(wanted)} to ${section.name}.`,
    (after) => entriesFor(wanted, after.dependencies).length > entriesFor(wanted, facts.dependencies).length,
  );
  if (!isAdded)
    noteOnSection(
      section,
      `Upstream now needs ${describeDependency(wanted)}. Add it to ${section.name} if it applies.`,
      context,
    );
}

function noteOnSection(section: Section, message: string, context: UpdateContext): void {
  context.editor.noteUnapplied(currentSection(context, section).span, message);
}
