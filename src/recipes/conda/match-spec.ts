import { exactVersion, toRange } from '../../standards/ranges.js';
import type { Specifier, VersionOperator } from '../../standards/types.js';
import { versionSpec } from '../../targets/conda/match-spec.js';
import { clauseOf, isSameRange } from '../bounds.js';
import { allOrNone } from '../certain.js';

/** `name`, `name >=1,<2` or `name 1.* build`. `bounds` runs from the end of the name to the build string. */
export function splitMatchSpec(spec: string): { name: string; bounds: string } | undefined {
  const [heading, name] = /^(?:[\w-]+::)?(\w[\w.+-]*)/.exec(spec) ?? [];
  if (heading === undefined || name === undefined) return undefined;
  const rest = spec.slice(heading.length);
  // A last word is the build string, unless an operator or a comma is waiting for it.
  const bounds = /^(\s*[\d*<>=!~].*[^\s<>=!~,])\s+[^\s<>=!~,]+$/.exec(rest)?.[1] ?? rest;
  return /^(?:\s*[<>=!~]|\s+[\d*]|$)/.test(bounds) ? { name, bounds } : undefined;
}

export function readBounds(bounds: string): Specifier[] | undefined {
  return allOrNone(clausesIn(bounds).map(readClause));
}

function clausesIn(bounds: string): string[] {
  return bounds
    .split(',')
    .map((clause) => clause.trim())
    .filter((clause) => clause !== '' && clause !== '*');
}

function readClause(clause: string): Specifier | undefined {
  const [, operator = '', version = ''] = /^([<>=!~]=|[<>=]?)\s*(.*)$/s.exec(clause) ?? [];
  const series = `${version.replace(/\.?\*$/, '')}.*`;
  // conda-build reads a bare `1.7` as `1.7.*`.
  if (operator === '' || operator === '=') return clauseOf('==', series);
  const isSeries = version.endsWith('*') && /^[=!]/.test(operator);
  return clauseOf(operator as VersionOperator, isSeries ? series : version.replace(/\.\*$/, ''));
}

/** New bounds in the manner of the old: a clause that stays keeps its text, and `1.7` is followed by `1.8`. */
export function respellBounds(old: string, specifiers: readonly Specifier[]): string {
  if (specifiers.length === 0) return '';
  const space = old === '' ? ' ' : (/^\s*/.exec(old)?.[0] ?? '');
  const [, before, after = ''] = /^\s*(=?)\d[\d.]*?(\.?\*)?$/.exec(old) ?? [];
  const series = before === undefined ? undefined : seriesOf(specifiers);
  if (series !== undefined) return `${space}${before}${series}${after}`;

  const written = clausesIn(old);
  const clauses = specifiers.map((specifier) => {
    const same = written.find((clause) => isSameRange(readBounds(clause) ?? [], [specifier]));
    return same ?? versionSpec([specifier]);
  });
  const text = clauses.join(/,\s*/.exec(old)?.[0] ?? ',');
  return (space === '' && /^\d/.test(text) ? ' ' : space) + text;
}

/** `1.8` for `>=1.8,<1.9` or `>=1.8.0,<1.9`; a pin's own version for a pin. */
function seriesOf(specifiers: readonly Specifier[]): string | undefined {
  const [interval = {}] = toRange(specifiers);
  const numbers = interval.lower?.version.split('.') ?? [];
  const prefixes = numbers.map((_, index) => numbers.slice(0, index + 1).join('.'));
  const isSeries = (prefix: string): boolean =>
    /^[\d.]+$/.test(prefix) && isSameRange(specifiers, [{ operator: '==', version: `${prefix}.*` }]);
  return exactVersion(interval) ?? prefixes.find(isSeries);
}
