import type { Plan } from '../plan/types.js';
import { InputError, UsageError } from '../support/errors.js';
import { gitIdentity } from './maintainer.js';
import { loadRenderer } from './templates.js';
import type { RecipeContext } from './types.js';

/** The packager's choices that only a target needs. */
export interface RecipeOptions {
  /** `Name <mail>`. */
  maintainer?: string;
  /** The maintainer where the ecosystem's own variables name none; recipegen.toml's goes here. */
  defaultMaintainer?: string;
  githubUser?: string;
  recipeFormat?: 'v0' | 'v1';
  /** A folder of templates that replace ours. */
  templates?: string;
}

// For a folder or a lone file, which has no date of its own: the one that Python's backends give such sdists.
const undatedRelease = 1_580_601_600;

export async function recipeContext(
  target: string,
  plan: Plan,
  earlier: Plan[],
  options: RecipeOptions,
): Promise<RecipeContext> {
  return {
    ...checkRecipeOptions(options),
    date: new Date(1000 * (sourceDateEpoch() ?? plan.origin.timestamp ?? undatedRelease)),
    recipeFormat: options.recipeFormat ?? 'v0',
    earlier,
    render: await loadRenderer(target, options.templates),
  };
}

export function checkRecipeOptions(
  options: RecipeOptions,
): Pick<RecipeContext, 'maintainer' | 'defaultMaintainer' | 'githubUser'> {
  const stored = checkedMaintainer(options.defaultMaintainer);
  return {
    maintainer: checkedMaintainer(options.maintainer),
    defaultMaintainer: () => stored ?? gitIdentity(),
    githubUser: checkedGithubUser(options.githubUser),
  };
}

function checkedMaintainer(maintainer: string | undefined): string | undefined {
  if (maintainer === undefined || /^[^<>\n]+<[^<>\s@]+@[^<>\s]+>$/.test(maintainer.trim()))
    return maintainer?.trim();
  throw new UsageError(
    `the maintainer "${maintainer}" is not a name and an address`,
    'Write it as "Name <mail@host>".',
  );
}

function checkedGithubUser(user: string | undefined): string | undefined {
  const name = user?.trim().replace(/^@/, '');
  if (name === undefined || /^[A-Za-z0-9][\w/-]*$/.test(name)) return name;
  throw new UsageError(
    `"${user}" is not a GitHub user name`,
    'Give the name alone, as in --github-user octocat.',
  );
}

function sourceDateEpoch(): number | undefined {
  const text = process.env.SOURCE_DATE_EPOCH?.trim();
  if (!text) return undefined;
  if (/^\d{1,11}$/.test(text)) return Number(text);
  throw new InputError(`SOURCE_DATE_EPOCH is "${text}", not a number of seconds`, 'Correct it, or unset it.');
}
