import { posix } from 'node:path';
import { treePath } from '../../sources/paths.js';
import type { Search } from '../shared/types.js';
import type { Call, Handler } from './call.js';
import { isOn } from './conditions.js';
import { isKnown, itemsOf, unknownText, type Variable } from './variables.js';

const searchKeywords =
  /^(NAMES|NAMES_PER_DIR|HINTS|PATHS|PATH_SUFFIXES|DOC|REQUIRED|QUIET|EXACT|CONFIGS?|MODULE|GLOBAL|(OPTIONAL_)?COMPONENTS|IMPORTED_TARGET|NO_\w+|\w*CMAKE_FIND_ROOT_PATH\w*)$/;

/** The commands that look for something outside the release: on the system, or on the network. */
export const searchCommands = new Map<string, Handler>([
  ['cpmaddpackage', cpmPackage],
  ['cpmfindpackage', (call) => record(call, 'cmake', [call.after('NAME') ?? ''], { required: true })],
  ['externalproject_add', (call) => fetch(call, call)],
  ['fetchcontent_declare', (call) => call.session.declaredContent.set(call.first.toLowerCase(), call)],
  ['fetchcontent_makeavailable', makeAvailable],
  [
    'fetchcontent_populate',
    (call) => fetch(call, call.session.declaredContent.get(call.first.toLowerCase()) ?? call),
  ],
  ['find_file', (call) => findFile(call, 'header')],
  ['find_library', (call) => findFile(call, 'link')],
  ['find_package', findPackage],
  ['find_path', (call) => findFile(call, 'header')],
  ['find_program', (call) => findFile(call, 'program')],
  ['pkg_check_modules', checkModules],
  ['pkg_search_module', checkModules],
]);

/** The release's own `NAME.cmake` in one of the module folders. */
export function moduleFile(call: Call, name: string): string | undefined {
  const { tree, variables } = call.session;
  return call
    .pathsOf(itemsOf(variables.text('CMAKE_MODULE_PATH')))
    .map((folder) => treePath(folder, `${name}.cmake`))
    .find((path) => tree.has(path));
}

function record(call: Call, kind: Search['kind'], names: string[], more: Partial<Search> = {}): Search {
  const known = names.filter((name) => name !== '' && isKnown(name));
  const search = {
    kind,
    names: known,
    required: call.has('REQUIRED'),
    versions: [],
    ...call.effect,
    ...more,
  };
  if (known.length > 0) call.session.flow.record(call.session.run.searches, search);
  return search;
}

function found(search: Search, text = 'TRUE'): Variable {
  return { text, reversedBy: search.required ? [] : [{ search }] };
}

function findPackage(call: Call): void {
  const { variables, run, flow } = call.session;
  const name = call.first;
  if (isOn(variables.text(`CMAKE_DISABLE_FIND_PACKAGE_${name}`))) return;
  const search = record(call, 'cmake', [name], {
    versions: versionsAskedFor(call),
    components: call.section(call.has('COMPONENTS') ? 'COMPONENTS' : 'REQUIRED', searchKeywords),
  });
  const module = call.has('CONFIG') || call.has('NO_MODULE') ? undefined : moduleFile(call, `Find${name}`);
  const busy = `finding ${name}`;
  if (module && !variables.get(busy)) {
    const count = run.searches.length;
    flow.scoped(() => {
      variables.set(busy, 'TRUE');
      variables.set(`${name}_FIND_COMPONENTS`, (search.components ?? []).join(';'));
      return call.session.include(module);
    });
    search.through = run.searches.splice(count);
  }
  // What follows the project's own prefix are its options, not the package's results.
  if (name.toLowerCase() !== variables.text('PROJECT_NAME').toLowerCase())
    variables.packages.add(name.toLowerCase());
  const parts = [
    name,
    name.toUpperCase(),
    ...['C', 'CXX', ...(search.components ?? [])].map((part) => `${name}_${part}`),
  ];
  for (const part of parts) variables.set(`${part}_FOUND`, found(search));
  for (const part of [name, name.toUpperCase()]) setVersion(call, part, search);
}

