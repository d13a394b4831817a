import { platformValues } from '../../interpreters/python/platforms.js';
import type { PyData, PyDict, PyItem } from '../../interpreters/python/types.js';
import { allMarkers } from '../../standards/markers.js';
import { bestOf, known, placeOf, unknown } from '../../support/facts.js';
import type { Limits } from '../../support/limits.js';
import { dataFilesIn } from '../backends/setuptools-data.js';
import type { PackageOptions } from '../backends/setuptools-layout.js';
import { type Claim, type Claims, mapClaim, type Placement } from '../claims.js';
import { peopleFrom } from '../people.js';
import { claimDependencies, claimRequirements, contentLines, type WrittenList } from '../requirements.js';
import { byFileName, entryPointsOfGroup, entryPointsOfText } from '../scripts.js';
import type { EntryPoint } from '../types.js';

/** The keywords of `setup()`, as the evaluator worked them out. */
export function readSetupArguments(keywords: PyDict, limits: Limits): Claims {
  const text = (key: string): Claim<string> | undefined => claim(keywords, key, asText);
  const list = (key: string): Claim<string[]> | undefined => claim(keywords, key, asStrings);
  const plain = (key: string): string | undefined => asText(keywords.entries.get(key)?.value ?? null).value;
  const people = (role: string): Claims['authors'] =>
    mapClaim(text(role) ?? text(`${role}_email`), () => peopleFrom(plain(role), plain(`${role}_email`)));
  const requirements = (key: string): Claims['run'] => {
    const item = given(keywords, key);
    return item && claimRequirements(written(item, key), limits);
  };
  const urls = claim(keywords, 'project_urls', asTextTable);
  const homepage = mapClaim(text('url'), (url): [string, string][] => [
    ['homepage', url],
    ...((urls && bestOf(urls)) ?? []),
  ]);
  return {
    name: text('name'),
    version: text('version'),
    summary: text('description'),
    longDescription: text('long_description'),
    licenseExpression: text('license_expression'),
    licenseText: text('license'),
    licenseFiles: list('license_files') ?? list('license_file'),
    classifiers: list('classifiers'),
    authors: people('author'),
    maintainers: people('maintainer'),
    urls: homepage ?? urls,
    requiresPython: text('python_requires'),
    setupRequires: requirements('setup_requires'),
    testRequires: requirements('tests_require'),
    ...dependencies(keywords, limits),
    entryPoints: claim(keywords, 'entry_points', asEntryPoints),
    programs: mapClaim(list('scripts'), byFileName),
    dataFiles: claim(keywords, 'data_files', asDataFiles),
    headers: mapClaim(list('headers'), byFileName),
  };
}

export function setupPackageOptions(keywords: PyDict): PackageOptions {
  return {
    packages: claim(keywords, 'packages', asStrings),
    modules: claim(keywords, 'py_modules', asStrings),
    folders: claim(keywords, 'package_dir', asTextTable),
    packageData: claim(keywords, 'package_data', asListTable),
    excludedData: claim(keywords, 'exclude_package_data', asListTable),
    includesManifest: claim(keywords, 'include_package_data', (data) => ({
      value: Boolean(data),
      complete: isWhole(data),
    })),
    namespaces: claim(keywords, 'namespace_packages', asStrings),
  };
}

/** As much of a value as could be worked out. */
interface Seen<T> {
  value?: T;
  complete: boolean;
}

function given(keywords: PyDict, key: string): PyItem | undefined {
  const item = keywords.entries.get(key);
  return item?.value === null ? undefined : item;
}

function claim<T>(keywords: PyDict, key: string, convert: (data: PyData) => Seen<T>): Claim<T> | undefined {
  const item = given(keywords, key);
  if (!item?.byDefault) return undefined;
  const { value, complete } = convert(item.value);
  return complete && value !== undefined
    ? known(value, item.evidence)
    : unknown(doubtAbout(key, item), value);
}

function doubtAbout(key: string, { evidence }: PyItem): string {
  return `${key} in ${placeOf(evidence)} cannot be worked out without running it`;
}

function asText(data: PyData): Seen<string> {
  return typeof data === 'string' || typeof data === 'number'
    ? { value: String(data), complete: true }
    : { complete: false };
}

function itemsOf(data: PyData): PyItem[] {
  return typeof data === 'object' && data?.kind === 'list' ? data.items : [];
}

