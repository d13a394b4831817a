import { InputError } from '../support/errors.js';
import { RemoteArchive } from './download.js';
import { forgeOfArchive } from './forge/addresses.js';
import { hashesGivenIn } from './hashing.js';
import { locateLocal } from './local/locate.js';
import { filenameIn, parseAddress, pathOf, publicAddress } from './network/address.js';
import { Client } from './network/client.js';
import type { LocatedRelease, Pin, SourceOptions } from './types.js';

/** An archive or a tag that the user named by its URL. */
export async function locateUrl(text: string, options: SourceOptions, pin?: Pin): Promise<LocatedRelease> {
  if (/^git[+:]/i.test(text)) return (await import('./forge/repository.js')).locateTag(text, options);
  if (/^(?:hg|svn|bzr|ssh)\b/i.test(text) || /\.git(?:@[^/]*)?$/.test(text))
    throw new InputError(
      `${publicAddress(text)} is a repository, not a release`,
      'Write a git repository as git+URL@TAG. Check any other out, and give the folder.',
    );
  const url = parseAddress(text, 'the address of the archive');
  const address = publicAddress(url);
  const { sha256 = pin?.sha256, otherHashes } = hashesGivenIn(url.hash, address);
  if (url.protocol === 'file:' && !url.hash.includes('=')) return locateLocal(pathOf(url), options);
  const file = { filename: filenameIn(url), url, sha256, otherHashes, key: address + url.search };
  const archive = new RemoteArchive(file, new Client(url, options), options);
  const queryNote = {
    code: 'source-query' as const,
    message:
      "The archive's address had a query, which was left out as it may hold a secret. Check that the source address works without it.",
  };
  // GitLab's download links end in this query, which changes nothing.
  const hasQuery = url.search !== '' && url.search !== '?ref_type=tags';
  return {
    sha256,
    extras: [],
    notes: hasQuery ? [queryNote] : [],
    identity: async () => archive.identity(),
    open: async (select) => {
      const opened = await archive.open(select);
      const { origin } = opened;
      if (!origin.url) return opened;
      const forge = origin.kind === 'sdist' ? forgeOfArchive(url, origin.topFolder) : undefined;
      return { ...opened, origin: { ...origin, direct: true, ...(forge && { forge }) } };
    },
    archive: () => archive.content(),
  };
}
