import { treePath } from '../../sources/paths.js';
import { parseIni } from '../../standards/ini.js';
import { perTree } from '../shared/run.js';
import { truth } from '../shared/truth.js';
import type { BuildVariation, Search, Truth } from '../shared/types.js';
import type { Call, Place } from './call.js';
import { installUnknown } from './installs.js';
import { is, printed, truthOf, usage, type Value } from './values.js';

/** What a `.wrap` file says: where the subproject lies once it is fetched, and what it stands in for. */
interface Wrap {
  name: string;
  folder: string;
  provides: string[];
}

const wrapsOfTree = perTree<Wrap[]>();

function wrapsOf({ tree, project }: Place): Wrap[] {
  return wrapsOfTree(tree, project.subprojectFolder, () =>
    tree
      .list(project.subprojectFolder)
      .filter((file) => file.endsWith('.wrap'))
      .map((file) => {
        const name = file.slice(0, -'.wrap'.length);
        const { sections } = parseIni(tree.text(treePath(project.subprojectFolder, file)) ?? '');
        const provide = sections.get('provide');
        const listed = provide?.get('dependency_names')?.value.split(/[\s,]+/) ?? [];
        const folder = [...sections.values()][0]?.get('directory')?.value ?? name;
        return { name, folder, provides: [name, ...(provide?.keys() ?? []), ...listed] };
      }),
  );
}

/** The folder of a subproject whose sources the release ships. */
function shippedFolder(place: Place, name: string): string | undefined {
  const folder = wrapsOf(place).find((wrap) => wrap.name === name)?.folder ?? name;
  const path = treePath(place.project.subprojectFolder, folder);
  return place.tree.isFolder(path) && place.tree.list(path).length > 0 ? path : undefined;
}

/** `key=value` strings from a list or a dictionary. */
export function defaultOptions(call: Call): string[] {
  const given = call.named.get('default_options');
  if (!is(given, 'dictionary')) return call.texts('default_options');
  return [...given.entries].map(([name, value]) => `${name}=${printed(value) ?? ''}`);
}

export function subproject(call: Call): Value {
  const { place } = call;
  const name = call.text(0);
  if (name === undefined) return installUnknown(call);
  const path = shippedFolder(place, name);
  const prefix = `${name}:`;
  place.flow.record(place.run.subprojects, { name, ...(path === undefined ? {} : { path }), ...call.effect });
  if (path !== undefined && place.flow.isDefault && !place.flow.get(prefix)) {
    place.flow.set(prefix, name);
    place.options.choose(defaultOptions(call), prefix);
    place.enter({ root: path, prefix, subprojectFolder: place.project.subprojectFolder, flags: [] }, path);
  }
  return { kind: 'subproject', name: prefix };
}

export function dependency(call: Call): Value {
  const names = call.texts().filter((name) => name !== '');
  if (call.text(0) === '') return usage({ found: truth(false) });
  const search = searchFor(call, call.text('method') === 'cmake' ? 'cmake' : 'pkgconfig', names);
  const wrap = wrapsOf(call.place).find(({ provides }) => names.some((name) => provides.includes(name)));
  const standIn = call.texts('fallback')[0] ?? wrap?.name;
  const shipped = shippedFolder(call.place, standIn ?? names[0] ?? '.none');
  if (shipped !== undefined) search.fallback = shipped;
  // A named fallback is used even for an optional search, and it would be downloaded.
  if (call.texts('fallback').length > 0) search.required = true;
  return resultOf(call, search);
}

export function findLibrary(call: Call): Value {
  // Folders that only running something would give belong to a Python package, not to the system.
  if (call.items('dirs').includes(null)) return usage();
  return resultOf(call, searchFor(call, 'link', call.texts()));
}

export function findProgram(call: Call): Value {
  const names = call.texts();
  const isScript = names.some((name) => call.place.tree.has(call.pathOf(name) ?? ''));
  return isScript ? usage() : resultOf(call, searchFor(call, 'program', names));
}

/** A mere probe for a header is no need: portable code makes dozens. */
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
  call.place.flow.record(call.place.run.searches, search);
  const switchedOff = search.guard.onlyWith.slice(call.effect.guard.onlyWith.length);
  let found: Truth = search.required ? truth(true) : truth(true, { search });
  if (switchedOff.length > 0) found = truth(false, ...switchedOff);
  const disables = found.value === false && truthOf(call.named.get('disabler')).value;
  return usage({ search, found, ...(disables ? { disables } : {}) });
}
