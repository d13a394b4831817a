import { formatExternalRequirement } from '../../standards/depurl.js';
import { type ExternalTable, isInDependencyGroup } from '../../standards/external.js';
import { allMarkers } from '../../standards/markers.js';
import { namedEntries } from '../../standards/names.js';
import { formatRequirement, parseRequirement } from '../../standards/requirement.js';
import { formatSpecifiers, parseSpecifiers } from '../../standards/specifiers.js';
import type { Marker, Specifier } from '../../standards/types.js';
import { compareText, groupBy } from '../../support/collections.js';
import type { Field, ProjectTable } from './types.js';

export function dependencyFields({ table, tree, checker }: ProjectTable): Field[] {
  const requires = (key: string, value: unknown, extra?: string): Field[] =>
    checker.strings(key, value, (text): Field => {
      const requirement = forExtra(parseRequirement(text, tree.limits), extra);
      return [
        'Requires-Dist',
        formatRequirement({ ...requirement, specifiers: inBackendOrder(requirement.specifiers) }),
      ];
    });
  const python = checker.parsed('project.requires-python', table['requires-python'], parseSpecifiers) ?? [];
  return [
    ['Requires-Python', formatSpecifiers(inBackendOrder(python)) || undefined],
    ...requires('project.dependencies', table.dependencies),
    ...[...namedEntries(checker, 'project.optional-dependencies', table['optional-dependencies'])].flatMap(
      ([extra, { key, value }]): Field[] => [['Provides-Extra', extra], ...requires(key, value, extra)],
    ),
  ];
}

/** PEP 725 puts only the run-time needs into core metadata. */
export function externalFields({ entries, runExtras }: ExternalTable): Field[] {
  const byExtra = groupBy(
    entries.filter((entry) => entry.role === 'run' && !isInDependencyGroup(entry)),
    ({ group }) => group,
  );
  const requires = (extra?: string): Field[] =>
    (byExtra.get(extra) ?? []).map((entry) => [
      'Requires-External-Dep',
      formatExternalRequirement(forExtra(entry, extra)),
    ]);
  return [
    ...requires(),
    ...runExtras.flatMap((extra): Field[] => [['Provides-External-Extra', extra], ...requires(extra)]),
  ];
}

function forExtra<T extends { marker?: Marker }>(requirement: T, extra: string | undefined): T {
  if (extra === undefined) return requirement;
  return {
    ...requirement,
    marker: allMarkers(requirement.marker, {
      kind: 'compare',
      variable: 'extra',
      operator: '==',
      value: extra,
    }),
  };
}

/** Backends sort the clauses of a range, so this output can be compared with a wheel's. */
function inBackendOrder(specifiers: readonly Specifier[]): Specifier[] {
  return specifiers.toSorted((a, b) => compareText(formatSpecifiers([a]), formatSpecifiers([b])));
}
