import { normalizeName } from '../standards/names.js';
import { readRequirement } from '../standards/requirement.js';
import type { Requirement } from '../standards/types.js';
import { InputError } from '../support/errors.js';
import { quoted } from '../support/text.js';
import { hashesGivenIn } from './hashing.js';
import type { Wanted } from './index/choose.js';

/** A requirement or a PURL: the project to look for, or the address of its release. */
export async function readWanted(
  source: string,
  form: 'purl' | 'requirement',
): Promise<Wanted & { url?: string; indexUrl?: string }> {
  if (form === 'requirement') return wantedBy(source);
  const purl = (await import('./purl.js')).readPurl(source);
  if ('archiveUrl' in purl)
    return {
      name: normalizeName(purl.name),
      specifiers: [],
      extras: [],
      url: purl.archiveUrl + purl.fragment,
    };
  const { requirement, fragment, filename, indexUrl } = purl;
  return { ...wantedBy(requirement), filename, indexUrl, hashes: hashesGivenIn(fragment, requirement) };
}

function wantedBy(requirement: string): Wanted & { url?: string } {
  const { name, extras, specifiers, url } = parse(requirement);
  if (url !== undefined && /^v?\d[\w.!+-]{0,50}$/.test(url))
    throw new InputError(`what follows @ must be a URL, but ${url} is a version`, `Write "${name}==${url}".`);
  return { name: normalizeName(name), extras, specifiers, url };
}

function parse(text: string): Requirement {
  try {
    return readRequirement(text).value;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // What follows an @ may hold a password.
    throw new InputError(
      `${quoted(text.replace(/@.*/s, '@...'))} is not a requirement, a PURL, a URL or a path that exists`,
      'Write a name, with a range if you like, such as lxml or "lxml==5.4.0"; or a path, such as ./project.',
    );
  }
}
