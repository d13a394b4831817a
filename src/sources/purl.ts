import { PackageURL } from 'packageurl-js';
import { InputError, messageOf } from '../support/errors.js';
import { publicAddress } from './network/address.js';

const example = 'Write it as pkg:pypi/NAME@VERSION.';

/** A PURL as a requirement, with the file and the index that its qualifiers name. */
export function readPurl(text: string): { requirement: string; filename?: string; indexUrl?: string } {
  const { type, namespace, name, version, qualifiers } = parsePurl(text);
  if (type !== 'pypi' || namespace)
    throw new InputError(`${publicAddress(text)} is not a Python release`, example);
  return {
    requirement: version ? `${name}==${version}` : name,
    filename: qualifiers?.file_name,
    indexUrl: qualifiers?.repository_url,
  };
}

function parsePurl(text: string): PackageURL {
  try {
    return PackageURL.fromString(text.replace(/^pkg:/i, 'pkg:'));
  } catch (error) {
    throw new InputError(`${publicAddress(text)} is not a valid PURL (${messageOf(error)})`, example);
  }
}
