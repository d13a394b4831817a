import type { Compiler } from '../needs/types.js';
import type { Project } from '../project/types.js';
import { normalizeName } from '../standards/names.js';
import { UsageError } from '../support/errors.js';
import type { Note } from '../support/facts.js';
import { about } from '../support/shipped.js';
import type { PlanOptions, Reading, Source } from './types.js';

/** A mirror's address appears in a recipe only when the user asks for it. */
export function planSource(reading: Reading, options: PlanOptions): { source: Source; notes: Note[] } {
  const sourceBase = checkedSourceBase(options.sourceBase);
  const source = sourceOf(reading, sourceBase);
  const message =
    'No web address is known for this local release, so the source points at PyPI. Check that it is there.';
  return {
    source,
    notes: sourceBase === 'index' && source.onPypi ? [{ code: 'source-address', message }] : [],
  };
}

export function homepageOf({ name, links }: Project, { url }: Source): string {
  return (
    links.homepage ??
    links.repository ??
    links.documentation ??
    `${new URL(url).origin}/project/${normalizeName(name)}/`
  );
}

/** A wheel that was built for one platform is compiled, though its recipe needs no compiler. */
export function isPure(compilers: readonly Compiler[], { isWheel, filename }: Source): boolean {
  return compilers.length === 0 && (!isWheel || filename.endsWith('-any.whl'));
}

function sourceOf({ origin, project }: Reading, sourceBase: string | undefined): Source {
  const isArchive = origin.kind === 'sdist' || origin.kind === 'wheel';
  const standardStem = `${normalizeName(project.name).replaceAll('-', '_')}-${project.version}`;
  const filename = isArchive ? origin.filename : `${standardStem}.tar.gz`;
  const archive = {
    filename,
    topFolder: isArchive ? origin.topFolder : standardStem,
    isWheel: origin.kind === 'wheel',
  };

  const wantsGivenUrl = sourceBase === 'index' || (origin.direct && sourceBase === undefined);
  if (wantsGivenUrl && origin.url && /^https?:/.test(origin.url))
    return { ...archive, url: origin.url, onPypi: false };

  const base = sourceBase === 'index' ? undefined : sourceBase?.replace(/\/+$/, '');
  // PyPI files a wheel under its Python tag, and an sdist under "source".
  const folder = archive.isWheel ? (filename.split('-').at(-3) ?? 'py3') : 'source';
  const name = normalizeName(project.name);
  const path = ['packages', folder, name.charAt(0), name, filename].map(encodePathPart).join('/');
  return { ...archive, url: `${base ?? about().pypi}/${path}`, onPypi: base === undefined };
}

/** Credentials and queries are cut off, as the address goes into the recipe. */
export function checkedSourceBase(base: string | undefined): string | undefined {
  if (base === undefined || base.toLowerCase() === 'index') return base?.toLowerCase();
  const url = URL.canParse(base) ? new URL(base) : undefined;
  if (url && /^(https?|ftp):$/.test(url.protocol)) return url.origin + url.pathname;
  throw new UsageError(
    '--source-base is not a web address',
    'Give an https:// address, or the word "index".',
  );
}

function encodePathPart(part: string): string {
  return encodeURIComponent(part.replace(/\p{Cs}/gu, '')).replace(
    /['()*]/g,
    (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
