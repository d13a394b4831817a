import type { Project } from '../project/types.js';
import { allMarkers } from '../standards/markers.js';
import { normalizeName } from '../standards/names.js';
import type { Requirement } from '../standards/types.js';
import { lookUp, sortedUnique } from '../support/collections.js';
import { UsageError } from '../support/errors.js';
import { bestOf } from '../support/facts.js';
import { didYouMean } from '../support/nearest.js';

const developerExtra =
  /(^|-)(tests?|testing|dev|devel|develop|development|docs?|documentation|lint|linting|typing|types?|typecheck|mypy|check|cov|cover|coverage|bench|benchmarks?|ci|release|build|source|sdist|enabler|style|quality|qa|format|tox|nox|pep8|flake8|pytest|examples?|maintainer|contrib)\d*($|-)/;

/** The extras meant for users, and the chosen ones. An extra that names the project's own extras is expanded. */
export function extrasOf(project: Project, chosen: readonly string[]): Record<string, Requirement[]> {
  const declared = bestOf(project.requires.extras) ?? {};
  const names = sortedUnique(Object.keys(declared)).filter(
    (name) => chosen.includes(name) || !developerExtra.test(name),
  );
  return Object.fromEntries(
    names.map((name) => [name, withOwnExtras(project, lookUp(declared, name) ?? [], new Set([name]))]),
  );
}

/** Replaces requirements on the project itself, such as `demo[speed]`, with what those extras hold. */
export function withOwnExtras(
  project: Project,
  requirements: readonly Requirement[],
  seen = new Set<string>(),
): Requirement[] {
  const declared = bestOf(project.requires.extras) ?? {};
  return requirements.flatMap((requirement) => {
    if (normalizeName(requirement.name) !== normalizeName(project.name)) return [requirement];
    return requirement.extras.flatMap((extra) => {
      if (seen.has(extra)) return [];
      const inner = withOwnExtras(project, lookUp(declared, extra) ?? [], seen.add(extra));
      return inner.map((item) => ({ ...item, marker: allMarkers(requirement.marker, item.marker) }));
    });
  });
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
