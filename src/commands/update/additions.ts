import { isSameRange } from '../../recipes/bounds.js';
import { markerFrom } from '../../recipes/plans.js';
import { positionOf } from '../../recipes/position.js';
import type { Listed, Purpose, Section, Wanted } from '../../recipes/types.js';
import { described, entriesFor, entriesIn, standIns, type Wants } from '../../recipes/wanted.js';
import { normalizeName } from '../../standards/names.js';
import { coversRange, toRange } from '../../standards/ranges.js';
import { lookUp } from '../../support/collections.js';
import { currentSection, type Following, type Scope } from './following.js';

/** Adds to a section what the new release needs and the old one did not. */
export function addNewRequirements({ section, extras }: Scope, following: Following): void {
  const { editor, former, old, fresh, pythons } = following;
  const listed = entriesIn(former, section);
  const purposes = [
    ...section.takes,
    ...section.mirrors.filter((purpose) => isMirrored(purpose, listed, following)),
  ];
  const applying = (wants: Wants, python: string): Wanted[] =>
    [
      ...purposes.flatMap((purpose) => wants[purpose]),
      ...extras.flatMap((extra) => lookUp(wants.extras, extra) ?? []),
    ].flatMap((wanted) => {
      const marker = markerFrom(python, wanted.marker);
      return marker === false ? [] : [{ ...wanted, marker }];
    });
  const [before, after] = [applying(old, pythons.old), applying(fresh, pythons.fresh)];

  for (const wanted of after) {
    const earlier = before.filter(({ id }) => id === wanted.id);
    const [was, is] = [entriesFor(wanted, listed), entriesFor(wanted, entriesIn(editor.facts, section))];
    // A package may take a line for each of its markers.
    const lines = editor.facts.takesConditions
      ? after.filter(({ id, purpose }) => id === wanted.id && purpose === wanted.purpose).length
      : 1;
    const isNew =
      was.length === 0 &&
      is.length < lines &&
      earlier.every(({ purpose }) => purpose === 'test' && wanted.purpose !== 'test');
    // A line that was closed at the old version must be written again for the new one.
    const hasLapsed = is.length < was.length;
    const hasOutgrownStandIn =
      is.length === 0 &&
      standIns(wanted, section, former).length > 0 &&
      earlier.some(({ specifiers }) => !isSameRange(specifiers, wanted.specifiers));
    if (!(isNew || hasLapsed || hasOutgrownStandIn) || isMet(wanted, section, is, following)) continue;
    if (wanted.purpose === 'test') addForTests(wanted, section, following);
    else if (wanted.isOptional && !hasLapsed)
      leave(
        section,
        `The new release can use ${described(wanted)}. Add it to ${section.name} if it should.`,
        following,
      );
    else addEntry(wanted, section, following);
  }
}

function isMirrored(purpose: Purpose, listed: readonly Listed[], { old }: Following): boolean {
  // Only a recipe that has the runner runs upstream's tests.
  const telling = purpose === 'test' ? old.test.filter(({ project }) => project === 'pytest') : old[purpose];
  return (
    telling.some((wanted) => entriesFor(wanted, listed).length > 0) ||
    (purpose === 'run' && telling.length === 0)
  );
}

function isMet(
  wanted: Wanted,
  section: Section,
  own: readonly Listed[],
  { editor: { facts, format } }: Following,
): boolean {
  const entries = [
    ...own.filter(({ condition }) => condition === undefined),
    ...standIns(wanted, section, facts),
  ];
  const mine = toRange(entries.flatMap(({ specifiers = [] }) => specifiers));
  return entries.length > 0 && coversRange(toRange(format.asRead(wanted.specifiers)), mine);
}

function addForTests(wanted: Wanted, section: Section, following: Following): void {
  const { editor, move, fresh } = following;
  const isUsed = move.new.project.tests?.requires.some(({ name }) => normalizeName(name) === wanted.project);
  const asked = editor.facts.extras.flatMap(({ value }) => lookUp(fresh.extras, normalizeName(value)) ?? []);
  const isInstalled = [...fresh.run, ...asked].some(({ id }) => id === wanted.id);
  if (!isUsed || isInstalled || !move.old.project.tests) return;
  // What the tests only import may well come with another package.
  const isStated = wanted.specifiers.length > 0 || fresh.declared.some(({ id }) => id === wanted.id);
  const planned =
    move.new.tests.mode === 'run'
      ? move.new.tests.requires.find((each) => each.package === wanted.package)
      : undefined;
  if (isStated)
    addEntry({ ...wanted, specifiers: planned?.requirement.specifiers ?? [] }, section, following);
  else
    leave(
      section,
      `The new tests import ${wanted.package}. Add it to ${section.name} unless another package brings it.`,
      following,
    );
}

export function addEntry(wanted: Wanted, section: Section, following: Following): void {
  const { editor, old, fresh, move } = following;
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
    format.add(facts, wanted, position, move),
    `Added ${described(wanted)} to ${section.name}.`,
    (after) => entriesFor(wanted, after.dependencies).length > entriesFor(wanted, facts.dependencies).length,
  );
  if (!isAdded)
    leave(
      section,
      `Upstream now needs ${described(wanted)}. Add it to ${section.name} if it applies.`,
      following,
    );
}

function leave(section: Section, message: string, following: Following): void {
  following.editor.note('change-not-applied', currentSection(following, section).span, message);
}
