import { allMarkers } from '../standards/markers.js';
import { normalizeName } from '../standards/names.js';
import type { Requirement } from '../standards/types.js';
import { lookUp } from '../support/collections.js';
import { bestOf } from '../support/facts.js';
import type { Project } from './types.js';

const developerExtra =
  /(^|-)((?:docs?|pep8|unit|py|run)?tests?|testing|dev|devel|develop|development|docs?|documentation|lint|linting|typing|types?|typecheck|mypy|check|cov|cover|coverage|bench|benchmarks?|ci|release|build|source|sdist|enabler|style|quality|qa|format|tox|nox|pep8|flake8|examples?|maintainer|contrib)\d*($|-)/;

/** Whether an extra, by its normalised name, is for those who work on the project rather than for its users. */
export function isDeveloperExtra(name: string): boolean {
  return developerExtra.test(name);
}

/** Replaces requirements on the project itself, such as `demo[speed]`, with what those extras hold. */
export function withOwnExtras(
  project: Pick<Project, 'name' | 'requires'>,
  requirements: readonly Requirement[],
  seen = new Set<string>(),
): Requirement[] {
  const declared = bestOf(project.requires.extras) ?? {};
  const expanded: Requirement[] = [];
  // A stack rather than recursion, since extras may name one another in a chain of any length.
  const pending = requirements.toReversed();
  for (let requirement = pending.pop(); requirement; requirement = pending.pop()) {
    if (normalizeName(requirement.name) !== normalizeName(project.name)) {
      expanded.push(requirement);
      continue;
    }
    const opened = requirement.extras.filter((extra) => !seen.has(extra) && seen.add(extra));
    for (const item of opened.flatMap((extra) => lookUp(declared, extra) ?? []).reverse())
      pending.push({ ...item, marker: allMarkers(requirement.marker, item.marker) });
  }
  return expanded;
}
