import { type FoundRecipe, openRecipe } from '../../recipes/find.js';
import { planForComparison } from '../../recipes/plans.js';
import type { Span } from '../../recipes/types.js';
import type { Options } from '../../settings/options.js';
import { normalizeName } from '../../standards/names.js';
import type { Note } from '../../support/facts.js';
import { errorOf, type Work } from '../bulk/pool.js';
import { repositoryFor } from '../generate/repository.js';
import { releaseOf, searchOptionsFor } from '../recipe-release.js';
import { placeNotes } from '../update/notes.js';
import { releaseFindings } from './release.js';
import { requirementFindings } from './requirements.js';
import type { CheckResult } from './types.js';

export const work: Work<FoundRecipe, Options, CheckResult> = {
  name: 'check',
  withActivity: (options, onActivity) => ({ ...options, onActivity }),
  process: (found, options) =>
    checkRecipe(found, options).catch((error: unknown) => work.failure(found, error)),
  failure: ({ path, target }, error) => ({
    path,
    target,
    status: 'failed',
    findings: [],
    notes: [],
    error: errorOf(error),
  }),
};

async function checkRecipe(found: FoundRecipe, options: Options): Promise<CheckResult> {
  const recipe = await openRecipe(found);
  const { path, target, facts, draft, folder } = recipe;
  const searchOptions = searchOptionsFor(recipe, options);
  const release = await releaseOf(recipe, searchOptions);
  const plan = planForComparison(release.reading, target, options, await repositoryFor(target, options));

  const accepted = [...(options.accept ?? []), ...plan.overrides.flatMap(({ accept = [] }) => accept)].map(
    normalizeName,
  );
  const isOpen = (...entries: string[]): boolean =>
    !entries.some((entry) => accepted.includes(normalizeName(entry)));
  const all = [
    ...(await requirementFindings(recipe, plan, release, searchOptions)),
    ...(await releaseFindings(recipe, plan, release, searchOptions)),
  ];
  const open = all
    .map(({ subject, ...rest }) => ({ ...rest, accept: `${rest.code}:${subject}` }))
    .filter(({ code, accept }) => isOpen(code, accept));
  const doubts: (Note & { span: Span })[] = [
    ...facts.unread.map(({ what, span }) => ({
      code: 'recipe-unread' as const,
      span,
      message: `Could not follow ${what}, so it was not checked.`,
    })),
    ...plan.notes
      .filter(({ code }) => code.endsWith('requirements-unknown'))
      .map((note) => ({ ...note, span: facts.versionSpan })),
  ];
  return {
    path,
    target,
    status: open.length > 0 ? 'findings' : 'ok',
    project: plan.project.name,
    version: plan.project.version,
    findings: placeNotes(open, draft, folder),
    notes: placeNotes(
      doubts.filter(({ code }) => isOpen(code)),
      draft,
      folder,
    ),
  };
}
