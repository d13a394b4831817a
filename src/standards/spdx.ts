// SPDX licence expressions, as PEP 639 allows them.
import deprecatedExceptions from 'spdx-exceptions/deprecated.json' with { type: 'json' };
import exceptions from 'spdx-exceptions/index.json' with { type: 'json' };
import deprecatedIds from 'spdx-license-ids/deprecated.json' with { type: 'json' };
import currentIds from 'spdx-license-ids/index.json' with { type: 'json' };
import { lazy, unique, uniqueBy } from '../support/collections.js';
import { defaultLimits } from '../support/limits.js';
import { Scanner } from './scanner.js';
import type { Repair, Repaired } from './types.js';

/** `id` ends in `+` for "or any later version". Brackets are kept as a group of one. */
export type LicenseTree =
  | { kind: 'license'; id: string; exception?: string }
  | { kind: 'AND' | 'OR' | 'brackets'; terms: LicenseTree[] };

const byLowerCase = (ids: readonly string[]): Map<string, string> =>
  new Map(ids.map((id) => [id.toLowerCase(), id]));
const licenseIndex = lazy(() => byLowerCase([...currentIds, ...deprecatedIds]));
const exceptionIndex = lazy(() => byLowerCase([...exceptions, ...deprecatedExceptions]));

export const spdxIds: readonly string[] = currentIds;
export const spdxExceptions: readonly string[] = exceptions;

/** Ids and operators may be in any letter case. */
export function parseSpdx(text: string): LicenseTree {
  const scanner = new Scanner(text.replace(/\s/g, ' ').trim(), {
    name: 'SPDX licence expression',
    example: 'MIT, or Apache-2.0 OR BSD-3-Clause',
  });

  /** or = and ('OR' and)*;  and = term ('AND' term)* */
  function joined(kind: 'AND' | 'OR', depth: number): LicenseTree {
    const terms: LicenseTree[] = [];
    do terms.push(kind === 'OR' ? joined('AND', depth) : term(depth));
    while (scanner.take(kind === 'OR' ? /OR(?![\w.-])/iy : /AND(?![\w.-])/iy));
    return terms.length === 1 && terms[0] ? terms[0] : { kind, terms };
  }

  /** term = '(' or ')' | license */
  function term(depth: number): LicenseTree {
    if (depth >= defaultLimits.nesting || !scanner.take(/\(/y)) return scanLicense(scanner);
    const terms = [joined('OR', depth + 1)];
    scanner.expect(/\)/y, 'AND, OR or ")"');
    return { kind: 'brackets', terms };
  }

  const tree = joined('OR', 0);
  scanner.expectEnd('AND, OR, WITH or the end');
  return tree;
}

/** license = (id '+'? | 'LicenseRef-' name) ('WITH' exception)? */
function scanLicense(scanner: Scanner): LicenseTree {
  const scanId = (expected: string, find: (word: string) => string | undefined): string => {
    const word = scanner.expect(/[A-Za-z0-9.-]+(?:\+(?!\w))?/y, expected);
    return find(word) ?? scanner.fail(expected, scanner.position - word.length);
  };
  const id = scanId('an SPDX licence id, or LicenseRef-NAME', (word) => {
    if (/^LicenseRef-[^+]+$/i.test(word)) return word.replace(/^LicenseRef/i, 'LicenseRef');
    const listed = licenseIndex().get(word.replace('+', '').toLowerCase());
    return listed && word.endsWith('+') ? `${listed}+` : listed;
  });
  if (!scanner.take(/WITH(?![\w.-])/iy)) return { kind: 'license', id };
  return {
    kind: 'license',
    id,
    exception: scanId('an SPDX exception id', (word) => exceptionIndex().get(word.toLowerCase())),
  };
}

