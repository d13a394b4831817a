import { matchesName } from '../sources/globs.js';
import { knowledge } from './knowledge.js';
import type { Links } from './types.js';

export function linksFrom(urls: readonly [label: string, url: string][]): Links {
  const links: Links = {};
  const usable = urls.flatMap(([label, text]) => {
    const url = webAddress(text);
    return url ? [{ label: label.toLowerCase().replace(/[^a-z]/g, ''), url }] : [];
  });
  for (const { label, url } of usable) {
    const kind = kindOfLabel(label);
    if (kind) links[kind] ??= url;
  }
  const onForge = [links.homepage, links.issues, ...usable.map(({ url }) => url)]
    .map((url) => url && repositoryOn(url))
    .find((place) => place !== undefined);
  if (onForge) links.repository ??= `https://${onForge.replace(/\.git$/, '')}`;
  const homepage = links.homepage ?? links.repository ?? links.documentation;
  return homepage ? { ...links, homepage } : links;
}

function kindOfLabel(label: string): keyof Links | undefined {
  const labels = Object.entries(knowledge()['link-labels']) as [keyof Links, string[]][];
  return labels.find(([, globs]) => globs.some((glob) => matchesName(glob, label)))?.[0];
}

/** `HOST/OWNER/NAME`, if the address lies in a repository on a forge. */
function repositoryOn(url: string): string | undefined {
  const [, repository, host = ''] =
    /^https?:\/\/(?:www\.)?(([^/]+)\/(?!sponsors\/|orgs\/)[\w.-]+\/[\w.-]+)/.exec(url) ?? [];
  return knowledge().forges.includes(host) ? repository : undefined;
}

function webAddress(text: string): string | undefined {
  const written = text
    .trim()
    .replace(/^git\+/, '')
    .replace(/^(?=www\.|github\.com\/)/, 'https://');
  if (!/^https?:\/\/\S+$/i.test(written) || !URL.canParse(written)) return undefined;
  const url = new URL(written);
  url.username = '';
  url.password = '';
  return url.pathname === '/' && !written.endsWith('/') ? url.href.replace(/\/$/, '') : url.href;
}
