import type { Project } from '../project/types.js';
import { normalizeName } from '../standards/names.js';
import { bestOf } from '../support/facts.js';

export function buildRequirementNames(project: Project): Set<string> {
  return new Set((bestOf(project.requires.build) ?? []).map(({ name }) => normalizeName(name)));
}
