import { compareText, rememberingRecent } from '../support/collections.js';
import { parseWithRepairs, type RepairRule } from './repairs.js';
import { Scanner } from './scanner.js';
import type { Repaired } from './types.js';

/**
 * A PEP 440 version, taken apart. Timestamps in real versions overflow a double, hence bigint.
 * Versions are stored and passed between stages as strings.
 */
export interface Version {
  epoch: bigint;
  release: bigint[];
  pre?: { phase: 'a' | 'b' | 'rc'; number: bigint };
  post?: bigint;
  dev?: bigint;
  /** Normalised: lower case, with dots. */
  local?: string;
}

const versionPattern = new RegExp(
  [
    'v?(?:(?<epoch>\\d+)!)?(?<release>\\d+(?:\\.\\d+)*)',
    '(?:[-_.]?(?<phase>alpha|a|beta|b|preview|pre|c|rc)[-_.]?(?<pre>\\d*))?',
    '(?:-(?<barePost>\\d+)|[-_.]?(?:post|rev|r)[-_.]?(?<post>\\d*))?',
    '(?:[-_.]?dev[-_.]?(?<dev>\\d*))?',
    '(?:\\+(?<local>[a-z0-9]+(?:[-_.][a-z0-9]+)*))?',
  ].join(''),
  'iy',
);

// A version is part of a file name, and longer digit strings make bigint arithmetic slow.
const longestVersion = 255;

/** Undefined if the text is not a PEP 440 version. */
export function tryParseVersion(text: string): Version | undefined {
  const trimmed = text.trim();
  if (trimmed.length > longestVersion) return undefined;
  versionPattern.lastIndex = 0;
  const match = versionPattern.exec(trimmed);
  if (!match?.groups || match[0].length < trimmed.length) return undefined;
  const { epoch = '', release = '', phase, pre = '', barePost, post = barePost, dev, local } = match.groups;
  const version: Version = { epoch: BigInt(epoch), release: release.split('.').map(BigInt) };
  if (phase !== undefined) version.pre = { phase: phaseOf(phase), number: BigInt(pre) };
  if (post !== undefined) version.post = BigInt(post);
  if (dev !== undefined) version.dev = BigInt(dev);
  if (local !== undefined) version.local = local.split(/[-_.]/).map(normalizeLocalPart).join('.');
  return version;
}

export function parseVersion(text: string): Version {
  const version = tryParseVersion(text);
  if (version) return version;
  const scanner = new Scanner(text, { name: 'version', example: '1.4.2 or 2.0rc1' });
  if (text.length > longestVersion) return scanner.fail('the end', longestVersion);
  scanner.expect(versionPattern, 'a number');
  return scanner.fail('the end, or a suffix such as rc1, .post1 or .dev1');
}

function phaseOf(spelling: string): 'a' | 'b' | 'rc' {
  const initial = spelling.charAt(0).toLowerCase();
  return initial === 'a' || initial === 'b' ? initial : 'rc';
}

function normalizeLocalPart(part: string): string {
  return /^\d+$/.test(part) ? String(BigInt(part)) : part.toLowerCase();
}

/** The normal form. */
export function formatVersion({ epoch, release, pre, post, dev, local }: Version): string {
  return [
    epoch === 0n ? '' : `${epoch}!`,
    release.join('.'),
    pre ? `${pre.phase}${pre.number}` : '',
    post === undefined ? '' : `.post${post}`,
    dev === undefined ? '' : `.dev${dev}`,
    local === undefined ? '' : `+${local}`,
  ].join('');
}

// Sorting and range arithmetic compare the same few strings over and over.
const parseAgain = rememberingRecent(parseVersion);

export function asVersion(version: Version | string): Readonly<Version> {
  return typeof version === 'string' ? parseAgain(version) : version;
}

export function isPrerelease(version: Version | string): boolean {
  const { pre, dev } = asVersion(version);
  return pre !== undefined || dev !== undefined;
}

/** Negative if `a` is the older. Strings must be valid versions. */
export function compareVersions(a: Version | string, b: Version | string): number {
  const [left, right] = [asVersion(a), asVersion(b)];
  return (
    compareReleases(left, right) ||
    compareNumbers(suffixKey(left), suffixKey(right)) ||
    compareLocals(left.local?.split('.') ?? [], right.local?.split('.') ?? [])
  );
}

