import type { Marker, MarkerComparison } from '../../../standards/types.js';
import { compareVersions } from '../../../standards/version.js';
import { platformValues } from '../platforms.js';
import type { Guard, Variation } from '../types.js';

type Variable = keyof typeof platformValues;

/** On which platforms and Pythons a guard holds. `succeeding` are the variations that can build. */
export function markerOf({ byDefault, reversedBy }: Guard, succeeding: Variation[]): Marker | undefined {
  const terms = (Object.keys(platformValues) as Variable[]).flatMap((variable) => {
    const reversing = valuesOf(reversedBy, variable);
    if (reversing.length === 0) return [];
    const values = [platformValues[variable].usual, ...valuesOf(succeeding, variable)];
    const holds = (value: string): boolean => reversing.includes(value) !== byDefault;
    return variable === 'python_version' ? versionRanges(values, holds) : oneOf(variable, values, holds);
  });
  return joined(byDefault ? 'and' : 'or', terms)[0];
}

function valuesOf(variations: Variation[], variable: Variable): string[] {
  return variations.flatMap((each) =>
    each.kind === 'platform' && each.variable === variable ? [each.value] : [],
  );
}

function comparison(variable: Variable, operator: MarkerComparison['operator'], value: string): Marker {
  return { kind: 'compare', variable, operator, value };
}

/** One marker, or none for no terms. */
function joined(kind: 'and' | 'or', terms: Marker[]): Marker[] {
  return terms.length > 1 ? [{ kind, terms }] : terms;
}

/**
 * A marker for a variable with named values. The last value tried, such as `freebsd14`, represents all the
 * untried ones, so the marker names the values that behave differently from it.
 */
function oneOf(variable: Variable, values: string[], holds: (value: string) => boolean): Marker[] {
  const { usual, others } = platformValues[variable];
  const standIn =
    others.length > 1 && values.includes(others.at(-1) ?? '') ? (others.at(-1) ?? usual) : usual;
  const named = values.filter((value) => holds(value) !== holds(standIn));
  return holds(standIn)
    ? joined(
        'and',
        named.map((value) => comparison(variable, '!=', value)),
      )
    : joined(
        'or',
        named.map((value) => comparison(variable, '==', value)),
      );
}

function versionRanges(values: string[], holds: (value: string) => boolean): Marker[] {
  const versions = values.toSorted(compareVersions);
  const ranges: Marker[][] = [];
  for (const [index, version] of versions.entries()) {
    const previous = versions[index - 1];
    if (previous === undefined) {
      if (holds(version)) ranges.push([]);
    } else if (holds(version) && !holds(previous)) ranges.push([comparison('python_version', '>=', version)]);
    else if (!holds(version) && holds(previous))
      ranges.at(-1)?.push(comparison('python_version', '<', version));
  }
  return joined(
    'or',
    ranges.flatMap((bounds) => joined('and', bounds)),
  );
}
