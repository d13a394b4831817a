// A recipe gives its oldest Python by a bound, by `python_min`, or by skipping the builds for older ones.

import { minorOf } from '../../plan/python.js';
import { lowerBound } from '../../standards/ranges.js';
import { uniqueBy } from '../../support/collections.js';
import { globalPythonMin } from '../../targets/conda/conventions.js';
import { selectorOf } from '../../targets/conda/selectors.js';
import { isNewer } from '../../targets/portable.js';
import { allOrNone } from '../certain.js';
import { insertLines, isQuoted, marginAt, surroundings, textOf } from '../lines.js';
import { redefine, within } from '../traced.js';
import type { Edit, Edits, Span } from '../types.js';
import type { CondaFacts } from './read.js';
import type { CondaDependency } from './requirements.js';

export function setPythonFloor(facts: CondaFacts, version: string): Edits {
  const { texts, pythons, supportsConditions } = facts;
  const byVariable = pythons.filter(({ span }) => textOf(texts, span).includes('python_min'));
  const bounded = pythons.filter((entry) => !byVariable.includes(entry) && entry.specifiers?.length !== 0);
  const edits = allOrNone([
    byVariable.length > 0 ? raisePythonMin(facts, minorOf(version)) : [],
    ...bounded.map((entry) => raiseBound(entry, version)),
    supportsConditions ? raiseSkip(facts, minorOf(version)) : [],
    // A noarch package without any floor would install on every Python.
    supportsConditions || byVariable.length + bounded.length > 0
      ? []
      : pythons.map(({ span }) => ({ ...span, text: `python >=${version}` })),
  ]);
  return edits && uniqueBy(edits, ({ file, start }) => `${file}:${start}`);
}

function raiseBound({ spec, specifiers, bounds }: CondaDependency, version: string): Edits {
  if (!specifiers) return undefined;
  const floor = lowerBound(specifiers)?.version;
  if (floor === undefined || !isNewer(version, floor)) return [];
  const raised = bounds.replace(/(>=?\s*|^\s*=*)\d+(?:\.\d+)*/, (_, operator: string) =>
    operator.includes('>') ? operator.replace(/>=?/, '>=') + version : operator + minorOf(version),
  );
  return redefine(spec, spec.value.replace(bounds, raised));
}

function raisePythonMin({ texts, document, dialect, versionValue }: CondaFacts, minor: string): Edits {
  const [piece, another] = document.variables.get('python_min') ?? [];
  if (!piece || another || !/^\d+\.\d+$/.test(piece.text)) return undefined;
  if (!isNewer(minor, piece.text)) return [];
  if (piece.origin) {
    // Unquoted, 3.10 would be the number 3.1.
    return [{ ...piece.origin, text: isQuoted(texts, piece.origin) ? minor : `"${minor}"` }];
  }
  const [definition] = versionValue.pieces.flatMap(({ origin, reference }) =>
    reference && origin ? [origin] : [],
  );
  if (dialect === 'v0') {
    const line = `{% set python_min = "${minor}" %}`;
    const top = { file: texts.main, start: 0, end: 0 };
    return [insertLines(texts, definition ?? top, definition ? 'after' : 'before', [line])];
  }
  return (
    definition && [
      insertLines(texts, definition, 'after', [`${marginAt(texts, definition)}python_min: "${minor}"`]),
    ]
  );
}

function raiseSkip({ texts, document, dialect, mainNodes }: CondaFacts, minor: string): Edits {
  const skips = mainNodes.flatMap((node) => document.fieldsAt(node, 'build.skip'));
  const spans = [
    ...skips.map(({ span }) => span),
    ...mainNodes.flatMap((node) => document.valuesAt(node, 'build.skip')).map(({ span }) => span),
  ];
  const floors = spans.flatMap((span) => skippedPythons(texts, surroundings(texts, span).lines, minor));
  if (floors.length > 0) return floors.filter(({ text, ...span }) => text !== textOf(texts, span));
  if (!isNewer(minor, globalPythonMin)) return [];

  const [number] = mainNodes.flatMap((node) => document.fieldsAt(node, 'build.number'));
  const selector = selectorOf([{ below: minor }]);
  if (!number || !selector || skips.length > 0) return undefined;
  const line = dialect === 'v0' ? `skip: true  # [${selector.v0}]` : `skip: ${selector.v1}`;
  return [insertLines(texts, number.span, 'after', [marginAt(texts, number.span) + line])];
}

/** Each `py<39` or `match(python, "<3.9")` on a line, as it reads once `minor` is the floor. */
function skippedPythons(texts: CondaFacts['texts'], line: Span, minor: string): Edit[] {
  const matches = textOf(texts, line).matchAll(/(\bpy\s*|python,\s*["'])<(=?)\s*(\d)(\.?)(\d+)/g);
  return [...matches].map(({ 0: found, 1: subject, 2: orEqual, 3: major, 4: dot = '', 5: rest, index }) => {
    const floor = `${major}.${Number(rest) + (orEqual ? 1 : 0)}`;
    const text = isNewer(minor, floor) ? `${subject}<${minor.replace('.', dot)}` : found;
    return { ...within(line, index, index + found.length), text };
  });
}