/** `1.2`, `1.2 EXACT`, `1.2...2` or `1.2...<2`. An exact version leaves its later parts open. */
function versionsAskedFor(call: Call): string[] {
  const [, least, excluded, most] =
    /^(\d+(?:\.\d+){0,3})(?:\.\.\.(<?)(\d[\d.]*))?$/.exec(call.words[1] ?? '') ?? [];
  if (least === undefined) return [];
  if (call.has('EXACT')) return [`==${least}.*`];
  return [`>=${least}`, ...(most ? [`${excluded || '<='}${most}`] : [])];
}

function setVersion(call: Call, prefix: string, search: Search): void {
  // What follows the project's own prefix is its own version.
  if (prefix.toLowerCase() === call.session.variables.text('PROJECT_NAME').toLowerCase()) return;
  for (const ending of ['VERSION', 'VERSION_STRING'])
    call.session.variables.set(`${prefix}_${ending}`, { text: unknownText, versionOf: search });
}

function findFile(call: Call, kind: Search['kind']): void {
  const { variables } = call.session;
  if (isOn(variables.text(call.first))) return;
  const names = call.has('NAMES') ? call.section('NAMES', searchKeywords) : call.words.slice(1, 2);
  const plain = kind === 'link' ? names.map((name) => name.replace(/^lib(.+)\.(a|so)$/, '$1')) : names;
  variables.setCached(
    call.first,
    found(record(call, kind, plain), `/found/${posix.basename(plain[0] ?? '')}`),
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
  // Alternatives mostly differ in their names, and then a bound on one says nothing of the library.
  const [only, ...others] = modules;
  const searches =
    call.name === 'pkg_search_module'
      ? [
          record(
            call,
            'pkgconfig',
            modules.map(({ name }) => name),
            { versions: only && others.length === 0 ? only.versions : [] },
          ),
        ]
      : modules.map(({ name, versions }) => record(call, 'pkgconfig', [name], { versions }));
  variables.packages.add(call.first.toLowerCase());
  if (searches[0]) variables.set(`${call.first}_FOUND`, found(searches[0]));
  if (searches[0] && searches.length === 1) setVersion(call, call.first, searches[0]);
}

function makeAvailable(call: Call): void {
  for (const name of call.words) {
    const declaration = call.session.declaredContent.get(name.toLowerCase());
    if (declaration?.has('FIND_PACKAGE_ARGS')) {
      record(call, 'cmake', [declaration.after('NAMES') ?? declaration.first], { required: true });
    } else if (declaration) {
      fetch(call, declaration, 'FETCHCONTENT_TRY_FIND_PACKAGE_MODE=ALWAYS');
    }
  }
}

function fetch(call: Call, declaration: Call, searchFirst?: string): void {
  const { run, tree, variables } = call.session;
  const name = declaration.first;
  const local =
    variables.text(`FETCHCONTENT_SOURCE_DIR_${name.toUpperCase()}`) || declaration.after('SOURCE_DIR');
  const path = local ? declaration.pathOf(local) : undefined;
  const address = declaration.after('URL') ?? declaration.after('GIT_REPOSITORY');
  if (!isKnown(name)) return;
  if (path !== undefined && path !== '' && tree.isFolder(path)) {
    call.session.flow.record(run.subprojects, { name, path, ...call.effect });
    if (searchFirst) call.session.enter(path);
  } else if (address !== undefined && !tree.has(declaration.pathOf(address) ?? '')) {
    call.session.flow.record(run.subprojects, {
      name,
      ...(searchFirst ? { searchFirst } : {}),
      ...call.effect,
    });
  }
}

/** `CPMAddPackage(NAME fmt ...)` or `CPMAddPackage("gh:fmtlib/fmt#7.1.3")`. */
function cpmPackage(call: Call): void {
  const name = call.after('NAME') ?? posix.basename(call.first.split(/[#@]/, 1)[0] ?? '');
  if (!isKnown(name) || call.has('SOURCE_DIR')) return;
  call.session.flow.record(call.session.run.subprojects, {
    name,
    searchFirst: 'CPM_USE_LOCAL_PACKAGES=ON',
    ...call.effect,
  });
}
