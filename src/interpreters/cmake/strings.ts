import type { Call } from './call.js';
import { isKnown, unknownText } from './variables.js';

/** Where the result goes, for the subcommands of `string` that do not name it last. */
const resultPositions = new Map([
  ['CONFIGURE', 2],
  ['FIND', 3],
  ['JSON', 1],
  ['TIMESTAMP', 1],
  ['UUID', 1],
]);

export function stringCommand(call: Call): void {
  const [action = '', a = '', b = '', c = '', ...rest] = call.words;
  const { variables, flow } = call.session;
  const inputs = call.words.slice(2).join('');
  if (action === 'TOUPPER')
    call.assign(
      2,
      a.replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
    );
  else if (action === 'TOLOWER')
    call.assign(
      2,
      a.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
    );
  else if (action === 'STRIP') call.assign(2, a.trim());
  else if (action === 'LENGTH') call.assign(2, isKnown(a) ? String(Buffer.byteLength(a)) : unknownText);
  else if (action === 'APPEND') call.assign(1, variables.text(a) + inputs);
  else if (action === 'PREPEND') call.assign(1, inputs + variables.text(a));
  else if (action === 'CONCAT') call.assign(1, inputs);
  else if (action === 'REPLACE') {
    const parts = a === '' ? [rest.join('')] : rest.join('').split(a);
    flow.spendOn({ length: parts.length * b.length });
    variables.set(c, isKnown(a) ? parts.join(b) : unknownText);
  } else if (action === 'REGEX') call.assign(a === 'REPLACE' ? 4 : 3, unknownText);
  else if (action === 'JOIN') call.assign(2, unknownText);
  else call.assign(/^(MD5|SHA)/.test(action) ? 1 : (resultPositions.get(action) ?? -1), unknownText);
}
