import type { Call } from './call.js';
import { isKnown, unknownText } from './variables.js';

/** Where the result goes, for the subcommands of `string` that do not name it last. */
const resultPositions = new Map([
  ['CONFIGURE', 2],
  ['FIND', 3],
  ['JOIN', 2],
  ['JSON', 1],
  ['TIMESTAMP', 1],
  ['UUID', 1],
]);

/** The subcommands of the form `string(ACTION input RESULT)`. CMake changes the case of ASCII letters only. */
const conversions = new Map<string, (input: string) => string>([
  ['LENGTH', (input) => (isKnown(input) ? String(Buffer.byteLength(input)) : unknownText)],
  ['STRIP', (input) => input.trim()],
  ['TOLOWER', (input) => input.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())],
  ['TOUPPER', (input) => input.replace(/[a-z]+/g, (letters) => letters.toUpperCase())],
]);

export function stringCommand(call: Call): void {
  const [action = '', first = '', ...rest] = call.words;
  const { variables } = call.session;
  const convert = conversions.get(action);
  if (convert) call.assign(2, convert(first));
  else if (action === 'APPEND') call.assign(1, variables.text(first) + rest.join(''));
  else if (action === 'PREPEND') call.assign(1, rest.join('') + variables.text(first));
  else if (action === 'CONCAT') call.assign(1, rest.join(''));
  else if (action === 'REPLACE') replace(call);
  else if (action === 'REGEX') call.assign(first === 'REPLACE' ? 4 : 3, unknownText);
  else call.assign(/^(MD5|SHA)/.test(action) ? 1 : (resultPositions.get(action) ?? -1), unknownText);
}

function replace({ words, session: { flow, variables } }: Call): void {
  const [, old = '', replacement = '', result = '', ...inputs] = words;
  const parts = old === '' ? [inputs.join('')] : inputs.join('').split(old);
  flow.spendOn({ length: parts.length * replacement.length });
  variables.set(result, isKnown(old) ? parts.join(replacement) : unknownText);
}
