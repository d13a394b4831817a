import { unique } from '../support/collections.js';
import { defaultLimits, type Limits } from '../support/limits.js';
import { formatMarker, markerRepairs, scanMarker } from './marker-syntax.js';
import { normalizeName } from './names.js';
import { parseWithRepairs, type RepairRule } from './repairs.js';
import { Scanner } from './scanner.js';
import { formatSpecifiers, scanSpecifiers, specifierRepairs } from './specifiers.js';
import type { Repaired, Requirement } from './types.js';

const namePattern = /[A-Za-z0-9](?:[\w.-]*[A-Za-z0-9])?/y;

/** requirement = name extras? ('@' url | '(' specifiers ')' | specifiers) (';' marker)? */
export function parseRequirement(text: string, limits: Limits = defaultLimits): Requirement {
  const scanner = new Scanner(text.trim(), {
    name: 'requirement',
    example: 'name[extra]>=1.2; python_version < "3.11"',
  });
  const name = scanner.expect(namePattern, 'a project name');
  const requirement: Requirement = { name, extras: scanExtras(scanner), specifiers: [] };
  if (scanner.take(/@/y)) {
    requirement.url = scanner.expect(/[^\s\p{Cc}]+/uy, 'a URL');
  } else {
    const bracketed = scanner.take(/\(/y);
    requirement.specifiers = scanSpecifiers(scanner);
    if (bracketed) scanner.expect(/\)/y, 'a version range and ")"');
  }
  if (scanner.take(/;/y)) requirement.marker = scanMarker(scanner, limits);
  scanner.expectEnd(whatMayFollow(requirement));
  return requirement;
}

function whatMayFollow({ url, specifiers }: Requirement): string {
  if (url !== undefined) return 'a space and ";" before a marker';
  return specifiers.length === 0 ? 'an operator such as >=, or ";"' : '"," or ";"';
}

/** extras = '[' (name (',' name)*)? ']' */
function scanExtras(scanner: Scanner): string[] {
  if (!scanner.take(/\[/y) || scanner.take(/]/y)) return [];
  const extras: string[] = [];
  do extras.push(normalizeName(scanner.expect(namePattern, 'the name of an extra')));
  while (scanner.take(/,/y));
  scanner.expect(/]/y, '"," or "]"');
  return unique(extras);
}

export function formatRequirement({ name, extras, specifiers, url, marker }: Requirement): string {
  const head = extras.length === 0 ? name : `${name}[${extras.join(',')}]`;
  if (url !== undefined) return marker ? `${head} @ ${url} ; ${formatMarker(marker)}` : `${head} @ ${url}`;
  return head + formatSpecifiers(specifiers) + (marker ? `; ${formatMarker(marker)}` : '');
}

function inRange([name, rewrite]: RepairRule): RepairRule {
  const parts = /^([\w.-]+(?![\w.-])\s*(?:\[[^\]]*\]\s*)?\(?)(?![\s[]*[@[])([^;)]*)/;
  return [name, (text) => text.replace(parts, (_, head: string, range: string) => head + rewrite(range))];
}

function inMarker([name, rewrite]: RepairRule): RepairRule {
  return [name, (text) => text.replace(/(?<=;).*/, rewrite)];
}

const requirementRepairs: readonly RepairRule[] = [
  [
    'trailing-comment',
    (text) =>
      text
        .replace(/\s#.*/g, '')
        .replace(/^([^@#'":]*)#.*/, '$1')
        .trim(),
  ],
  ['line-break', (text) => text.replace(/\\?[^\S \t]/g, ' ')],
  ['pip-option', (text) => text.replace(/\s\\?\s*--[a-z].*|\s*\\$/, '')],
  ['stray-quotes', (text) => text.replace(/^(['"])(.*)\1,?$/, '$2')],
  [
    'egg-url',
    (text) =>
      text.replace(
        /^(?:-e\s+)?([a-z+]+:\/\/\S*[#&]egg=([A-Za-z0-9][\w.-]*?)(?:-\d[\w.]*)?(\[[\w,-]*\])?(?:[&=<>]\S*)?)(?=\s|$)/,
        '$2$3 @ $1',
      ),
  ],
  ['marker-against-url', (text) => text.replace(/^([^;@]*@\s*\S+); /, '$1 ; ')],
  ['stray-separator', (text) => text.replace(/[\s,;]*[,;]$/, '').replace(/,\s*]/, ']')],
  ['extras-after-range', (text) => text.replace(/^([\w.-]+)(\s*[<>=!~][^[;]*)(\[[^\]]*\])/, '$1$3$2')],
  ['colon-before-marker', (text) => text.replace(/^([^;:@]*):(?=\s*(?:python|sys|os|platform)[_.])/, '$1;')],
  ...markerRepairs.map(inMarker),
  ...specifierRepairs.map(inRange),
];

/** A requirement that may be sloppy, such as `foo>=2.2.* # why`. Throws a ParseError if no repair helps. */
export function readRequirement(text: string, limits: Limits = defaultLimits): Repaired<Requirement> {
  return parseWithRepairs(text.trim(), (repaired) => parseRequirement(repaired, limits), requirementRepairs);
}
