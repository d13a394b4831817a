import { InputError } from '../support/errors.js';
import { RemoteArchive } from './download.js';
import { locateLocal } from './local/locate.js';
import { filenameIn, parseAddress, pathOf, publicAddress, sha256InFragment } from './network/address.js';
import { Client } from './network/client.js';
import type { LocatedRelease, Pin, SourceOptions } from './types.js';

/** An archive that the user named by its URL. */
export async function locateUrl(text: string, options: SourceOptions, pin?: Pin): Promise<LocatedRelease> {
  if (/^(?:git|hg|svn|bzr|ssh)\b/i.test(text))
    throw new InputError(
      `${publicAddress(text)} is a repository, not a release`,
      'Check it out, and give the folder.',
    );
  const url = parseAddress(text, 'the address of the archive');
  const address = publicAddress(url);
  const sha256 = sha256InFragment(url.hash);
  if (!sha256 && url.hash.includes('sha256='))
    throw new InputError(`the sha256 after ${address} is not 64 hexadecimal digits`, 'Copy the whole hash.');
  if (url.protocol === 'file:' && !sha256) return locateLocal(pathOf(url), options.limits);
  const file = { filename: filenameIn(url), url, sha256: sha256 ?? pin?.sha256, key: address + url.search };
  const archive = new RemoteArchive(file, new Client(url, options), options);
  const queryNote = {
    code: 'source-query' as const,
    message:
      "The archive's address had a query, which was left out as it may hold a secret. Check that the source address works without it.",
  };
  return {
    sha256: file.sha256,
    extras: [],
    notes: url.search ? [queryNote] : [],
    open: async (select) => {
      const opened = await archive.open(select);
      return opened.origin.url ? { ...opened, origin: { ...opened.origin, direct: true } } : opened;
    },
    archive: () => archive.content(),
  };
}