export function formatSpdx(tree: LicenseTree): string {
  if (tree.kind === 'license') return tree.exception ? `${tree.id} WITH ${tree.exception}` : tree.id;
  const terms = tree.terms.map(formatSpdx);
  return tree.kind === 'brackets' ? `(${terms.join('')})` : terms.join(` ${tree.kind} `);
}

function licensesIn(tree: LicenseTree): Extract<LicenseTree, { kind: 'license' }>[] {
  return tree.kind === 'license' ? [tree] : tree.terms.flatMap(licensesIn);
}

/** The licence ids of a valid expression, in order and without exceptions. */
export function licenseIdsOf(expression: string): string[] {
  return unique(licensesIn(parseSpdx(expression)).map(({ id }) => id));
}

/** The expressions all at once, each term only the first time. `A OR B` and `B OR A` are one term. */
export function allOf(expressions: readonly string[]): string {
  const termsOf = (tree: LicenseTree): LicenseTree[] =>
    tree.kind === 'AND' || tree.kind === 'brackets' ? tree.terms.flatMap(termsOf) : [tree];
  const terms = uniqueBy(expressions.map(parseSpdx).flatMap(termsOf), (term) =>
    (term.kind === 'OR' ? term.terms : [term]).map(formatSpdx).sort().join(),
  );
  const bracketed = (term: LicenseTree): LicenseTree =>
    term.kind === 'OR' && terms.length > 1 ? { kind: 'brackets', terms: [term] } : term;
  return formatSpdx({ kind: 'AND', terms: terms.map(bracketed) });
}

const successors = new Map<string, [id: string, exception?: string]>([
  ['BSD-2-Clause-FreeBSD', ['BSD-2-Clause-Views']],
  ['BSD-2-Clause-NetBSD', ['BSD-2-Clause']],
  ['GPL-2.0-with-GCC-exception', ['GPL-2.0-only', 'GCC-exception-2.0']],
  ['GPL-2.0-with-autoconf-exception', ['GPL-2.0-only', 'Autoconf-exception-2.0']],
  ['GPL-2.0-with-bison-exception', ['GPL-2.0-only', 'Bison-exception-2.2']],
  ['GPL-2.0-with-classpath-exception', ['GPL-2.0-only', 'Classpath-exception-2.0']],
  ['GPL-2.0-with-font-exception', ['GPL-2.0-only', 'Font-exception-2.0']],
  ['GPL-3.0-with-GCC-exception', ['GPL-3.0-only', 'GCC-exception-3.1']],
  ['GPL-3.0-with-autoconf-exception', ['GPL-3.0-only', 'Autoconf-exception-3.0']],
  ['Nunit', ['zlib-acknowledgement']],
  ['StandardML-NJ', ['SMLNJ']],
  ['bzip2-1.0.5', ['bzip2-1.0.6']],
  ['eCos-2.0', ['GPL-2.0-or-later', 'eCos-exception-2.0']],
  ['wxWindows', ['LGPL-2.0-or-later', 'WxWindows-exception-3.1']],
]);

function successorOf(id: string): [id: string, exception?: string] | undefined {
  const [, gnu, later] = /^((?:[AL]?GPL|GFDL)-\d\.\d)(\+?)$/.exec(id) ?? [];
  return gnu ? [`${gnu}-${later ? 'or-later' : 'only'}`] : successors.get(id);
}

/** An expression in its canonical spelling, with deprecated ids replaced. Throws a ParseError if it is not one. */
export function readSpdx(text: string): Repaired<string> {
  const tree = parseSpdx(text);
  const repairs: Repair[] = [];
  for (const license of licensesIn(tree)) {
    const [id, exception] = successorOf(license.id) ?? [];
    if (id === undefined || (exception && license.exception)) continue;
    const before = formatSpdx(license);
    Object.assign(license, { id, exception: exception ?? license.exception });
    repairs.push({ name: 'deprecated-license-id', before, after: formatSpdx(license) });
  }
  return { value: formatSpdx(tree), repairs };
}