/** Compares the epoch and the release numbers alone. */
export function compareReleases(a: Version, b: Version): number {
  return Number(a.epoch - b.epoch) || compareNumbers(a.release, b.release);
}

function compareNumbers(a: readonly bigint[], b: readonly bigint[]): number {
  for (let i = 0; i < a.length || i < b.length; i++) {
    const [left, right] = [a[i] ?? 0n, b[i] ?? 0n];
    if (left !== right) return left < right ? -1 : 1;
  }
  return 0;
}

const phaseRanks = { dev: 0n, a: 1n, b: 2n, rc: 3n, final: 4n };

/** 1.0.dev1 < 1.0a1.dev1 < 1.0a1 < 1.0 < 1.0.post1.dev1 < 1.0.post1 */
function suffixKey({ pre, post, dev }: Version): bigint[] {
  const phase = pre?.phase ?? (post === undefined && dev !== undefined ? 'dev' : 'final');
  return [phaseRanks[phase], pre?.number ?? 0n, post ?? -1n, dev === undefined ? 1n : 0n, dev ?? 0n];
}

function compareLocals(a: readonly string[], b: readonly string[]): number {
  for (const [i, left] of a.entries()) {
    const right = b[i];
    if (right === undefined) return 1;
    if (left === right) continue;
    const [leftIsNumber, rightIsNumber] = [/^\d+$/.test(left), /^\d+$/.test(right)];
    if (leftIsNumber !== rightIsNumber) return leftIsNumber ? 1 : -1;
    return (leftIsNumber ? left.length - right.length : 0) || compareText(left, right);
  }
  return a.length - b.length;
}

const versionRepairs: RepairRule[] = [
  ['stray-quotes', (text) => text.trim().replace(/^(['"])(.*)\1$/, '$2')],
  ['version-prefix', (text) => text.replace(/^(?:version|release|rel|ver|v|r)[-_. ]*(?=\d)/i, '')],
  ['stray-separator', (text) => text.replace(/([-_.])[-_.]+/g, '$1').replace(/[-_.+]$/, '')],
  [
    'release-separator',
    (text) => text.replace(/^\d+(?:[-_,] ?\d+)+/, (numbers) => numbers.replace(/\D+/g, '.')),
  ],
  ['space-in-version', (text) => text.replace(/[ ~]+/g, '-')],
  ['final-suffix', (text) => text.replace(/[-_.]?(?:final|stable|release|ga)(?:[-_.]?0)?$/i, '')],
  [
    'snapshot-suffix',
    (text) =>
      text.replace(/[-_.]?(?:snapshot|nightly|devel(?:opment)?|dev[-_.]?r(?=\d))[-_.]?(\d*)$/i, '.dev$1'),
  ],
  ['patch-suffix', (text) => text.replace(/(?<=\d)[-_.]?(?:patch|pl|p)[-_.]?(\d+)$/i, '.post$1')],
  // 2013d follows 2013 and precedes 2013e. PEP 440 itself takes a, b and c for pre-releases.
  [
    'letter-suffix',
    (text) => text.replace(/(?<=^[\d.]*\d)[d-z]$/i, (letter) => `.post${Number.parseInt(letter, 36) - 9}`),
  ],
  ['unknown-suffix', suffixAsLocalLabel],
];

function suffixAsLocalLabel(text: string): string {
  const [, known, rest = ''] =
    /^(\d+(?:\.\d+)*(?:[-_.]?(?:alpha|beta|rc|a|b|post|dev)\d*(?![a-z\d]))*)([\w.+-]+)$/i.exec(text) ?? [];
  const label = rest.match(/[a-z\d]+/gi);
  return label ? `${known}+${label.join('.')}` : text;
}

/** The normal form of a version, which may be from before PEP 440. Throws a ParseError if no repair helps. */
export function readVersion(text: string): Repaired<string> {
  return parseWithRepairs(text, (repaired) => formatVersion(parseVersion(repaired)), versionRepairs);
}