function entriesOf(data: PyData): [string, PyItem][] {
  return typeof data === 'object' && data?.kind === 'dict' ? [...data.entries] : [];
}

function isWhole(data: PyData): boolean {
  return typeof data !== 'object' || data === null || (data.kind !== 'unknown' && data.complete);
}

/** The strings of a default Linux build. */
function asStrings(data: PyData): Seen<string[]> {
  if (typeof data === 'string') return { value: contentLines(data), complete: true };
  const values = itemsOf(data).flatMap(({ value, byDefault }) => (byDefault ? [value] : []));
  const value = values.filter((item) => typeof item === 'string');
  return { value, complete: isWhole(data) && value.length === values.length };
}

function asTextTable(data: PyData): Seen<[string, string][]> {
  const entries = entriesOf(data).filter(([, { byDefault }]) => byDefault);
  const value = entries.flatMap(([key, item]): [string, string][] =>
    typeof item.value === 'string' ? [[key, item.value]] : [],
  );
  return { value, complete: isWhole(data) && value.length === entries.length };
}

function asListTable(data: PyData): Seen<[string, string[]][]> {
  const lists = entriesOf(data)
    .filter(([, { byDefault }]) => byDefault)
    .map(([key, { value }]) => ({ key, ...asStrings(value) }));
  return {
    value: lists.map(({ key, value = [] }) => [key, value]),
    complete: isWhole(data) && lists.every(({ complete }) => complete),
  };
}

/** Only doubt about the scripts counts, as no recipe lists the other groups. */
function asEntryPoints(data: PyData): Seen<EntryPoint[]> {
  if (typeof data === 'string') return { value: entryPointsOfText(data), complete: true };
  const groups = entriesOf(data)
    .filter(([, { byDefault }]) => byDefault)
    .map(([group, { value }]) => ({ group, lines: asStrings(value) }));
  return {
    value: groups
      .flatMap(({ group, lines }) => entryPointsOfGroup(group, lines.value ?? []))
      .map(markedPerPython),
    complete:
      isWhole(data) && groups.every(({ group, lines }) => lines.complete || !group.endsWith('_scripts')),
  };
}

function markedPerPython(entry: EntryPoint): EntryPoint {
  return entry.name.endsWith(platformValues.python_version.usual) ? { ...entry, perPython: true } : entry;
}

/** Each item is a file for the prefix itself, or a pair of a folder and its files. */
function asDataFiles(data: PyData): Seen<Placement[]> {
  const parts = itemsOf(data)
    .filter(({ byDefault }) => byDefault)
    .map(({ value }): Seen<Placement[]> => {
      if (typeof value === 'string') return { value: dataFilesIn('', [value]), complete: true };
      const [folder, list] = itemsOf(value).flatMap((part) => (part.byDefault ? [part.value] : []));
      if (typeof folder !== 'string' || list === undefined) return { complete: false };
      const files = asStrings(list);
      return { value: dataFilesIn(folder, files.value ?? []), complete: files.complete };
    });
  return {
    value: parts.flatMap(({ value = [] }) => value),
    complete: isWhole(data) && parts.every(({ complete }) => complete),
  };
}

function dependencies(keywords: PyDict, limits: Limits): Pick<Claims, 'run' | 'extras'> {
  const run = given(keywords, 'install_requires');
  const extras = given(keywords, 'extras_require');
  return claimDependencies(
    run && written(run, 'install_requires'),
    extras && {
      sections: entriesOf(extras.value).map(([name, item]) => [name, written(item, 'extras_require')]),
      evidence: extras.evidence,
      doubt: isWhole(extras.value) ? undefined : doubtAbout('extras_require', extras),
    },
    limits,
  );
}

/** setuptools takes a string of lines, or lists of those to any depth. */
function written(whole: PyItem, key: string): WrittenList {
  const list: WrittenList = { items: [], evidence: whole.evidence };
  const pending = [whole];
  for (const { value, marker } of pending) {
    if (typeof value === 'string') for (const text of contentLines(value)) list.items.push({ text, marker });
    if (!isWhole(value) || entriesOf(value).length > 0) list.doubt = doubtAbout(key, whole);
    for (const item of itemsOf(value)) pending.push({ ...item, marker: allMarkers(marker, item.marker) });
  }
  return list;
}
