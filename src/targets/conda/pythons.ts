// Requires-Python: a bound for a noarch package, and builds to skip for any other.

import { oldestPython, requiresPython } from '../../plan/python.js';
import type { Plan } from '../../plan/types.js';
import {
  complementRange,
  coversRange,
  intersectRanges,
  type Range,
  toRange,
  toSpecifiers,
  uniteRanges,
} from '../../standards/ranges.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import type { Note } from '../../support/facts.js';
import { globalPythonMin } from './conventions.js';
import { versionSpec } from './match-spec.js';
import { minorsOf, type Selector, selectorOf } from './selectors.js';

function pythonsFrom(version: string): Range {
  return toRange([{ operator: '>=', version }]);
}

function supportedPythons(plan: Plan): Range {
  return intersectRanges([toRange(requiresPython(plan)), pythonsFrom(plan.python)]);
}

export function pythonNotes(plan: Plan): Note[] {
  if (supportedPythons(plan).length > 0) return [];
  const message = `Requires-Python (${formatSpecifiers(requiresPython(plan))}) shuts out ${plan.python} and later, so the recipe ignores it. Check that the release works there, or pass an older --python.`;
  return [{ code: 'python-unsupported', message }];
}

/** `python >={{ python_min }}`, and whatever else upstream's range says of those Pythons. */
export function noarchPython(plan: Plan): string {
  const candidates = pythonsFrom(oldestPython(plan));
  const clauses = (supportedPythons(plan).length > 0 ? requiresPython(plan) : [])
    .flatMap((clause) => (clause.operator === '!=' ? [clause] : toRange([clause]).flatMap(toSpecifiers)))
    .filter((clause) => !coversRange(toRange([clause]), candidates));
  return `python >={{ python_min }}${clauses.length > 0 ? `,${versionSpec(clauses)}` : ''}`;
}

/** The builds to skip: those for a Python of which the release supports no version. */
export function unsupportedPythons(plan: Plan): Selector | undefined {
  const supportedMinors = uniteRanges(
    supportedPythons(plan).map((interval) => {
      const { from = globalPythonMin, below } = minorsOf(interval, globalPythonMin);
      return toRange([
        { operator: '>=', version: from },
        ...(below ? [{ operator: '<', version: below } as const] : []),
      ]);
    }),
  );
  const built = toRange([
    { operator: '>=', version: globalPythonMin },
    { operator: '<', version: '4' },
  ]);
  const skipped = intersectRanges([complementRange(supportedMinors), built]);
  if (supportedMinors.length === 0 || skipped.length === 0) return undefined;
  return selectorOf(
    skipped.map(({ lower, upper }) =>
      minorsOf({ lower, upper: upper?.version === '4' ? undefined : upper }, globalPythonMin),
    ),
  );
}
