import { defaultLimits, LimitError, type Limits } from '../support/limits.js';
import { quoted } from '../support/text.js';
import { normalizeName } from './names.js';
import { parseWithRepairs, type RepairRule } from './repairs.js';
import { Scanner } from './scanner.js';
import { operatorPattern } from './specifiers.js';
import type { Marker, MarkerComparison, Repaired } from './types.js';

const variablePattern =
  /(?:python_(?:full_)?version|os_name|sys_platform|platform_(?:release|system|version|machine|python_implementation)|implementation_(?:name|version)|extra)\b/y;
const stringPattern = /"[^"\p{Cc}]*"|'[^'\p{Cc}]*'/uy;

export function parseMarker(text: string, limits: Limits = defaultLimits): Marker {
  return scanMarker(new Scanner(text.trim(), { name: 'marker', example: 'python_version < "3.11"' }), limits);
}

/** Reads a marker that runs to the end of the scanner's text. */
export function scanMarker(scanner: Scanner, limits: Limits): Marker {
  let comparisons = 0;
  const refuse = (limit: keyof Limits): never => {
    throw new LimitError(`the marker in ${quoted(scanner.text, 60)}`, limit, limits);
  };

  /** or = and ('or' and)*;  and = term ('and' term)* */
  function alternatives(depth: number): Marker {
    const options: Marker[] = [];
    do {
      const terms = [term(depth)];
      while (scanner.take(/and\b/y)) terms.push(term(depth));
      options.push(joinMarkers('and', terms));
    } while (scanner.take(/or\b/y));
    return joinMarkers('or', options);
  }

  /** term = '(' or ')' | comparison */
  function term(depth: number): Marker {
    if (!scanner.take(/\(/y)) {
      const comparison = scanComparison(scanner);
      // Each word of a list, as in `python_version in "3.9 3.10"`, costs as much as a comparison.
      comparisons += comparison.value.split(/[\s,]+/).length;
      return comparisons > limits['marker-terms'] ? refuse('marker-terms') : comparison;
    }
    if (depth >= limits.nesting) refuse('nesting');
    const inner = alternatives(depth + 1);
    scanner.expect(/\)/y, '"and", "or" or ")"');
    return inner;
  }

  const marker = alternatives(0);
  scanner.expectEnd('"and", "or" or the end');
  return marker;
}

/** comparison = variable operator string | string operator variable */
function scanComparison(scanner: Scanner): MarkerComparison {
  const scanVariable = (): string =>
    scanner.expect(variablePattern, 'a marker variable such as sys_platform');
  const leading = scanner.take(stringPattern);
  const first = leading === undefined ? scanVariable() : undefined;
  const written =
    scanner.take(operatorPattern) ?? scanner.expect(/(?:not[ \t]+)?in\b/y, 'an operator such as == or in');
  const operator = (written.startsWith('not') ? 'not in' : written) as MarkerComparison['operator'];
  const variable = first ?? scanVariable();
  const value = (leading ?? scanner.expect(stringPattern, 'a quoted string')).slice(1, -1);
  return {
    kind: 'compare',
    variable,
    operator,
    value: variable === 'extra' ? normalizeName(value) : value,
    ...(leading !== undefined && { reversed: true }),
  };
}

/** Joins one or more markers, without needless nesting. */
export function joinMarkers(kind: 'and' | 'or', markers: readonly Marker[]): Marker {
  const terms = markers.flatMap((marker) => (marker.kind === kind ? marker.terms : [marker]));
  return terms.length === 1 && terms[0] ? terms[0] : { kind, terms };
}

export function formatMarker(marker: Marker): string {
  if (marker.kind !== 'compare') {
    return marker.terms
      .map((term) => (term.kind === 'compare' ? formatMarker(term) : `(${formatMarker(term)})`))
      .join(` ${marker.kind} `);
  }
  const { variable, operator, value, reversed } = marker;
  const literal = value.includes('"') ? `'${value}'` : `"${value}"`;
  return reversed ? `${literal} ${operator} ${variable}` : `${variable} ${operator} ${literal}`;
}

function outsideStrings(rewrite: (code: string) => string): RepairRule[1] {
  return (text) =>
    text.replace(/("[^"]*"|'[^']*')|[^"']+/g, (part, literal?: string) => literal ?? rewrite(part));
}

export const markerRepairs: readonly RepairRule[] = [
  [
    'old-marker-variable',
    outsideStrings((code) =>
      code
        .replace(/\b(os|sys|platform)\.(?=[a-z])/g, '$1_')
        .replace(/\bpython_implementation\b/g, 'platform_$&'),
    ),
  ],
  [
    'marker-letter-case',
    outsideStrings((code) => code.replace(/\b(?:AND|OR|NOT|IN)\b/g, (word) => word.toLowerCase())),
  ],
  [
    'misspelt-operator',
    outsideStrings((code) => code.replace(/=([<>])/g, '$1=').replace(/(?<![<>=!~])=(?!=)/g, '==')),
  ],
  [
    'second-semicolon',
    (text) => {
      const parts = text.split(';').filter((part) => part.trim() !== '');
      return text.includes(';') ? parts.map((part) => `(${part.trim()})`).join(' and ') : text;
    },
  ],
  [
    'unquoted-marker-value',
    outsideStrings((code) => code.replace(/(?<=\w\s*(?:[=!~<>]=|[<>])\s*)\w[\w.*-]*/g, '"$&"')),
  ],
];

/** A marker that may be sloppy, such as `os.name == nt`. Throws a ParseError if no repair helps. */
export function readMarker(text: string, limits: Limits = defaultLimits): Repaired<Marker> {
  return parseWithRepairs(text, (mended) => parseMarker(mended, limits), markerRepairs);
}
