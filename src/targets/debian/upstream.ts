import type { Plan } from '../../plan/types.js';
import { normalizeName } from '../../standards/names.js';
import { urlWord, yamlUrl } from './escape.js';
import type { WatchView } from './views.js';

const forge = /^https:\/\/(?:github\.com|gitlab\.com|codeberg\.org)\/[\w.-]+\/[\w.-]+/;

export function watchView(plan: Plan): WatchView {
  const { url, onPypi } = plan.source;
  const name = normalizeName(plan.project.name);
  return {
    project: name,
    // uscan would read a bracket as part of a pattern, and @NAME@ as a variable.
    page: onPypi
      ? ''
      : urlWord(url.replace(/[?#].*/s, '').replace(/[^/]*$/, '')).replace(/[()@]/g, percentEncode),
    // Build backends have changed the case and the separators of a file's name over the years.
    stem: `(?i:${name.replaceAll('-', '[-_.]')})`,
    ending: plan.source.isWheel ? '-py[\\d.py]+-none-any\\.whl' : '@ARCHIVE_EXT@',
  };
}

function percentEncode(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}

/** The fields of debian/upstream/metadata (DEP-12) that upstream's links give. */
export function upstreamFields({ project: { links } }: Plan): { name: string; value: string }[] {
  const home = forge.exec(links.repository ?? links.homepage ?? '')?.[0].replace(/\.git$/, '');
  const issues = links.issues ?? (home && `${home}/issues`);
  const takesNew = issues !== undefined && forge.test(issues) && /\/issues\/?$/.test(issues);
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
