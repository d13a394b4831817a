// PEP 725's DepURLs: package URLs with the scheme `dep:`, a type `virtual`, and ranges for versions.
import { createRequire } from 'node:module';
import type * as Purl from 'packageurl-js';
import { compareText, lazy } from '../support/collections.js';
import { messageOf } from '../support/errors.js';
import { defaultLimits, type Limits } from '../support/limits.js';
import { quoted } from '../support/text.js';
import { formatMarker, scanMarker } from './marker-syntax.js';
import { ParseError, Scanner } from './scanner.js';
import { formatSpecifiers, makeSpecifier, scanSpecifiers } from './specifiers.js';
import type { ExternalRequirement, Repair, Repaired, Specifier } from './types.js';

const grammar = { name: 'DepURL', example: 'dep:generic/zlib@>=1.2 or dep:virtual/compiler/c' };

// Nearly every id is plain, and loading the library costs as much as reading a small release.
const library = lazy(() => createRequire(import.meta.url)('packageurl-js') as typeof Purl);
const plainPath = /^(?:generic|virtual|github(?=\/[^/]+\/))(?:\/\w[\w.+-]*)+$/;

/** An id, taken apart. Every part is percent-decoded. */
interface DepUrl {
  type: string;
  namespace?: string;
  name: string;
  qualifiers: Record<string, string>;
}

/** The parts of an id, as `readExternalRequirement` or `makeDepUrl` wrote it. */
export function parseDepUrl(id: string): DepUrl {
  const [, path = '', query = ''] =
    /^dep:([^?#]*)\??([^#]*)/.exec(readExternalRequirement(id).value.id) ?? [];
  const [type = '', ...rest] = path.split('/').map(decodeURIComponent);
  const name = rest.pop() ?? '';
  const pairs = query === '' ? [] : query.split('&').map((pair) => pair.split('=').map(decodeURIComponent));
  return {
    type,
    ...(rest.length > 0 && { namespace: rest.join('/') }),
    name,
    qualifiers: Object.fromEntries(pairs),
  };
}

/** A generic id from any text: `dep:generic/foo?pkgconfig=foo`. */
export function makeDepUrl(name: string, qualifiers: Record<string, string> = {}): string {
  return readExternalRequirement(`dep:generic/${encode(name)}${formatQualifiers(Object.entries(qualifiers))}`)
    .value.id;
}

/**
 * entry = scheme path ('@' range)? ('?' qualifiers)? ('#' subpath)? (';' marker)?
 * The spellings of PEP 725's earlier drafts are read as repairs.
 */
export function readExternalRequirement(
  text: string,
  limits: Limits = defaultLimits,
): Repaired<ExternalRequirement> {
  const scanner = new Scanner(text.trim(), grammar);
  const scheme = scanner.expect(/(?:dep|pkg|virtual):/iy, '"dep:"').toLowerCase();
  const written = scanner.expect(
    /[a-z][a-z\d.-]*\/(?:[^\s\p{Cc}@?#;<>=,]|(?<=\/)@)+/iuy,
    'a type and a name',
  );
  const specifiers = scanner.take(/@/y) ? scanRange(scanner) : [];
  const qualifiers = scanner.take(/\?/y) ? scanQualifiers(scanner) : [];
  const subpath = scanner.take(/#[\w./%+-]+/y) ?? '';
  const marker = scanner.take(/;/y) ? scanMarker(scanner, limits) : undefined;
  scanner.expectEnd('"@" and a version, or ";" and a marker');

  const repairs: Repair[] = [];
  let path = scheme === 'virtual:' ? `virtual/${written}` : written;
  if (scheme !== 'dep:') repairs.push({ name: 'old-scheme', before: scheme + written, after: `dep:${path}` });
  path = path.replace(/^virtual\/.*|^[^/]+/i, (part) => part.toLowerCase());
  if (path === 'virtual/compiler/cpp') {
    repairs.push({ name: 'old-compiler-name', before: `dep:${path}`, after: 'dep:virtual/compiler/cxx' });
    path = 'virtual/compiler/cxx';
  }
  if (path.startsWith('virtual/') && !/^virtual\/(?:compiler|interface)\/[^/]+$/.test(path)) {
    throw new ParseError(
      grammar,
      text,
      `expected virtual/compiler/NAME or virtual/interface/NAME, found ${quoted(path)}`,
    );
  }
  const id = `dep:${plainPath.test(path) ? path : normalizedPath(text, path)}${formatQualifiers(qualifiers)}${subpath}`;
  return { value: { id, specifiers, ...(marker && { marker }) }, repairs };
}

function scanRange(scanner: Scanner): Specifier[] {
  const start = scanner.position;
  const bare = scanner.take(/\w[\w.*+!-]*/y);
  const specifiers = bare === undefined ? scanSpecifiers(scanner) : [makeSpecifier('==', bare)];
  const isAllowed = (clause: Specifier | string): clause is Specifier =>
    typeof clause !== 'string' && !['~=', '!=', '==='].includes(clause.operator);
  if (specifiers.length > 0 && specifiers.every(isAllowed)) return specifiers;
  return scanner.fail('a version, or a range of >=, >, <, <= and ==', start);
}

/** packageurl-js decodes qualifiers twice, which loses a `%`. So they are read here. */
function scanQualifiers(scanner: Scanner): [key: string, value: string][] {
  const pairs: [string, string][] = [];
  do {
    const key = scanner.expect(/[a-z][\w.-]*=/iy, 'KEY=VALUE').slice(0, -1);
    const value = scanner.expect(/[^\s\p{Cc}\p{Cs}&#;]+/uy, 'a value');
    try {
      pairs.push([key.toLowerCase(), decodeURIComponent(value)]);
    } catch {
      scanner.fail('percent-encoded UTF-8', scanner.position - value.length);
    }
  } while (scanner.take(/&/y));
  return pairs;
}

function formatQualifiers(qualifiers: readonly [key: string, value: string][]): string {
  const pairs = qualifiers.map(([key, value]) => `${key}=${encode(value)}`);
  return pairs.length === 0 ? '' : `?${pairs.sort(compareText).join('&')}`;
}

function encode(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')).replaceAll('%2B', '+');
}

/** The path as packageurl-js checks and writes it. */
function normalizedPath(text: string, path: string): string {
  // Some types insist on a version.
  const anyVersion = '@v1.0.0';
  try {
    const purl = library().PackageURL.fromString(`pkg:${path.replaceAll('@', '%40')}${anyVersion}`);
    return purl.toString().slice('pkg:'.length).replace(anyVersion, '');
  } catch (error) {
    throw new ParseError(grammar, text, quoted(messageOf(error).replace(/^Invalid purl: /, '')).slice(1, -1));
  }
}

export function formatExternalRequirement({ id, specifiers, marker }: ExternalRequirement): string {
  const range = formatSpecifiers(specifiers).replace(/^==(?=[^,*]*$)/, '');
  const located = range === '' ? id : id.replace(/(?=[?#]|$)/, () => `@${range}`);
  return marker ? `${located}; ${formatMarker(marker)}` : located;
}
