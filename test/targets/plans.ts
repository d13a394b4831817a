// For tests that need a plan which no small fixture leads to.

import { recipeFrom } from '../../src/commands/generate/recipe.js';
import { readRelease } from '../../src/commands/read.js';
import type { Options, TargetName } from '../../src/index.js';
import { planSource } from '../../src/plan/source.js';
import type { Plan, SystemPackage } from '../../src/plan/types.js';
import { recipeContext } from '../../src/targets/context.js';
import { loadTarget } from '../../src/targets/registry.js';
import type { Files } from '../helpers/archives.js';
import { demoProject, fixedOptions, sdistOf } from '../helpers/recipes.js';

export async function planFor(target: TargetName, project: Files | string = demoProject(), filename = '') {
  const reading = await readRelease(await sdistOf(project, { filename }), {});
  return (await recipeFrom(target, reading, fixedOptions)).plan;
}

export async function written(target: TargetName, plans: [Plan, ...Plan[]], options: Options = {}) {
  // A test may have changed a plan's origin or compilers, which decide these.
  const [plan, ...earlier] = plans.map((each) => {
    const { source } = planSource(each, { ...fixedOptions, ...options });
    const isPure = each.compilers.length === 0 && (!source.isWheel || source.filename.endsWith('-any.whl'));
    return { ...each, source, isPure };
  });
  const context = await recipeContext(target, plan, earlier, { ...fixedOptions, ...options });
  const recipe = (await loadTarget(target)).write(plan, context);
  return { ...recipe, text: recipe.files[0]?.content ?? '', codes: recipe.notes.map(({ code }) => code) };
}

export function requiring(dependencies: string[], project = '') {
  return demoProject({ project: `dependencies = ${JSON.stringify(dependencies)}\n${project}` });
}

export function systemPackage(
  name: string,
  role: SystemPackage['role'],
  rest: Partial<SystemPackage> = {},
): SystemPackage {
  const need = {
    id: `dep:generic/${name}`,
    role,
    specifiers: [],
    basis: 'found' as const,
    pkgconfig: [],
    evidence: [],
  };
  return { package: name, role, specifiers: [], need, ...rest };
}
