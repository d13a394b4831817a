import { isCompilerId } from '../../needs/ids.js';
import { impliedNeeds } from '../../needs/implied.js';
import type { Need } from '../../needs/types.js';
import type { NeedChoice } from '../../plan/choose-needs.js';
import type { Project } from '../../project/types.js';
import { formatExternalRequirement } from '../../standards/depurl.js';
import { isInDependencyGroup } from '../../standards/external.js';
import { normalizeName } from '../../standards/names.js';
import type { Role } from '../../standards/types.js';
import { compareText, groupBy, sortedUnique } from '../../support/collections.js';
import { printable } from '../../support/text.js';
import { outerBounds } from './bounds.js';

const keys: [Role, string][] = [
  ['build', 'build-requires'],
  ['host', 'host-requires'],
  ['run', 'dependencies'],
];

/** PEP 725's `[external]` table, as text for a pyproject.toml. */
export function formatExternalTable(project: Project, choices: readonly NeedChoice[]): string {
  const kept = choices.filter(({ included, explicit }) => included || !explicit).map(({ need }) => need);
  const needs = withoutImplied(project, kept).filter(
    ({ evidence }) => evidence.length === 0 || !evidence.every(isInDependencyGroup),
  );
  const required = keys.flatMap(([role, key]) =>
    arrayLines(
      key,
      needs.filter((need) => need.role === role && !need.feature),
    ),
  );
  const optional = keys.flatMap(([role, key]) => {
    const groups = groupBy(
      needs.filter((need) => need.role === role && need.feature),
      groupName,
    );
    const lines = [...groups]
      .sort(([a], [b]) => compareText(a, b))
      .flatMap(([name, members]) => arrayLines(name, members));
    return lines.length > 0 ? ['', `[external.optional-${key}]`, ...lines] : [];
  });
  return `${['[external]', ...required, ...optional, ...dependencyGroupLines(project)].join('\n')}\n`;
}

/** These groups are for developers and are no extras, so they stay as upstream declared them. */
function dependencyGroupLines({ external = [] }: Project): string[] {
  const groups = groupBy(
    external.filter(({ evidence }) => isInDependencyGroup(evidence)),
    ({ group }) => group ?? '',
  );
  const lines = [...groups].flatMap(([name, members]) => arrayLines(name, members));
  return lines.length > 0 ? ['', '[external.dependency-groups]', ...lines] : [];
}

/**
 * Leaves out what reading the table back would supply anyway. A table holds no pkg-config modules, so
 * pkg-config itself stays; and PEP 725 wants every compiler stated, even one that the backend implies.
 */
function withoutImplied(project: Project, needs: Need[]): Need[] {
  const supplied = impliedNeeds(
    project,
    needs.map((need) => ({ ...need, pkgconfig: [] })),
  );
  const isSupplied = ({ id, role, feature, specifiers, basis }: Need): boolean =>
    specifiers.length === 0 &&
    supplied.some(
      (other) =>
        other.id === id &&
        other.role === role &&
        (basis === 'implied' || !other.feature || other.feature.name === feature?.name),
    );
  return needs.filter((need) => isCompilerId(need.id) || !isSupplied(need));
}

/** A feature's name is upstream's text, and a group's must be a valid name. */
function groupName({ feature }: Need): string {
  const words = normalizeName(feature?.name ?? '').match(/[a-z0-9]+/g);
  return words?.join('-') ?? 'optional';
}

function arrayLines(key: string, needs: readonly Pick<Need, 'id' | 'specifiers' | 'marker'>[]): string[] {
  const entries = sortedUnique(
    needs.map(({ id, specifiers, marker }) =>
      formatExternalRequirement({ id, specifiers: outerBounds(specifiers), marker }),
    ),
  );
  return entries.length === 0
    ? []
    : [`${key} = [`, ...entries.map((entry) => `  ${tomlString(entry)},`), ']'];
}

/** For printable text, TOML's escapes are JSON's. */
function tomlString(text: string): string {
  return JSON.stringify(printable(text));
}
