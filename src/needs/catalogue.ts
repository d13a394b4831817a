import { makeDepUrl, parseDepUrl } from '../standards/depurl.js';
import { attempt, ParseError } from '../standards/scanner.js';
import { remembered } from '../support/collections.js';
import { shippedTable, type Table } from '../support/table.js';
import type { ClueKind, NamedClue } from './types.js';

const catalogue = shippedTable('data/catalogue.tsv');

/** No key of such a table is longer, and it bounds the search for a prefix. */
const longestName = 100;

const clueKinds: string[] = [
  'header',
  'link',
  'pkgconfig',
  'cmake',
  'program',
  'soname',
  'crate',
] satisfies ClueKind[];

/** The DepURL of the catalogue's entry that a clue points to. */
export function ownerOf(kind: ClueKind, name: string): string | undefined {
  const owner = lookUpClue(catalogue, kind, name);
  if (owner !== undefined) return owner;
  // An entry lists a library under `link` or under `soname`, and either answers for the other.
  if (kind === 'soname') return lookUpClue(catalogue, 'link', linkNameOf(name));
  if (kind !== 'link') return undefined;
  return lookUpClue(catalogue, 'soname', sonameOf(name)) ?? lookUpClue(catalogue, 'link', linkNameOf(name));
}

/** Every entry that lists a header, the preferred one first: two libraries may each ship one of that name. */
export function claimantsOf(header: string): string[] {
  return rowOf(catalogue, 'header', header) ?? [];
}

/** The catalogue's own id for a DepURL without a version: it may be an alias, or in any letter case. */
export function canonicalId(id: string): string | undefined {
  const listed = catalogue(`id ${id.toLowerCase()}`)?.[0];
  if (listed !== undefined || clueOf(id)) return listed;
  const bare = id.toLowerCase().replace(/[?#].*/s, '');
  const generic = /^dep:generic\/([^/]+)$/.exec(bare)?.[1];
  return generic === undefined ? catalogue(`id ${bare}`)?.[0] : idNamed(generic);
}

/** The entry that people call by that word, with or without `lib`: `zlib`, `jpeg`, `BLAS`. */
export function idNamed(word: string): string | undefined {
  const name = word.toLowerCase().replaceAll('_', '-');
  const other = name.startsWith('lib') ? name.slice('lib'.length) : `lib${name}`;
  return (catalogue(`name ${name}`) ?? catalogue(`name ${other}`))?.[0];
}

/** The id of a need that the catalogue lacks, which carries its clue: `dep:generic/foo?pkgconfig=foo`. */
export function idOfClue({ kind, name }: NamedClue): string {
  const stem = kind === 'soname' ? linkNameOf(name) : name.replace(/(\/.*|\.h\w*|[-_]config)$/s, '');
  return makeDepUrl(stem.toLowerCase().replace(/[^\w.+-]|^\W+/g, '') || kind, name ? { [kind]: name } : {});
}

export function clueOf(id: string): NamedClue | undefined {
  const parts = id.includes('?') ? attempt(() => parseDepUrl(id)) : undefined;
  if (!parts || parts instanceof ParseError) return undefined;
  const clue = Object.entries(parts.qualifiers).find(([key]) => clueKinds.includes(key));
  return clue && { kind: clue[0] as ClueKind, name: clue[1] };
}

/** A clue's value in a table whose keys are `KIND NAME`, as the catalogue's are. */
export function lookUpClue(table: Table, kind: ClueKind, name: string): string | undefined {
  return rowOf(table, kind, name)?.[0];
}

/** A name that is not there takes a search for each of its prefixes, and a build names its headers many times. */
const searched = new Map<Table, Map<string, string[] | undefined>>();

function rowOf(table: Table, kind: ClueKind, name: string): string[] | undefined {
  const rows = remembered(searched, table, () => new Map());
  return remembered(rows, `${kind} ${name.slice(0, longestName)}`, () => searchRow(table, kind, name));
}

/** The exact name, else the longest pattern such as `libxml/*` or `boost_*`. */
function searchRow(table: Table, kind: ClueKind, name: string): string[] | undefined {
  const spellings = spellingsOf(kind, name.slice(0, longestName));
  for (const spelling of spellings) {
    const row = table(`${kind} ${spelling}`);
    if (row) return row;
  }
  const [spelling] = spellings;
  for (let length = spelling.length; length > 1; length--) {
    const row = table(`${kind} ${spelling.slice(0, length)}*`);
    if (row) return row;
  }
  return undefined;
}

function spellingsOf(kind: ClueKind, name: string): [string, ...string[]] {
  if (kind === 'cmake') return [name.toLowerCase()];
  if (kind === 'crate') return [name, name.replaceAll('_', '-'), name.replaceAll('-', '_')];
  if (kind !== 'soname') return [name];
  return [name.replace(/(\.so\.\d+)\..*/s, '$1'), name.replace(/\.so\..*/s, '.so')];
}

/** `libxml2.so.2` is linked as `xml2`. */
export function linkNameOf(library: string): string {
  return library.replace(/^lib/, '').replace(/\.so(\..*)?$/s, '');
}

/** Some code writes the `lib` or the ending itself. */
export function sonameOf(linkName: string): string {
  return `lib${linkNameOf(linkName)}.so`;
}
