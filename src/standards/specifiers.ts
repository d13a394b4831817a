import { parseWithRepairs, type RepairRule } from './repairs.js';
import { attempt, ParseError, Scanner } from './scanner.js';
import type { Repaired, Specifier, VersionOperator } from './types.js';
import {
  asVersion,
  compareReleases,
  compareVersions,
  formatVersion,
  isPrerelease,
  parseVersion,
  readVersion,
  tryParseVersion,
  type Version,
} from './version.js';

export const operatorPattern = /===|==|~=|!=|<=|>=|<|>/y;

/** Versions come out in their normal form. An empty text admits everything. */
export function parseSpecifiers(text: string): Specifier[] {
  const scanner = new Scanner(text.trim(), { name: 'version range', example: '>=1.2,<2' });
  const specifiers = scanSpecifiers(scanner);
  scanner.expectEnd(specifiers.length === 0 ? 'an operator such as >=' : 'a comma and another clause');
  return specifiers;
}

/** specifiers = (operator version (',' operator version)* ','?)? */
export function scanSpecifiers(scanner: Scanner): Specifier[] {
  const specifiers: Specifier[] = [];
  do {
    const operator = scanner.take(operatorPattern) as VersionOperator | undefined;
    if (operator === undefined) break;
    const written = scanner.expect(operator === '===' ? /[!#-&*+\--:<-~]+/y : /[\w.*+!-]+/y, 'a version');
    const specifier = makeSpecifier(operator, written);
    if (typeof specifier === 'string') scanner.fail(specifier, scanner.position - written.length);
    specifiers.push(specifier);
  } while (scanner.take(/,/y));
  return specifiers;
}

/** The clause or, if the operator does not take such a version, what was expected. */
export function makeSpecifier(operator: VersionOperator, written: string): Specifier | string {
  if (operator === '===') return { operator, version: written };
  const wildcard = written.endsWith('.*');
  const version = tryParseVersion(wildcard ? written.slice(0, -2) : written);
  if (!version) return 'a version';
  const matches = operator === '==' || operator === '!=';
  if (wildcard && !matches) return `a version without .* after ${operator}`;
  if (version.local !== undefined && !matches) return `a version without a +label after ${operator}`;
  if (wildcard && (version.pre ?? version.post ?? version.dev ?? version.local) !== undefined)
    return 'only numbers before .*';
  if (operator === '~=' && version.release.length < 2) return 'at least two numbers after ~=';
  return { operator, version: formatVersion(version) + (wildcard ? '.*' : '') };
}

export function formatSpecifiers(specifiers: readonly Specifier[]): string {
  return specifiers.map(({ operator, version }) => operator + version).join(',');
}

/** PEP 440's matching. Whether pre-releases are wanted at all is the caller's choice; see `asksForPrerelease`. */
export function satisfies(version: Version | string, specifiers: readonly Specifier[]): boolean {
  const candidate = asVersion(version);
  return specifiers.every((specifier) => satisfiesClause(candidate, specifier));
}

/** A range that names a pre-release, other than to exclude it, lets pre-releases in. */
export function asksForPrerelease(specifiers: readonly Specifier[]): boolean {
  return specifiers.some(({ operator, version }) => {
    const named = tryParseVersion(version);
    return operator !== '!=' && named !== undefined && isPrerelease(named);
  });
}

function satisfiesClause(candidate: Version, { operator, version }: Specifier): boolean {
  if (operator === '===') return formatVersion(candidate) === version.toLowerCase();
  if (version.endsWith('.*'))
    return startsWith(candidate, parseVersion(version.slice(0, -2))) === (operator === '==');
  const bound = parseVersion(version);
  const order = compareVersions(
    bound.local === undefined ? { ...candidate, local: undefined } : candidate,
    bound,
  );
  switch (operator) {
    case '==':
      return order === 0;
    case '!=':
      return order !== 0;
    case '<=':
      return order <= 0;
    case '>=':
      return order >= 0;
    case '~=':
      return order >= 0 && startsWith(candidate, { ...bound, release: bound.release.slice(0, -1) });
    case '<':
      // <2 shuts out 2's own pre-releases.
      return isPrerelease(bound) ? order < 0 : compareVersions(candidate, { ...bound, dev: 0n }) < 0;
    case '>':
      return order > 0 && !isPostReleaseOf(candidate, bound);
  }
}

function startsWith(candidate: Version, prefix: Version): boolean {
  return (
    compareReleases({ ...candidate, release: candidate.release.slice(0, prefix.release.length) }, prefix) ===
    0
  );
}

function isPostReleaseOf({ epoch, release, pre, post }: Version, base: Version): boolean {
  return post !== undefined && compareVersions({ epoch, release, pre }, base) === 0;
}

function eachClause(rewrite: (operator: string, version: string) => string | undefined): RepairRule[1] {
  return (text) =>
    text.replace(/(===|==|~=|!=|<=|>=|<|>)\s*([\w.*+!-]+)/g, (clause, operator: string, version: string) =>
      typeof makeSpecifier(operator as VersionOperator, version) === 'string'
        ? (rewrite(operator, version) ?? clause)
        : clause,
    );
}

function withoutWildcard(operator: string, version: string): string | undefined {
  if (!version.endsWith('.*')) return undefined;
  const prefix = tryParseVersion(version.slice(0, -2));
  if (!prefix) return undefined;
  if (operator === '<=') return `<${formatVersion(nextRelease(prefix))}`;
  return operator === '~=' ? `==${version}` : operator + version.slice(0, -2);
}

/** The first release that does not start with this one's numbers: 1.3 for 1.2. */
export function nextRelease({ epoch, release }: Version): Version {
  return { epoch, release: release.with(-1, (release.at(-1) ?? 0n) + 1n) };
}

function withStandardVersion(operator: string, version: string): string | undefined {
  // setuptools' old way to say "any release, even a development one".
  if (version === 'dev' && operator.startsWith('>')) return '>=0.dev0';
  const repaired = attempt(() => readVersion(version).value);
  return repaired instanceof ParseError ? undefined : operator + repaired;
}

/** For the text of a range alone, without a name or a marker. */
export const specifierRepairs: readonly RepairRule[] = [
  ['stray-quotes', (text) => text.replace(/['"]/g, '')],
  [
    'misspelt-operator',
    (text) =>
      text
        .replace(/([<>=!~])\s+=/g, '$1=')
        .replace(/=([<>])/g, '$1=')
        .replace(/<>/g, '!=')
        .replace(/~>/g, '~=')
        .replace(/([<>])==/g, '$1=')
        .replace(/(?<![<>=!~])=(?!=)/g, '=='),
  ],
  ['missing-comma', (text) => text.replace(/(?<=[\w*.])\s*(?=[<>]|[=!~]=)/g, ',')],
  ['stray-comma', (text) => text.replace(/,[\s,]*,/g, ',').replace(/^\s*,/, '')],
  ['or-later', (text) => text.replace(/(^|,)\s*(?:>=\s*)?(\d[\d.]*)\+(?=\s*(?:,|$))/g, '$1>=$2')],
  // PEP 345 read a bare version as that release series.
  [
    'missing-operator',
    (text) =>
      text.replace(
        /(^|,)\s*(\d[\w.*]*)/g,
        (_, comma: string, version: string) =>
          `${comma}==${version}${/^[\d.]*\d$/.test(version) ? '.*' : ''}`,
      ),
  ],
  ['any-version', (text) => text.replace(/^\s*(?:[=>]=\s*)?\*\s*$/, '')],
  [
    'misspelt-wildcard',
    eachClause((operator, version) => operator + version.replace(/(?<=\d)(?:\*|(?:\.[*xX])+)$/, '.*')),
  ],
  ['misplaced-wildcard', eachClause(withoutWildcard)],
  [
    'short-compatible-release',
    eachClause((operator, version) =>
      operator === '~=' && /^\d+$/.test(version) ? `~=${version}.0` : undefined,
    ),
  ],
  ['pre-standard-version', eachClause(withStandardVersion)],
  ['misplaced-local-label', eachClause((operator, version) => operator + version.replace(/\+.*/, ''))],
];

/** A range that may be sloppy, such as `>=2.7 !=3.0*`. Throws a ParseError if no repair helps. */
export function readSpecifiers(text: string): Repaired<Specifier[]> {
  return parseWithRepairs(text, parseSpecifiers, [
    ['stray-brackets', (range) => range.replace(/^\s*\((.*)\)\s*$/, '$1')],
    ['line-break', (range) => range.replace(/[^\S \t]/g, ' ')],
    ...specifierRepairs,
  ]);
}
