import type { Person } from '../../project/types.js';
import type { Checker } from '../../support/checker.js';
import { quoted } from '../../support/text.js';
import type { Field, ProjectTable } from './types.js';

/** Those with an address go to `Author-email`, and the others to `Author`. */
export function peopleFields({ table, checker }: ProjectTable, key: 'authors' | 'maintainers'): Field[] {
  const people = checker.items(`project.${key}`, table[key], 'an array of tables', (itemKey, item) =>
    checkPerson(itemKey, item, checker),
  );
  const names = people.flatMap(({ name, email }) => (name && !email ? [name] : []));
  const addresses = people.flatMap(({ name, email }) =>
    email ? [name ? `${displayName(name)} <${email}>` : email] : [],
  );
  const field = key === 'authors' ? 'Author' : 'Maintainer';
  return [
    [field, names.join(', ') || undefined],
    [`${field}-email`, addresses.join(', ') || undefined],
  ];
}

function checkPerson(key: string, value: unknown, checker: Checker): Person | undefined {
  const person = checker.table(key, value);
  if (!person) return undefined;
  checker.onlyKeys(key, person, ['name', 'email'], 'error');
  if (!('name' in person || 'email' in person))
    checker.error(key, 'expected the key name or email, found neither');
  const name = checker.string(`${key}.name`, person.name);
  const email = checker.string(`${key}.email`, person.email);
  if (email && !/^[^\s@<>,]+@[^\s@<>,]+$/.test(email))
    checker.warn(`${key}.email`, `expected one email address, found ${quoted(email)}`);
  return { name, email };
}

/** RFC 5322 wants quotes around a name with punctuation. */
function displayName(name: string): string {
  return /[()<>[\]:;@\\,."]/.test(name) ? `"${name.replace(/["\\]/g, '\\$&')}"` : name;
}
