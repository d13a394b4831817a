import type { InstalledFile, Person } from '../../project/types.js';
import { groupBy, lookUp, unique } from '../../support/collections.js';
import { type Evidence, placeOf } from '../../support/facts.js';
import type { Paint } from '../../support/markup.js';
import { oneLine, wrap, wrapWithin } from '../../support/text.js';
import type { InspectedNeed, Inspection } from './types.js';

const labelWidth = 16;
const usualWidth = 98;
const narrowest = 40;
const mostPlaces = 3;

type Row = [label: string, value: string | null | undefined, key?: string];

interface Style {
  paint: Paint;
  /** Of the column that holds the values. */
  valueWidth: number;
}

/** The inspection as text for a person. `width` is the terminal's. */
export function inspectionTable(inspection: Inspection, paint: Paint, width = usualWidth): string {
  const valueWidth = Math.max(width, narrowest) - labelWidth;
  const style = { paint, valueWidth };
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', paint('bold', title), ...lines] : [];
  const bundles = inspection.bundles.flatMap(({ name, path, version, replaceable }) =>
    labelled(
      name,
      `${version ?? ''} in ${path}${replaceable ? "; the system's copy can replace it" : ''}`,
      valueWidth,
    ),
  );
  const lines = [
    ...factRows(inspection).flatMap((row) => factLines(row, inspection, style)),
    ...section(
      'Needs',
      inspection.needs.flatMap((need) => needLines(need, style)),
    ),
    ...section('Bundled', bundles),
    ...section(
      'Review notes',
      inspection.notes.flatMap(({ code, message }) => labelled(code, message, valueWidth)),
    ),
    '',
    wrap(`Verdict: ${inspection.verdict.text}`, labelWidth + valueWidth)
      .join('\n')
      .replace('Verdict:', paint('bold', 'Verdict:')),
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
    ...installedRows(inspection.installed),
    ['build requires', list(requires.build), 'requires.build'],
    ['  undeclared', optional(requires.undeclared.build)],
    ['run requires', list(requires.run), 'requires.run'],
    ['  undeclared', optional(requires.undeclared.run)],
    ['extras', list(requires.extras && Object.keys(requires.extras)), 'requires.extras'],
    ...byName('extra', requires.extras ?? {}),
    ['groups', optional(Object.keys(requires.groups))],
    ...byName('group', requires.groups),
    ['tests', tests ? `${tests.runner} in ${tests.paths.join(', ')}` : 'none', 'tests'],
    ['test requires', optional(tests?.requires ?? [])],
  ];
}

function factLines(
  [label, value, key = '']: Row,
  { evidence, unknown }: Inspection,
  { paint, valueWidth }: Style,
): string[] {
  if (value === undefined) return [];
  if (value === null)
    return labelled(label, `unknown: ${lookUp(unknown, key)}`, valueWidth).map((line) =>
      paint('yellow', line),
    );
  const places = placesOf(lookUp(evidence, key) ?? []);
  const lines = labelled(label, value, valueWidth);
  if (places === '') return lines;
  const fits = lines.length === 1 && (lines[0] ?? '').length + places.length + 4 <= labelWidth + valueWidth;
  return fits
    ? [`${lines[0]}  ${paint('dim', `[${places}]`)}`]
    : [...lines, ...labelled('', `[${places}]`, valueWidth).map((line) => paint('dim', line))];
}

function needLines(need: InspectedNeed, { paint, valueWidth }: Style): string[] {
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
  const [id, described] = [oneLine(need.id), oneLine(traits.join('; '))];
  const fits = id.length + 2 + described.length <= labelWidth + valueWidth;
  return [
    ...(fits
      ? [`${paint('cyan', id)}  ${described}`]
      : [paint('cyan', id), ...labelled('', described, valueWidth)]),
    ...labelled('  seen in', placesOf(need.evidence), valueWidth),
    ...labelled('  packages', packages.join('; '), valueWidth),
  ];
}

function placesOf(evidence: readonly Evidence[]): string {
  const places = unique(evidence.map(placeOf));
  const more = places.length > mostPlaces ? ` and ${places.length - mostPlaces} more` : '';
  return oneLine(places.slice(0, mostPlaces).join(', ')) + more;
}

/** A label that is too long for its column gets a line to itself, unless the value fits beside it. */
function labelled(label: string, value: string, valueWidth: number): string[] {
  const start = `${label.startsWith(' ') ? '  ' : ''}${oneLine(label)} `.padEnd(labelWidth);
  const lines = wrapWithin(value, valueWidth);
  const indented = lines.map((line) => ' '.repeat(labelWidth) + line);
  const first = start + (lines[0] ?? '');
  if (lines.length === 0) return [];
  return first.length <= labelWidth + valueWidth
    ? [first, ...indented.slice(1)]
    : [start.trimEnd(), ...indented];
}

/** A row for each place. A folder of several files stands for them all. */
function installedRows(files: readonly InstalledFile[] | null): Row[] {
  if (!files) return [['installs', null, 'installed']];
  const places = [...groupBy(files, ({ place }) => place)].map(([place, inPlace]): Row => {
    const depth = place === 'prefix' ? 2 : 1;
    const folders = groupBy(inPlace, ({ path }) => path.split('/', depth).join('/'));
    const names = [...folders].map(([folder, held]) =>
      held.length === 1 ? held[0].path : `${folder}/ (${held.length})`,
    );
    return [`  ${place}`, names.join(', ')];
  });
  return [['installs', files.length === 1 ? '1 file' : `${files.length} files`, 'installed'], ...places];
}
