import { checkCount } from '../sources/search-limits.js';
import { allMarkers, readMarker, splitExtras } from '../standards/markers.js';
import { isValidName, normalizeName } from '../standards/names.js';
import { formatRequirement, readRequirement } from '../standards/requirement.js';
import { attempt, ParseError } from '../standards/scanner.js';
import { formatSpecifiers, readSpecifiers } from '../standards/specifiers.js';
import type { Marker, Requirement, Specifier } from '../standards/types.js';
import { uniqueBy } from '../support/collections.js';
import { type Evidence, type Fact, known, type Note, placeOf, unknown } from '../support/facts.js';
import type { Limits } from '../support/limits.js';
import { quoted, withoutCredentials } from '../support/text.js';
import type { Claim, Claims, Extras } from './claims.js';

/** A requirement as a file spells it. */
interface Written {
  text: string;
  /** A condition from around it, such as the branch of setup.py that adds it. */
  marker?: Marker;
}

/** A list of requirements as written. `doubt` says why it may lack some. */
export interface WrittenList {
  items: Written[];
  evidence: Evidence;
  doubt?: string;
}

/** Build tools take these as they are. */
const toleratedForms = new Set(['old-marker-variable', 'trailing-comment']);

/** The normalised name that a requirement starts with. */
export function nameIn(requirement: string): string {
  return normalizeName(requirement.trim().match(/^[\w.-]*/)?.[0] ?? '');
}

export function anyVersionOf(name: string): Requirement {
  return { name, extras: [], specifiers: [] };
}

export function writtenList(texts: readonly string[], evidence: Evidence): WrittenList {
  return { items: texts.map((text) => ({ text })), evidence };
}

