import type { Plan } from '../../plan/types.js';
import { normalizeName } from '../../standards/names.js';
import { UsageError } from '../../support/errors.js';
import { crateArchiveInstructions } from '../crate-archive.js';
import { establishedName } from '../portable.js';
import type { Recipe, RecipeContext, Target } from '../types.js';
import { helperNames } from './tidy.js';
import type { FeedstockVariables } from './variables.js';
import { maintainerPlaceholder, viewOf } from './view.js';

export const target: Target = {
  write,
  origArchive: async (plan, archive) => ({
    path: `${packageName(plan)}/${plan.origin.filename.replace(/[^\w.+!-]/g, '_')}`,
    content: archive,
  }),
};

function write(plan: Plan, context: RecipeContext): Recipe {
  const name = packageName(plan);
  const { variables, notes, platforms, patches, helpers } = viewOf(plan, name, context);
  const template = context.recipeFormat === 'v0' ? 'meta.yaml' : 'recipe.yaml';
  const files = [
    { name: template, content: context.render(template, variables) },
    ...patches,
    ...helpers.map((helper) => ({ name: helper, content: context.render(helper, {}) })),
  ];
  if (platforms.length > 0)
    files.push({
      name: 'conda-forge.yml',
      content: context.render('conda-forge.yml', { platforms } satisfies FeedstockVariables),
    });
  const instructions = crateArchiveInstructions(plan);
  if (context.githubUser === undefined) {
    instructions.push(`Replace ${maintainerPlaceholder} under recipe-maintainers, or pass --github-user.`);
  }
  return {
    files: files.map((file) => ({ path: `${name}/${file.name}`, content: file.content })),
    otherPaths: ['meta.yaml', 'recipe.yaml', 'conda-forge.yml', ...helperNames].map(
      (file) => `${name}/${file}`,
    ),
    notes,
    instructions,
  };
}

function packageName(plan: Plan): string {
  const name = plan.name?.toLowerCase() ?? establishedName(plan) ?? normalizeName(plan.project.name);
  if (/^[a-z\d_][a-z\d_.-]*$/.test(name)) return name;
  throw new UsageError(
    `"${name}" cannot be the name of a conda package`,
    'Give --name only letters, digits and "-", "_" or ".".',
  );
}
