// A recipe holds every version, so nothing is changed in place: an old line is closed, and a new one
// starts at the new version.

import { oldestPython } from '../../plan/python.js';
import { coversRange, toRange } from '../../standards/ranges.js';
import type { Specifier } from '../../standards/types.js';
import { parseVersion } from '../../standards/version.js';
import type { Note } from '../../support/facts.js';
import { conditionsFor } from '../../targets/portable.js';
import { joinSpec, whenSpecs } from '../../targets/spack/conditions.js';
import { call, literal } from '../../targets/spack/python.js';
import { spackRange, spackVersion } from '../../targets/spack/ranges.js';
import { allOrNone } from '../certain.js';
import { insertion, insertLines, marginAt, removeLines, surroundings, textOf } from '../lines.js';
import { redefine } from '../traced.js';
import type { Edit, Edits, NonEmpty, Position, Upgrade, UpstreamDependency } from '../types.js';
import { type Argument, argumentOf, type Directive } from './directives.js';
import { type SpackDependency, type SpackFacts, whensOf } from './read.js';
import { admits, closedAt, rangeIn, withRange } from './specs.js';

const typesBySection: Record<string, string> = { build: '"build"', link: '("build", "link")' };

export function add(
  facts: SpackFacts,
  wanted: UpstreamDependency,
  position: Position<SpackDependency>,
  upgrade: Upgrade,
): Edits {
  const range = spackRange(toRange(wanted.specifiers));
  const doubts: Note[] = [];
  const whens = conditionsFor(wanted.package, wanted.marker, oldestPython(upgrade.new), doubts).flatMap(
    whenSpecs,
  );
  if (range === undefined || doubts.length > 0) return undefined;
  const { section, side, model } = position;
  const variant = section.variant === undefined ? '' : `+${section.variant}`;
  const spec = withRange(wanted.package, range);
  return newLines(
    facts,
    spec,
    whens.map((when) => joinSpec(variant, when)),
    typesBySection[section.name] ?? '("build", "run")',
    position.neighbour,
    side,
    model,
  );
}

export function addPython(facts: SpackFacts, version: string): Edits {
  const [first] = [...facts.pythons, ...facts.dependencies].filter(({ isEnclosed }) => !isEnclosed);
  const spec = withRange('python', spackRange(toRange([{ operator: '>=', version }])) ?? '');
  return newLines(facts, spec, [''], '("build", "run")', first, 'before', first);
}

function newLines(
  facts: SpackFacts,
  spec: string,
  conditions: readonly string[],
  types: string,
  given: SpackDependency | undefined,
  side: 'before' | 'after',
  model = given,
): Edits {
  const anchor = given?.directive ?? lastPlainDirective(facts);
  if (!anchor) return undefined;
  const inherited = argumentOf({ ...anchor, args: [] }, 'type')?.source;
  const typeWords = (source = ''): string => source.match(/\w+/g)?.sort().join() ?? '';
  const isImplied = typeWords(inherited ?? '"build", "link"') === typeWords(types);
  const lines = conditions.flatMap((condition) => {
    const args = [
      `when=${literal(joinSpec(`@${facts.spelling}:`, condition))}`,
      ...(isImplied ? [] : [`type=${types}`]),
    ];
    return callLines(facts, anchor, [
      literal(spec),
      ...(putsTypeFirst(facts, model) ? args.reverse() : args),
    ]);
  });
  return [
    insertLines(
      facts.texts,
      anchor.span,
      given ? side : 'after',
      given || anchor.name === 'depends_on' ? lines : ['', ...lines],
    ),
  ];
}

function lastPlainDirective({ body }: SpackFacts): Directive | undefined {
  const plain = body.directives.filter(({ contexts, isComputed }) => contexts.length === 0 && !isComputed);
  return (
    plain.findLast(({ name }) => name === 'depends_on') ??
    plain.findLast(({ name }) => ['version', 'variant'].includes(name))
  );
}

