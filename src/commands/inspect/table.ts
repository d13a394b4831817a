import type { Person } from '../../project/types.js';
import { lookUp, unique } from '../../support/collections.js';
import { type Evidence, placeOf } from '../../support/facts.js';
import type { Paint } from '../../support/markup.js';
import { oneLine, wrap } from '../../support/text.js';
import type { InspectedNeed, Inspection } from './types.js';

const labelWidth = 16;
const valueWidth = 82;
const mostPlaces = 3;

type Row = [label: string, value: string | null | undefined, key?: string];

/** The inspection as text for a person. */
export function inspectionTable(inspection: Inspection, paint: Paint): string {
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', paint('bold', title), ...lines] : [];
  const bundles = inspection.bundles.flatMap(({ name, path, version, replaceable }) =>
    labelled(name, `${version ?? ''} in ${path}${replaceable ? "; the system's copy can replace it" : ''}`),
  );
  const lines = [
    ...factRows(inspection).flatMap((row) => factLines(row, inspection, paint)),
    ...section(
      'Needs',
      inspection.needs.flatMap((need) => needLines(need, paint)),
    ),
    ...section('Bundled', bundles),
    ...section(
      'Review notes',
      inspection.notes.flatMap(({ code, message }) => labelled(code, message)),
    ),
    '',
    `${paint('bold', 'Verdict:')} ${oneLine(inspection.verdict.text)}`,
  ];
  return `${lines.join('\n')}\n`;
}

/** A null value is unknown, and a row with an undefined one is left out. */
function factRows(inspection: Inspection): Row[] {
  const { requires, tests } = inspection;
  const list = (items: string[] | null): string | null => items && (items.join(', ') || 'none');
  const optional = (items: string[]): string | undefined => items.join(', ') || undefined;
  const people = (persons: Person[]): string | undefined =>
    optional(persons.map(({ name, email }) => [name, email && `<${email}>`].filter(Boolean).join(' ')));
  const byName = (kind: string, groups: Record<string, string[]>): Row[] =>
    Object.entries(groups).map(([name, items]) => [`  ${kind} ${name}`, list(items)]);
  return [
    ['name', inspection.name, 'name'],
    ['version', inspection.version, 'version'],
    ['summary', inspection.summary, 'summary'],
    ['description', inspection.description, 'description'],
    ['licence', inspection.license, 'license'],
    ['licence files', list(inspection.licenseFiles)],
    ['authors', people(inspection.authors)],
    ['maintainers', people(inspection.maintainers)],
    ...Object.entries(inspection.links).map(([kind, url]): Row => [kind, url]),
    ['sha256', inspection.source.sha256 ?? undefined],
    ['backend', inspection.backend ?? undefined],
    ['Python', inspection.requiresPython === '' ? 'any' : inspection.requiresPython, 'requiresPython'],
    ['modules', list(inspection.modules), 'modules'],
    ['compiled', optional(inspection.extensionModules)],
    ['scripts', list(inspection.scripts), 'scripts'],
    ['build requires', list(requires.build), 'requires.build'],
    ['run requires', list(requires.run), 'requires.run'],
    ['extras', list(requires.extras && Object.keys(requires.extras)), 'requires.extras'],
    ...byName('extra', requires.extras ?? {}),
    ['groups', optional(Object.keys(requires.groups))],
    ...byName('group', requires.groups),
    ['tests', tests ? `${tests.runner} in ${tests.paths.join(', ')}` : 'none', 'tests'],
    ['test requires', optional(tests?.requires ?? [])],
  ];
}

function factLines([label, value, key = '']: Row, { evidence, unknown }: Inspection, paint: Paint): string[] {
  if (value === undefined) return [];
  if (value === null)
    return labelled(label, `unknown: ${lookUp(unknown, key)}`).map((line) => paint('yellow', line));
  const places = placesOf(lookUp(evidence, key) ?? []);
  const lines = labelled(label, value);
  if (places === '') return lines;
  const fits = lines.length === 1 && value.length + places.length + 4 <= valueWidth;
  return fits
    ? [`${lines[0]}  ${paint('dim', `[${places}]`)}`]
    : [...lines, ...labelled('', `[${places}]`).map((line) => paint('dim', line))];
}

function needLines(need: InspectedNeed, paint: Paint): string[] {
  const choice = `optional, ${need.included ? `--without ${need.feature} leaves it out` : `--with ${need.feature} takes it in`}`;
  const traits = [
    need.role,
    need.basis,
    need.optional ? choice : '',
    need.versions,
    need.marker ?? '',
  ].filter(Boolean);
  const packages = Object.entries(need.packages).map(
    ([ecosystem, names]) => `${ecosystem}: ${names === null ? 'unknown' : names.join(' ') || 'none'}`,
  );
  return [
    `${paint('cyan', oneLine(need.id))}  ${oneLine(traits.join('; '))}`,
    ...labelled('  seen in', placesOf(need.evidence)),
    ...labelled('  packages', packages.join('; ')),
  ];
}

function placesOf(evidence: readonly Evidence[]): string {
  const places = unique(evidence.map(placeOf));
  const more = places.length > mostPlaces ? ` and ${places.length - mostPlaces} more` : '';
  return oneLine(places.slice(0, mostPlaces).join(', ')) + more;
}

function labelled(label: string, value: string): string[] {
  const start = `${label.startsWith(' ') ? '  ' : ''}${oneLine(label)} `;
  return wrap(value, valueWidth).map((line, index) => (index === 0 ? start : '').padEnd(labelWidth) + line);
}
