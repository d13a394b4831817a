import { isProgramToInstall } from '../shared/programs.js';
import { truth } from '../shared/truth.js';
import type { BuildVariation, Search, Truth } from '../shared/types.js';
import type { Call } from './call.js';
import { shippedFolder, wrapsOf } from './subprojects.js';
import { is, textOf, truthOf, usage, type Value } from './values.js';

export function dependency(call: Call): Value {
  const names = call.texts().filter((name) => name !== '');
  if (call.text(0) === '') return usage({ found: truth(false) });
  const search = searchFor(call, call.text('method') === 'cmake' ? 'cmake' : 'pkgconfig', names);
  const wrap = wrapsOf(call.context).find(({ provides }) => names.some((name) => provides.includes(name)));
  const standIn = call.texts('fallback')[0] ?? wrap?.name;
  const shipped = shippedFolder(call.context, standIn ?? names[0] ?? '.none');
  if (shipped !== undefined) search.fallback = shipped;
  // If an optional search fails, Meson still uses a named fallback and may download it. So the library counts as
  // required.
  if (call.texts('fallback').length > 0) search.required = true;
  return resultOf(call, search);
}

export function findLibrary(call: Call): Value {
  // Search folders that are computed by running a program belong to a Python package, not to the system.
  if (call.items('dirs').includes(null)) return usage();
  return resultOf(call, searchFor(call, 'link', call.texts()));
}

export function findProgram(call: Call): Value {
  const names = call.texts();
  const isScript = names.some((name) => call.context.tree.has(call.releasePath(name) ?? ''));
  return isScript ? usage() : resultOf(call, searchFor(call, 'program', names));
}

/**
 * Only a check with `required: true` is recorded. Portable code checks for dozens of headers that it can do
 * without.
 */
export function requireHeader(call: Call): void {
  if (truthOf(call.named.get('required')).value)
    resultOf(call, searchFor(call, 'header', call.texts().slice(0, 1)));
}

function searchFor(call: Call, kind: Search['kind'], names: string[]): Search {
  const { guard, evidence } = call.effect;
  const search: Search = { kind, names, required: true, versions: call.texts('version'), guard, evidence };
  const required = call.named.get('required');
  if (is(required, 'feature')) {
    const { option, value } = required;
    const variation: BuildVariation = {
      option,
      value,
      flipped: value === 'disabled' ? 'enabled' : 'disabled',
    };
    search.required = value !== 'auto';
    search.guard =
      value === 'disabled'
        ? { ...guard, onlyWith: [...guard.onlyWith, variation] }
        : { ...guard, reversedBy: [...guard.reversedBy, variation] };
  } else if (required !== undefined) {
    search.required = truthOf(required).value === true;
  }
  return search;
}

function resultOf(call: Call, search: Search): Value {
  if (search.names.length === 0) return usage({ found: truth(undefined) });
  call.context.flow.record(call.context.run.searches, search);
  const switchedOff = search.guard.onlyWith.slice(call.effect.guard.onlyWith.length);
  let found: Truth = search.required ? truth(true) : truth(true, { search });
  if (switchedOff.length > 0) found = truth(false, ...switchedOff);
  const disables = found.value === false && truthOf(call.named.get('disabler')).value;
  return usage({ search, found, ...(disables ? { disables } : {}) });
}

/** `run_command('npm', ...)` stops the build if the program is missing, just as `find_program` does. */
export function runCommand(call: Call): Value {
  const name = textOf(call.items()[0]);
  if (name !== undefined && isProgramToInstall(name) && !call.context.tree.has(call.releasePath(name) ?? ''))
    resultOf(call, searchFor(call, 'program', [name]));
  return null;
}
