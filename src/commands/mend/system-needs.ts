import { systemNames } from '../../ecosystems/system-names.js';
import { logRules } from '../../logs/rules.js';
import type { Problem } from '../../logs/types.js';
import { idOfClue } from '../../needs/catalogue.js';
import { catalogueIdOf } from '../../needs/identify.js';
import { isCompilerId, nameOfId } from '../../needs/ids.js';
import { pythonSupplierOf } from '../../needs/provided.js';
import type { ClueKind } from '../../needs/types.js';
import { lookUp } from '../../support/collections.js';
import { lessonFrom } from './evidence.js';
import { purposeOf, whoNeeds } from './purpose.js';
import { addRequirement } from './python-needs.js';
import type { Lesson, MendContext } from './types.js';

/** Adds the library or tool that a clue in the log points to, if the catalogue or the repository has it. */
export function addNeed(
  kind: ClueKind,
  problem: Problem,
  context: MendContext,
  knownId?: string,
): Lesson | undefined {
  const { plan, mappings } = context;
  const clue = { kind, name: problem.name };
  const supplier = kind === 'program' ? undefined : pythonSupplierOf(clue);
  if (supplier) return addRequirement([supplier], problem, context);

  const purpose = purposeOf(problem, plan);
  const catalogued = knownId ?? lookUp(logRules().compilers, clue.name) ?? catalogueIdOf(clue);
  const id = catalogued ?? idOfClue(clue);
  const isTool = kind === 'program' || isCompilerId(id);
  const role = purpose === 'build' ? (isTool ? 'build' : 'host') : 'run';
  const { packages } = systemNames(plan.ecosystem.id, mappings).packagesFor({ id, role, pkgconfig: [] });
  const isKnown = catalogued !== undefined || packages.every((name) => plan.repository.find(name));
  if (packages.length === 0 || !isKnown) return undefined;
  const keys = purpose === 'test' ? { 'test-needs': [id] } : { needs: { [role]: [id] } };
  return lessonFrom(problem, `${whoNeeds[purpose]} ${nameOfId(id)} (${packages.join(', ')})`, keys);
}