/** The lines of a value or a file, less blank ones and comments. */
export function contentLines(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.replace(/(?:^|\s)#.*/, '').trim())
    .filter((line) => line !== '');
}

export function claimRequirements(list: WrittenList, limits: Limits): Claim<Requirement[]> {
  const { requirements, notes, doubt } = parseList(list, limits);
  return settle(requirements, [list.evidence], notes, doubt);
}

/**
 * Sorts requirements into the required ones and those of each extra. A section's name is `extra`,
 * `extra:marker` or `:marker`, as in setuptools; a marker may name extras too, as in core metadata.
 */
export function claimDependencies(
  run: WrittenList | undefined,
  optional: { sections: [name: string, list: WrittenList][]; evidence: Evidence; doubt?: string } | undefined,
  limits: Limits,
): Pick<Claims, 'run' | 'extras' | 'extraSpellings'> {
  const byExtra = new Map<string, Requirement[]>([['', []]]);
  const add = (extra: string, ...requirements: Requirement[]): void => {
    if (!byExtra.has(extra)) byExtra.set(extra, []);
    byExtra.get(extra)?.push(...requirements);
  };
  const notes: Note[] = [];
  const doubts = { run: run?.doubt, extras: optional?.doubt };
  const lists = [...(run ? [['', run] as const] : []), ...(optional?.sections ?? [])];
  checkCount(
    lists.reduce((sum, [, { items }]) => sum + 1 + items.length, 0),
    (run ?? optional)?.evidence.file ?? '',
    limits,
  );
  for (const [section, list] of lists) {
    const { extra, marker } = readSection(section, limits);
    const parsed = parseList(list, limits);
    add(extra);
    for (const { marker: own, ...requirement } of parsed.requirements)
      for (const place of splitExtras(allMarkers(own, marker)))
        add(extraName(place.extra ?? extra), {
          ...requirement,
          ...(place.marker && { marker: place.marker }),
        });
    // A fault in an extra that nobody packages is not worth the packager's time.
    if (extra === '') notes.push(...parsed.notes.slice(0, 5));
    doubts[extra === '' ? 'run' : 'extras'] ??= parsed.doubt;
  }
  const required = uniqueBy(byExtra.get('') ?? [], formatRequirement);
  byExtra.delete('');
  const extras: Extras = Object.fromEntries(byExtra);
  const evidence = run?.evidence ?? optional?.evidence;
  if (!evidence) return {};
  const spellings = (optional?.sections ?? [])
    .map(([section]) => section.split(':', 1)[0]?.trim() ?? '')
    .filter((written) => isValidName(written) && written !== extraName(written))
    .map((written) => [extraName(written), written] as const);
  return {
    extraSpellings: spellings.length > 0 ? known(Object.fromEntries(spellings), evidence) : undefined,
    run: run || required.length > 0 ? settle(required, [evidence], notes, doubts.run) : undefined,
    extras:
      optional || byExtra.size > 0
        ? settle(extras, [optional?.evidence ?? evidence], [], doubts.extras)
        : undefined,
  };
}

function readSection(section: string, limits: Limits): { extra: string; marker?: Marker } {
  const colon = section.indexOf(':');
  if (colon < 0) return { extra: extraName(section) };
  const marker = attempt(() => readMarker(section.slice(colon + 1).trim(), limits).value);
  return {
    extra: extraName(section.slice(0, colon)),
    marker: marker instanceof ParseError ? undefined : marker,
  };
}

/** setuptools lets an extra have any name, and writes it with other characters replaced. */
function extraName(written: string): string {
  const name = normalizeName(written.trim().replace(/[^\w.-]+/g, '-')).replace(/^-|-$/g, '');
  return isValidName(name) || written.trim() === '' ? name : 'unnamed';
}

function parseList(
  { items, evidence, doubt }: WrittenList,
  limits: Limits,
): { requirements: Requirement[]; notes: Note[]; doubt?: string } {
  checkCount(items.length, evidence.file, limits);
  const requirements: Requirement[] = [];
  const notes: Note[] = [];
  for (const { text, marker: condition } of items) {
    const read = attempt(() => readRequirement(text, limits));
    const subject = `${quoted(text)} in ${placeOf(evidence)}`;
    if (read instanceof ParseError) {
      doubt ??= `${subject} is not a requirement`;
      continue;
    }
    const marker = allMarkers(read.value.marker, condition);
    const url = read.value.url && withoutCredentials(read.value.url);
    requirements.push({ ...read.value, ...(url && { url }), ...(marker && { marker }) });
    if (read.repairs.some(({ name }) => !toleratedForms.has(name)))
      notes.push(repairNote(subject, formatRequirement(read.value)));
  }
  return { requirements: uniqueBy(requirements, formatRequirement), notes, doubt };
}

function settle<T>(value: T, evidence: Evidence[], notes: Note[], doubt: string | undefined): Claim<T> {
  return doubt === undefined
    ? { known: true, value, evidence, notes }
    : { known: false, reason: doubt, partial: value, notes };
}

export function requiresPythonOf({ requiresPython }: Claims): Fact<Specifier[]> {
  if (!requiresPython?.known) return unknown(requiresPython?.reason ?? 'no file tells');
  const read = attempt(() => readSpecifiers(requiresPython.value));
  return read instanceof ParseError ? unknown(read.message) : known(read.value, ...requiresPython.evidence);
}

/** setuptools refuses a range such as `>=3.5.*`, which it once took. */
export function requiresPythonNotes({ requiresPython }: Claims): Note[] {
  if (!requiresPython?.known || !requiresPython.evidence[0]) return [];
  const read = attempt(() => readSpecifiers(requiresPython.value));
  if (read instanceof ParseError || read.repairs.every(({ name }) => toleratedForms.has(name))) return [];
  const subject = `The range of Pythons ${quoted(requiresPython.value)} in ${placeOf(requiresPython.evidence[0])}`;
  return [repairNote(subject, formatSpecifiers(read.value))];
}

function repairNote(subject: string, repaired: string): Note {
  const message = `${subject} is not standard and was read as ${quoted(repaired)}. Current build tools may refuse it: if so, patch it.`;
  return { code: 'requirement-repaired', message };
}
