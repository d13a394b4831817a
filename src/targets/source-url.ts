import type { Plan } from '../plan/types.js';
import { normalizeName } from '../standards/names.js';
import type { Note } from '../support/facts.js';
import { about } from '../support/shipped.js';
import type { RecipeContext } from './types.js';

export interface SourceAddress {
  /** Not yet escaped for any target. */
  url: string;
  /** The archive's real name; for a folder or a lone file, the name that its sdist will have. */
  filename: string;
  /** The archive's top folder, on the same terms; absent if it has none. */
  topFolder?: string;
  /** `url` is PyPI's own, so a target may use its shorthand for it. */
  onPypi: boolean;
}

/** Where a recipe says that the release lives. A mirror's address appears only when the user asks for it. */
export function sourceUrl(
  { origin, project }: Plan,
  { sourceBase }: Pick<RecipeContext, 'sourceBase'>,
): SourceAddress {
  const isArchive = origin.kind === 'sdist' || origin.kind === 'wheel';
  const standardStem = `${normalizeName(project.name).replaceAll('-', '_')}-${project.version}`;
  const filename = isArchive ? origin.filename : `${standardStem}.tar.gz`;
  const archive = { filename, topFolder: isArchive ? origin.topFolder : standardStem };

  const wantsGivenUrl = sourceBase === 'index' || (origin.direct && sourceBase === undefined);
  if (wantsGivenUrl && origin.url && /^https?:/.test(origin.url))
    return { ...archive, url: origin.url, onPypi: false };

  const base = sourceBase === 'index' ? undefined : sourceBase?.replace(/\/+$/, '');
  // PyPI files a wheel under its Python tag, and an sdist under "source".
  const folder = origin.kind === 'wheel' ? (filename.split('-').at(-3) ?? 'py3') : 'source';
  const name = normalizeName(project.name);
  const path = ['packages', folder, name.charAt(0), name, filename].map(encodePathPart).join('/');
  return { ...archive, url: `${base ?? about().pypi}/${path}`, onPypi: base === undefined };
}

/** The doubt that `--source-base index` leaves when no index was asked. */
export function sourceNotes(plan: Plan, context: Pick<RecipeContext, 'sourceBase'>): Note[] {
  if (context.sourceBase !== 'index' || !sourceUrl(plan, context).onPypi) return [];
  const message =
    'No web address is known for this local release, so the source points at PyPI. Check that it is there.';
  return [{ code: 'source-address', message }];
}

function encodePathPart(part: string): string {
  return encodeURIComponent(part.replace(/\p{Cs}/gu, '')).replace(
    /['()*]/g,
    (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
