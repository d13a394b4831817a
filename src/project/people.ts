import { uniqueBy } from '../support/collections.js';
import { oneLine } from '../support/text.js';
import type { Person } from './types.js';

const address = /[\w.+'%=-]{1,64}@[\w\u00c0-\u1fff-]{1,63}(?:\.[\w\u00c0-\u1fff-]{1,63}){1,8}/;

export function person(name: string | undefined, email: string | undefined): Person[] {
  const plain = oneLine(name ?? '').replace(/^["' ]{1,4}|["', ]{1,4}$/g, '');
  const mail = email?.slice(0, 400).match(address)?.[0];
  const named = plain !== '' && plain !== 'UNKNOWN' && plain !== mail;
  return named || mail ? [{ ...(named && { name: plain }), ...(mail && { email: mail }) }] : [];
}

/** From core metadata's pair of fields, either of which may hold a list of `Name <address>`. */
export function peopleFrom(names: string | undefined, emails: string | undefined): Person[] {
  const named = readAddresses(names ?? '');
  const mailed = readAddresses(emails ?? '').filter(({ email }) => email);
  const canPair = named.every(({ email }) => !email) && mailed.every(({ name }) => !name);
  if (!canPair) return uniqueBy([...mailed, ...named], ({ name, email }) => name ?? email ?? '');
  if (named.length === mailed.length) return named.map((one, index) => ({ ...one, ...mailed[index] }));
  // Names that cannot be matched with addresses stay together, as one contact.
  return named.length > 0 ? person(names?.slice(0, 500), mailed[0]?.email) : mailed;
}

export function readAddresses(text: string): Person[] {
  const entries =
    text.slice(0, 4000).match(/(?:"[^"]{0,200}"|,(?= ?(?:Inc|Ltd|LLC|Jr|et al)\b)|[^,;])+/g) ?? [];
  return entries.flatMap((entry) => {
    const email = entry.match(address)?.[0];
    return person(email ? entry.replace(email, '').replace(/[<(] ?[>)]/, '') : entry, email);
  });
}
