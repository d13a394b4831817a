import { allMarkers } from '../standards/markers.js';
import { normalizeName } from '../standards/names.js';
import type { Requirement } from '../standards/types.js';
import { lookUp } from '../support/collections.js';
import { bestOf } from '../support/facts.js';
import { knowledge } from './knowledge.js';
import type { Project } from './types.js';

/** Whether an extra, by its normalised name, is for those who work on the project rather than for its users. */
export function isDeveloperExtra(name: string): boolean {
  const words = name.split('-').flatMap((word) => [word, word.replace(/\d{1,4}$/, '')]);
  return words.some((word) => knowledge()['developer-extras'].includes(word));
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
