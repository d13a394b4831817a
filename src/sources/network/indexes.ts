// Which indexes to ask. Each setting comes from our options, else pip's and uv's variables, else their files.

import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stringAt, stringsAt, tableAt, tablesAt } from '../../standards/toml.js';
import { uniqueBy } from '../../support/collections.js';
import { switchIn } from '../../support/configuration.js';
import { expandHome } from '../../support/files.js';
import { about } from '../../support/shipped.js';
import type { SourceOptions } from '../types.js';
import { parseAddress, publicAddress } from './address.js';
import { readPipConfig } from './pip-config.js';
import { indexInEnvironment } from './settings.js';
import { readUvConfigs, type UvConfig } from './uv-config.js';

interface IndexChoice {
  /** In the order in which uv asks them: the extra ones, then the main one. Empty under no-index. */
  indexes: URL[];
  /** Folders and pages that list files of any project. */
  findLinks: URL[];
}

/** An address as it was written. uv lets it have a name. */
interface Place {
  address: string;
  name?: string;
  /** Where a relative path starts. */
  folder?: string;
  /** The file that says so, for a message. */
  file?: string;
}

/** What one source of settings says. */
interface IndexSettings {
  main?: Place;
  extra: Place[];
  findLinks: Place[];
  noIndex?: boolean;
  /** Indexes that are asked only if something else names their address. */
  named?: Place[];
}

type IndexOptions = Pick<SourceOptions, 'indexUrl' | 'extraIndexUrls' | 'findLinks' | 'noIndex'>;

export function chooseIndexes(options: IndexOptions): IndexChoice {
  const layers = [
    fromOptions(options),
    fromEnvironment(),
    fromPipConfig(),
    ...readUvConfigs().map(fromUvConfig),
  ];
  const main = layers.find((layer) => layer.main)?.main ?? { address: `${about().pypi}/simple/` };
  const noIndex = layers.find((layer) => layer.noIndex !== undefined)?.noIndex;
  const named = layers
    .flatMap((layer) => [layer.main ?? [], layer.extra, layer.named ?? []].flat())
    .filter(({ name }) => name);
  const urls = (places: Place[]): URL[] =>
    uniqueBy(
      places.map((place) => withUvLogin(urlOf(place), named)),
      withoutSlash,
    );
  return {
    indexes: noIndex ? [] : urls([...layers.flatMap((layer) => layer.extra), main]),
    findLinks: urls(layers.flatMap((layer) => layer.findLinks)),
  };
}

function fromOptions({
  indexUrl,
  extraIndexUrls = [],
  findLinks = [],
  noIndex,
}: IndexOptions): IndexSettings {
  return {
    // An empty option is refused later: it is a script's unset variable, and that script did not mean PyPI.
    main: indexUrl === undefined ? undefined : placeOf(indexUrl),
    extra: extraIndexUrls.map(placeOf),
    findLinks: findLinks.map((address) => ({ address, folder: '.' })),
    noIndex,
  };
}

function fromEnvironment(): IndexSettings {
  const { env } = process;
  const main = indexInEnvironment();
  const findLinks = [
    ...wordsOf(env.PIP_FIND_LINKS),
    ...(env.UV_FIND_LINKS?.split(',').filter(Boolean) ?? []),
  ];
  return {
    main: main === undefined ? undefined : placeOf(main),
    extra: [env.UV_INDEX, env.UV_EXTRA_INDEX_URL, env.PIP_EXTRA_INDEX_URL].flatMap(wordsOf).map(placeOf),
    findLinks: findLinks.map((address) => ({ address, folder: '.' })),
    noIndex: switchIn(env.PIP_NO_INDEX ?? ''),
  };
}

function fromPipConfig(): IndexSettings {
  const pip = readPipConfig();
  const [main, noIndex] = [pip.get('index-url'), pip.get('no-index')];
  return {
    main: main ? { address: main, file: 'pip.conf' } : undefined,
    extra: wordsOf(pip.get('extra-index-url')).map(placeOf),
    findLinks: wordsOf(pip.get('find-links')).map((address) => ({ address, folder: '.' })),
    noIndex: switchIn(noIndex ?? ''),
  };
}

function fromUvConfig({ path, table }: UvConfig): IndexSettings {
  const folder = dirname(path);
  const settings = { ...table, ...tableAt(table, 'pip') };
  const listed = (key: string): Place[] =>
    (stringsAt(settings, key) ?? []).map((address) => ({ address, folder, file: path }));
  const indexes = tablesAt(table, 'index').map((index) => ({
    address: stringAt(index, 'url') ?? '',
    name: stringAt(index, 'name'),
    folder,
    file: path,
    role: roleOf(index),
  }));
  const withRole = (wanted: ReturnType<typeof roleOf>): Place[] =>
    indexes.filter(({ role }) => role === wanted);
  return {
    main: withRole('main')[0] ?? listed('index-url')[0],
    extra: [...withRole('extra'), ...listed('extra-index-url')],
    findLinks: [...withRole('flat'), ...listed('find-links')],
    noIndex: typeof settings['no-index'] === 'boolean' ? settings['no-index'] : undefined,
    named: indexes,
  };
}

function roleOf(index: Record<string, unknown>): 'explicit' | 'flat' | 'main' | 'extra' {
  if (index.explicit === true) return 'explicit';
  if (index.format === 'flat') return 'flat';
  return index.default === true ? 'main' : 'extra';
}

/** `internal=https://...` or a bare address. */
function placeOf(text: string): Place {
  const name = /^([\w.-]+)=/.exec(text)?.[1];
  return name ? { name, address: text.slice(name.length + 1) } : { address: text };
}

function wordsOf(text = ''): string[] {
  return text.match(/\S+/g) ?? [];
}

function urlOf({ address: written, folder, file }: Place): URL {
  const address = expandHome(written.trim());
  const isPath = /^[./]/.test(address) || (folder !== undefined && /^[^:]+$/.test(address));
  return isPath
    ? pathToFileURL(resolve(folder ?? '.', address))
    : parseAddress(address, `the index's address${file ? ` in ${file}` : ''}`);
}

/** UV_INDEX_NAME_USERNAME and UV_INDEX_NAME_PASSWORD fill in what the address of the index NAME lacks. */
function withUvLogin(url: URL, named: readonly Place[]): URL {
  const name = named.find(
    ({ address }) => withoutSlash(URL.parse(address) ?? '') === withoutSlash(url),
  )?.name;
  if (!name || url.protocol === 'file:') return url;
  const variable = (part: string): string =>
    encodeURIComponent(process.env[`UV_INDEX_${name.toUpperCase().replace(/\W/g, '_')}_${part}`] ?? '');
  url.username ||= variable('USERNAME');
  url.password ||= variable('PASSWORD');
  return url;
}

function withoutSlash(url: URL | string): string {
  return publicAddress(url).replace(/\/$/, '');
}
