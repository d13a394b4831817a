import { isDeveloperExtra, withOwnExtras } from '../project/extras.js';
import type { Project } from '../project/types.js';
import { normalizeName } from '../standards/names.js';
import type { Requirement } from '../standards/types.js';
import { lookUp, sortedUnique } from '../support/collections.js';
import { UsageError } from '../support/errors.js';
import { bestOf } from '../support/facts.js';
import { didYouMean } from '../support/nearest.js';

/** The extras meant for users, and the chosen ones. An extra that names the project's own extras is expanded. */
export function extrasOf(project: Project, chosen: readonly string[]): Record<string, Requirement[]> {
  const declared = bestOf(project.requires.extras) ?? {};
  const names = sortedUnique(Object.keys(declared)).filter(
    (name) => chosen.includes(name) || !isDeveloperExtra(name),
  );
  return Object.fromEntries(
    names.map((name) => [name, withOwnExtras(project, lookUp(declared, name) ?? [], new Set([name]))]),
  );
}

/** The Python extras among those asked for. The rest must be optional groups of `[external]`. */
export function chooseExtras(project: Project, asked: readonly string[]): string[] {
  const extras = Object.keys(bestOf(project.requires.extras) ?? {});
  const groups = (project.external ?? []).flatMap(({ group }) =>
    group === undefined ? [] : [normalizeName(group)],
  );
  const wanted = sortedUnique(asked.map(normalizeName));
  const stray = wanted.find((name) => !extras.includes(name) && !groups.includes(name));
  if (stray !== undefined) {
    throw new UsageError(
      `${project.name} ${project.version} has no extra "${stray}"`,
      didYouMean(stray, sortedUnique([...extras, ...groups])),
    );
  }
  return wanted.filter((name) => extras.includes(name));
}