/** Whether `type=` comes before `when=`, on the model's line or else on the first that has both. */
function putsTypeFirst({ body }: SpackFacts, model: SpackDependency | undefined): boolean {
  const orders = [...(model ? [model.directive] : []), ...body.directives].map(({ args }) =>
    args.flatMap(({ keyword }) => (keyword === 'type' || keyword === 'when' ? [keyword] : [])),
  );
  return orders.find(({ length }) => length === 2)?.[0] === 'type';
}

/** The lines of a call, indented like `beside`. */
export function callLines(
  { texts }: SpackFacts,
  beside: Directive,
  args: readonly string[],
  name = 'depends_on',
): string[] {
  const margin = marginAt(texts, beside.span);
  return call(name, args, Math.ceil(margin.length / 4)).map((line) => margin + line);
}

/** Limits a line to the old version and earlier ones, with `when="@:OLD"`. */
export function close(facts: SpackFacts, { directive }: SpackDependency, upgrade: Upgrade): Edits {
  const last = formerSpelling(facts, upgrade);
  if (directive.isComputed) return undefined;
  // A line that starts after the old version applies to no earlier release, so it can go.
  if (whensOf(directive)?.some((when) => !admits(rangeIn(when).range, last)))
    return directive.contexts.length === 0 ? [removeLines(facts.texts, directive.span)] : undefined;
  const when = argumentOf(directive, 'when');
  const old = when?.text?.value ?? '';
  const closed = withRange(old, closedAt(rangeIn(old).range, last, facts.spelling));
  if (when?.text && directive.args.includes(when)) return redefine(when.text, closed);
  return withArgument(facts, directive, `when=${literal(closed)}`, !putsTypeFirst(facts, undefined));
}

function formerSpelling({ body }: SpackFacts, upgrade: Upgrade): string {
  const own = spackVersion(parseVersion(upgrade.old.project.version));
  const written = body.directives.flatMap(
    ({ name, args }) => (name === 'version' && args[0]?.text?.value) || [],
  );
  return (
    written.find((version) => admits(`${version}:${version}`, own) && admits(`${own}:${own}`, version)) ?? own
  );
}

export function withArgument(
  facts: SpackFacts,
  directive: Directive,
  added: string,
  isSecond: boolean,
): Edits {
  const previous: Argument | undefined = isSecond
    ? directive.args.findLast(({ keyword }) => !keyword)
    : directive.args.at(-1);
  if (!previous) return undefined;
  const { texts } = facts;
  const { span } = directive;
  if (textOf(texts, span).includes('\n')) {
    const { before } = surroundings(texts, previous.span);
    return [
      insertion(span.file, previous.span.end, `,${/^\s*$/.test(before) ? `\n${before}` : ' '}${added}`),
    ];
  }
  const args = directive.args.flatMap((each) => [
    textOf(texts, each.span),
    ...(each === previous ? [added] : []),
  ]);
  return [{ ...span, text: callLines(facts, directive, args, directive.name).join('\n').trimStart() }];
}

/** Spack intersects all the lines that apply, so an old line stays open unless it excludes part of the new range. */
export function setBounds(
  facts: SpackFacts,
  entries: NonEmpty<SpackDependency>,
  specifiers: Specifier[],
  upgrade: Upgrade,
): Edits {
  const [first] = entries;
  const range = spackRange(toRange(specifiers));
  if (range === undefined) return undefined;
  const inTheWay = entries.filter(
    (entry) => !coversRange(toRange(entry.specifiers ?? []), toRange(specifiers)),
  );
  const own = argumentOf(first.directive, 'when');
  const when = `when=${literal(withRange(own?.text?.value ?? '', `${facts.spelling}:`))}`;
  const rest = first.directive.args
    .slice(1)
    .map((each) => (each === own ? when : textOf(facts.texts, each.span)));
  const args = rest.includes(when) ? rest : putsTypeFirst(facts, first) ? [...rest, when] : [when, ...rest];
  const lines = callLines(facts, first.directive, [literal(withRange(first.spec.value, range)), ...args]);
  const closings = allOrNone(inTheWay.map((entry) => close(facts, entry, upgrade)));
  const added: Edit = insertLines(facts.texts, first.span, 'before', lines);
  return closings && [added, ...closings];
}
