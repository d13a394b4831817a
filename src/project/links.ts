import type { Links } from './types.js';

/** Labels in the normal form of PEP 753, the likeliest first. */
const labels: [keyof Links, RegExp][] = [
  ['homepage', /^(?:home(?:page)?|web(?:site|page)?|projectpage|url)$/],
  ['issues', /issue|bug|tracker/],
  ['changelog', /change|whatsnew|history|releasenotes|^news$/],
  ['documentation', /^(?:docs?|documentation)(?:rtd|stable|latest)?$/],
  [
    'repository',
    /^(?:source|sources|sourcecode|repo|repository|code|git|github|githubrepo|gitlab|coderepository|vcs)$/,
  ],
];

const forge =
  /^https?:\/\/(?:www\.)?((?:github\.com|gitlab\.com|codeberg\.org|bitbucket\.org)\/(?!sponsors\/|orgs\/)[\w.-]+\/[\w.-]+)/;

export function linksFrom(urls: readonly [label: string, url: string][]): Links {
  const links: Links = {};
  const usable = urls.flatMap(([label, text]) => {
    const url = webAddress(text);
    return url ? [{ label: label.toLowerCase().replace(/[^a-z]/g, ''), url }] : [];
  });
  for (const { label, url } of usable) {
    const kind = labels.find(([, pattern]) => pattern.test(label))?.[0];
    if (kind) links[kind] ??= url;
  }
  const onForge = [links.homepage, links.issues, ...usable.map(({ url }) => url)]
    .map((url) => url?.match(forge)?.[1])
    .find((place) => place !== undefined);
  if (onForge) links.repository ??= `https://${onForge.replace(/\.git$/, '')}`;
  const homepage = links.homepage ?? links.repository ?? links.documentation;
  return homepage ? { ...links, homepage } : links;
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
