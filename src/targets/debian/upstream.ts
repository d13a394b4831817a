import type { Plan } from '../../plan/types.js';
import { normalizeName } from '../../standards/names.js';
import { urlWord, yamlUrl } from './escape.js';
import type { WatchView } from './views.js';

const forgeRepository = /^https:\/\/(?:github\.com|gitlab\.com|codeberg\.org)\/[\w.-]+\/[\w.-]+/;

export function watchView(plan: Plan): WatchView {
  const name = normalizeName(plan.project.name);
  return {
    project: name,
    page: plan.source.onPypi ? '' : watchAddress(releasesPage(plan)),
    tags: tagsOf(plan),
    // Build backends have changed the case and the separators of a file's name over the years.
    stem: `(?i:${name.replaceAll('-', '[-_.]')})`,
    ending: plan.source.isWheel ? '-py[\\d.py]+-none-any\\.whl' : '@ARCHIVE_EXT@',
  };
}

/** An index keeps each file in a folder of its own, and lists them all on the project's page. */
function releasesPage({ source, origin }: Plan): string {
  const projectPage = source.url === origin.url ? origin.projectPage : undefined;
  return projectPage ?? source.url.replace(/[?#].*/s, '').replace(/[^/]*$/, '');
}

/** uscan asks git for the tags, which works with every forge. A file attached to a release follows its tag too. */
function tagsOf({ source, origin: { forge } }: Plan): WatchView['tags'] {
  const [, attachedTo, attachedPrefix] =
    /^(.*)\/releases\/download\/([^/\d]*)\d[^/]*\/[^/]+$/.exec(source.url) ?? [];
  const repository = forge?.repository ?? attachedTo;
  if (repository === undefined) return false;
  const prefix = forge ? forge.tagPrefix : attachedPrefix;
  return {
    repository: watchAddress(forge?.kind === 'git' ? repository : `${repository}.git`),
    prefix:
      prefix === undefined ? 'v?' : prefix.replace(/[^\w-]/g, (character) => (character === '/' ? '/' : '.')),
  };
}

/** uscan would read a bracket as part of a pattern, and @NAME@ as a variable. */
function watchAddress(url: string): string {
  return urlWord(url).replace(/[()@]/g, percentEncode);
}

function percentEncode(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}

/** The fields of debian/upstream/metadata (DEP-12) that upstream's links give. */
export function upstreamFields({ project: { links } }: Plan): { name: string; value: string }[] {
  const home = forgeRepository.exec(links.repository ?? links.homepage ?? '')?.[0].replace(/\.git$/, '');
  const issues = links.issues ?? (home && `${home}/issues`);
  const takesNew = issues !== undefined && forgeRepository.test(issues) && /\/issues\/?$/.test(issues);
  const fields = {
    'Bug-Database': issues,
    'Bug-Submit': takesNew ? `${issues.replace(/\/$/, '')}/new` : undefined,
    Changelog: links.changelog,
    Documentation: links.documentation,
    Repository: home && `${home}.git`,
    'Repository-Browse': home ?? links.repository,
  };
  return Object.entries(fields).flatMap(([name, url]) => (url ? [{ name, value: yamlUrl(url) }] : []));
}
