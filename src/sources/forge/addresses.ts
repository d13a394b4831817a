import { lookUp } from '../../support/collections.js';
import { publicAddress, unescaped } from '../network/address.js';
import { archiveEnding } from '../source.js';
import type { ForgeSource } from '../types.js';
import { isCommit, versionInTag } from './tags.js';

type Forge = Exclude<ForgeSource['kind'], 'git'>;

export const forgeHosts: Record<Forge, string> = {
  github: 'github.com',
  gitlab: 'gitlab.com',
  codeberg: 'codeberg.org',
};

export function forgeAt({ hostname }: URL): Forge | undefined {
  const forges = Object.keys(forgeHosts) as Forge[];
  return forges.find((forge) => forgeHosts[forge] === hostname.replace(/^www\./, ''));
}

export function archiveAddress(forge: Forge, repository: string, tag: string): string {
  const path = tag.split('/').map(encodeURIComponent).join('/');
  if (forge === 'gitlab')
    return `${repository}/-/archive/${path}/${encodeURIComponent(topFolderOf(forge, repository, tag))}.tar.gz`;
  // On GitHub, a branch of the same name would otherwise be in the way.
  return `${repository}/archive/${forge === 'github' && !isCommit(tag) ? 'refs/tags/' : ''}${path}.tar.gz`;
}

/** How each forge names the folder in its archives. */
export function topFolderOf(forge: ForgeSource['kind'], repository: string, tag: string): string {
  const name = unescaped(repository.slice(repository.lastIndexOf('/') + 1)).replace(/\.git$/, '');
  if (forge === 'codeberg') return name;
  return `${name}-${forge === 'gitlab' ? tag : tag.replace(/^v(?=\d)/, '')}`.replace(/[^\w.-]+/g, '-');
}

/** The tag that an archive's address stands for. Other servers run the same software, so the path counts, not the host. */
export function forgeOfArchive(url: URL, topFolder: string | undefined): ForgeSource | undefined {
  const archiveUrl = publicAddress(url);
  const source = (kind: Forge, repository: string, written: string): ForgeSource => {
    const tag = unescaped(written).replace(/^refs\/(?:tags|heads)\//, '');
    return { kind, repository, tag, ...versionInTag(tag), archiveUrl };
  };
  const download = /^https:\/\/codeload\.github\.com(\/[^/]+\/[^/]+)\/(?:tar\.gz|zip)\/(.+)$/.exec(
    archiveUrl,
  );
  if (download) return source('github', `https://${forgeHosts.github}${download[1]}`, download[2] ?? '');
  if (!archiveEnding.test(archiveUrl)) return undefined;

  const stem = archiveUrl.replace(archiveEnding, '');
  const gitlab = /^(https?:\/\/.+?)\/-\/archive\/(.+)\/[^/]+$/.exec(stem);
  if (gitlab) return source('gitlab', gitlab[1] ?? '', gitlab[2] ?? '');

  const [, repository, rest] = /^(https?:\/\/[^/]+(?:\/[^/]+){2,}?)\/archive\/(.+)$/.exec(stem) ?? [];
  if (!repository || !rest) return undefined;
  // GitHub lets a file name of one's choice follow the tag, as Fedora's specs use it.
  const withoutFilename = rest.replace(/\/[^/]+$/, '');
  const readings = [
    source('github', repository, rest),
    source('codeberg', repository, rest),
    source('github', repository, withoutFilename),
  ];
  const known = forgeAt(url);
  const ours = readings.filter(({ kind }) => kind === (known ?? kind));
  const fitting = ours.find(
    ({ kind, tag }) => topFolderOf(kind, repository, tag).toLowerCase() === topFolder?.toLowerCase(),
  );
  // Any site may have a folder named archive, so an unknown one must show another sign.
  return fitting ?? (known || rest.startsWith('refs/tags/') ? ours[0] : undefined);
}

export function forgeOfPurlType(type: string): Forge | undefined {
  return lookUp(forgeHosts, type) === undefined ? undefined : (type as Forge);
}
