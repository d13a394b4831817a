import { PackageURL } from 'packageurl-js';
import { InputError, messageOf } from '../support/errors.js';
import { archiveAddress, forgeHosts, forgeOfPurlType } from './forge/addresses.js';
import { publicAddress } from './network/address.js';

const example = 'Write it as pkg:pypi/NAME@VERSION, or as pkg:github/OWNER/NAME@TAG.';

/** What a PURL names: the archive of a forge's tag, or a requirement with the file and the index of its qualifiers. */
type PurlTarget = { fragment: string } & (
  | { name: string; archiveUrl: string }
  | { requirement: string; filename?: string; indexUrl?: string }
);

export function readPurl(text: string): PurlTarget {
  const { type, namespace, name, version, qualifiers, subpath } = parsePurl(text);
  // `sha256:...,md5:...`, as the fragment of a URL spells it.
  const fragment = `#${qualifiers?.checksum?.replaceAll(':', '=').replaceAll(',', '&') ?? ''}`;
  if (type === 'pypi' && !namespace) {
    const requirement = version ? `${name}==${version}` : name;
    return { requirement, fragment, filename: qualifiers?.file_name, indexUrl: qualifiers?.repository_url };
  }
  const forge = forgeOfPurlType(type);
  if (!forge || !namespace || subpath)
    throw new InputError(`${publicAddress(text)} is not a Python release`, example);
  if (!version) throw new InputError(`${publicAddress(text)} is a repository, but names no tag`, example);
  const given = (qualifiers?.repository_url ?? forgeHosts[forge]).replace(/\/+$/, '');
  const server = given.includes('://') ? given : `https://${given}`;
  const path = `/${namespace}/${name}`;
  const repository = server.toLowerCase().endsWith(path.toLowerCase()) ? server : server + path;
  return { name, archiveUrl: archiveAddress(forge, repository, version), fragment };
}

function parsePurl(text: string): PackageURL {
  try {
    return PackageURL.fromString(text.replace(/^pkg:/i, 'pkg:'));
  } catch (error) {
    throw new InputError(`${publicAddress(text)} is not a valid PURL (${messageOf(error)})`, example);
  }
}
