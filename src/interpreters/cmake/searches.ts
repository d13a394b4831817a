import { posix } from 'node:path';
import { treePath } from '../../sources/paths.js';
import { isProgramToInstall } from '../shared/programs.js';
import type { Search } from '../shared/types.js';
import type { Call, Handler } from './call.js';
import { isOn } from './conditions.js';
import { isKnown, nonEmptyElementsOf, unknownText, type Variable } from './variables.js';

const searchKeywords =
  /^(NAMES|NAMES_PER_DIR|HINTS|PATHS|PATH_SUFFIXES|DOC|REQUIRED|QUIET|EXACT|CONFIGS?|MODULE|GLOBAL|(OPTIONAL_)?COMPONENTS|IMPORTED_TARGET|NO_\w+|\w*CMAKE_FIND_ROOT_PATH\w*)$/;

/** The commands that search the system for a package, a library, a header or a program. */
export const searchCommands = new Map<string, Handler>([
  ['cpmfindpackage', (call) => recordSearch(call, 'cmake', [call.after('NAME') ?? ''], { required: true })],
  ['execute_process', executeProcess],
  ['find_file', (call) => findFile(call, 'header')],
  ['find_library', (call) => findFile(call, 'link')],
  ['find_package', findPackage],
  ['find_path', (call) => findFile(call, 'header')],
  ['find_program', (call) => findFile(call, 'program')],
  ['pkg_check_modules', checkModules],
  ['pkg_search_module', checkModules],
]);

/** The release's own `NAME.cmake` in one of the module folders. */
export function ownModuleFile(call: Call, name: string): string | undefined {
  const { tree, variables } = call.session;
  return call
    .releasePaths(nonEmptyElementsOf(variables.text('CMAKE_MODULE_PATH')))
    .map((folder) => treePath(folder, `${name}.cmake`))
    .find((path) => tree.has(path));
}

export function recordSearch(
  call: Call,
  kind: Search['kind'],
  names: string[],
  more: Partial<Search> = {},
): Search {
  const knownNames = names.filter((name) => name !== '' && isKnown(name));
  const search = {
    kind,
    names: knownNames,
    required: call.has('REQUIRED'),
    versions: [],
    ...call.effect,
    ...more,
  };
  if (knownNames.length > 0) call.session.flow.record(call.session.run.searches, search);
  return search;
}

function searchResult(search: Search, text = 'TRUE'): Variable {
  return { text, reversedBy: search.required ? [] : [{ search }] };
}

function findPackage(call: Call): void {
  const { variables, run, flow } = call.session;
  const name = call.first;
  if (isOn(variables.text(`CMAKE_DISABLE_FIND_PACKAGE_${name}`))) return;
  const search = recordSearch(call, 'cmake', [name], {
    versions: versionsAskedFor(call),
    components: call.section(call.has('COMPONENTS') ? 'COMPONENTS' : 'REQUIRED', searchKeywords),
  });
  const module = call.has('CONFIG') || call.has('NO_MODULE') ? undefined : ownModuleFile(call, `Find${name}`);
  // An internal variable, which stops a find module that searches for its own package.
  const beingFound = `finding ${name}`;
  if (module && !variables.get(beingFound)) {
    const count = run.searches.length;
    flow.scoped(() => {
      variables.set(beingFound, 'TRUE');
      variables.set(`${name}_FIND_COMPONENTS`, (search.components ?? []).join(';'));
      return call.session.include(module);
    });
    search.through = run.searches.splice(count);
  }
  // If the package has the project's name, the variables with that prefix are the project's own options.
  if (name.toLowerCase() !== variables.text('PROJECT_NAME').toLowerCase())
    variables.packages.add(name.toLowerCase());
  const parts = [
    name,
    name.toUpperCase(),
    ...['C', 'CXX', ...(search.components ?? [])].map((part) => `${name}_${part}`),
  ];
  for (const part of parts) variables.set(`${part}_FOUND`, searchResult(search));
  for (const part of [name, name.toUpperCase()]) setVersion(call, part, search);
}

/** The bounds for `1.2`, `1.2 EXACT`, `1.2...2` or `1.2...<2`. `1.2 EXACT` also accepts 1.2.3. */
function versionsAskedFor(call: Call): string[] {
  const [, least, excluded, most] =
    /^(\d+(?:\.\d+){0,3})(?:\.\.\.(<?)(\d[\d.]*))?$/.exec(call.words[1] ?? '') ?? [];
  if (least === undefined) return [];
  if (call.has('EXACT')) return [`==${least}.*`];
  return [`>=${least}`, ...(most ? [`${excluded || '<='}${most}`] : [])];
}

function setVersion(call: Call, prefix: string, search: Search): void {
  // If the package has the project's name, `NAME_VERSION` is the project's own version.
  if (prefix.toLowerCase() === call.session.variables.text('PROJECT_NAME').toLowerCase()) return;
  for (const ending of ['VERSION', 'VERSION_STRING'])
    call.session.variables.set(`${prefix}_${ending}`, { text: unknownText, versionOf: search });
}

function findFile(call: Call, kind: Search['kind']): void {
  const { variables } = call.session;
  if (isOn(variables.text(call.first))) return;
  const names = call.has('NAMES') ? call.section('NAMES', searchKeywords) : call.words.slice(1, 2);
  const bareNames = kind === 'link' ? names.map((name) => name.replace(/^lib(.+)\.(a|so)$/, '$1')) : names;
  variables.setCached(
    call.first,
    searchResult(recordSearch(call, kind, bareNames), `/found/${posix.basename(bareNames[0] ?? '')}`),
  );
}

function checkModules(call: Call): void {
  const { variables } = call.session;
  const modules = call.words
    .slice(1)
    .filter((word) => !searchKeywords.test(word))
    .join(' ')
    .replace(/ ?([<>=]+) ?/g, '$1')
    .split(' ')
    .map((module) => {
      const [name = ''] = module.split(/[<>=]/, 1);
      return { name, versions: module === name ? [] : [module.slice(name.length)] };
    });
  // With several alternative modules, a version bound on one of them does not bound the library.
  const [only, ...others] = modules;
  const searches =
    call.name === 'pkg_search_module'
      ? [
          recordSearch(
            call,
            'pkgconfig',
            modules.map(({ name }) => name),
            { versions: only && others.length === 0 ? only.versions : [] },
          ),
        ]
      : modules.map(({ name, versions }) => recordSearch(call, 'pkgconfig', [name], { versions }));
  variables.packages.add(call.first.toLowerCase());
  if (searches[0]) variables.set(`${call.first}_FOUND`, searchResult(searches[0]));
  if (searches[0] && searches.length === 1) setVersion(call, call.first, searches[0]);
}

/**
 * Each `COMMAND` is a search for its program, and its results are unknown. CMake goes on if a command fails, so one
 * whose output is captured is taken as a mere question, such as `git describe`, unless its failure is made fatal.
 */
function executeProcess(call: Call): void {
  const required = call.has('COMMAND_ERROR_IS_FATAL') || !call.has('OUTPUT_VARIABLE');
  for (const [index, word] of call.words.entries()) {
    if (call.words[index - 1] === 'COMMAND' && isProgramToInstall(word))
      recordSearch(call, 'program', [word], { required });
  }
  for (const keyword of ['OUTPUT_VARIABLE', 'RESULT_VARIABLE', 'RESULTS_VARIABLE', 'ERROR_VARIABLE']) {
    const name = call.after(keyword);
    if (name) call.session.variables.set(name, unknownText);
  }
}
