import type { Project } from '../project/types.js';
import { forgeOfArchive } from '../sources/forge/addresses.js';
import { isReleaseFilename } from '../sources/index/releases.js';
import { normalizeName } from '../standards/names.js';
import { UsageError } from '../support/errors.js';
import type { Note } from '../support/facts.js';
import { about } from '../support/shipped.js';
import type { Reading, Source } from './types.js';

interface SourceChoices {
  sourceBase?: string;
  /** The archive's whole address, as the packager gave it. */
  sourceUrl?: string;
  /** The recipe can name a repository and a commit in place of an archive. */
  fetchesWithGit?: boolean;
}

interface SourcePlan {
  source: Source;
  notes: Note[];
}

/** No such host can exist, so a recipe that keeps it fails at once. */
const placeholderOrigin = 'https://fixme.invalid';

/** A mirror's address appears in a recipe only when the user asks for it, and none is ever made up. */
export function planSource(reading: Reading, choices: SourceChoices): SourcePlan {
  const { origin, project } = reading;
  const sourceBase = checkedSourceBase(choices.sourceBase);
  const isArchive = origin.kind === 'sdist' || origin.kind === 'wheel';
  const standardStem = `${normalizeName(project.name).replaceAll('-', '_')}-${project.version}`;
  const filename = isArchive ? origin.filename : `${standardStem}.tar.gz`;
  const archive = {
    filename,
    topFolder: isArchive ? origin.topFolder : standardStem,
    isWheel: origin.kind === 'wheel',
    onPypi: false,
  };
  const settled = (url: string, more: Partial<Source> = {}): SourcePlan => ({
    source: { ...archive, url, ...more },
    notes: [],
  });
  const doubtful = (source: Source, message: string): SourcePlan => ({
    source,
    notes: [{ code: 'source-address', message }],
  });
  const unknown = (why: string, forge?: Source['forge']): SourcePlan =>
    doubtful(
      { ...archive, forge, url: `${placeholderOrigin}/${encodePathPart(filename)}` },
      `${why}, so the source address is a placeholder. Give the real one with --source-url.`,
    );

  if (choices.sourceUrl !== undefined) {
    const forge = forgeOfArchive(new URL(choices.sourceUrl), origin.topFolder);
    return settled(choices.sourceUrl, { ...archiveNamedBy(choices.sourceUrl), forge });
  }
  const { forge } = origin;
  if (forge?.archiveUrl !== undefined) return settled(forge.archiveUrl, { forge });
  if (forge) {
    const placeholder = unknown('This git server is not known to serve archives', forge);
    const isPublic = !forge.repository.startsWith('file:');
    return choices.fetchesWithGit && isPublic ? { ...placeholder, notes: [] } : placeholder;
  }
  const isRelease = !isArchive || isReleaseFilename(filename, project.name, project.version);
  const wantsGivenUrl = sourceBase === 'index' || (origin.direct && (sourceBase === undefined || !isRelease));
  if (origin.url && /^https?:/.test(origin.url) && wantsGivenUrl) return settled(origin.url);
  // What an index served has its name there, however odd.
  if (!isRelease && (origin.direct || origin.url === undefined))
    return unknown("This archive's name is not that of a published release");

  const base = sourceBase === 'index' ? undefined : sourceBase?.replace(/\/+$/, '');
  const source = {
    ...archive,
    url: `${base ?? about().pypi}/${pathOnIndex(project, archive)}`,
    onPypi: base === undefined,
  };
  if (sourceBase !== 'index') return { source, notes: [] };
  return doubtful(
    source,
    'No web address is known for this local release, so the source points at PyPI. Check that it is there.',
  );
}

/** Without a link of upstream's, its page on the index, or else the place that it came from. */
export function homepageOf({ name, links }: Project, { url, forge }: Source): string {
  const { origin, pathname } = new URL(url);
  const page = pathname.includes('/packages/') ? `${origin}/project/${normalizeName(name)}/` : `${origin}/`;
  const repository = /^https?:/.test(forge?.repository ?? '') ? forge?.repository : undefined;
  return links.homepage ?? links.repository ?? links.documentation ?? repository ?? page;
}

/** Build tools save a download under the last part of its address. */
function archiveNamedBy(url: string): Partial<Source> {
  const filename = /\/(\w[\w.+-]*\.(?:tar\.\w+|tgz|zip|whl))$/.exec(url)?.[1];
  return filename === undefined ? {} : { filename };
}

/** PyPI files a wheel under its Python tag, and an sdist under "source". */
function pathOnIndex(project: Project, { filename, isWheel }: Pick<Source, 'filename' | 'isWheel'>): string {
  const folder = isWheel ? (filename.split('-').at(-3) ?? 'py3') : 'source';
  const name = normalizeName(project.name);
  return ['packages', folder, name.charAt(0), name, filename].map(encodePathPart).join('/');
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
