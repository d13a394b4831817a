import { posix } from 'node:path';
import { treePath } from '../../sources/paths.js';
import { sitePackages } from '../shared/roots.js';
import type { Call, Handler } from './call.js';
import type { CMakeTarget } from './target-graph.js';
import { isKnown, itemsOf } from './variables.js';

const scopes =
  /^(PUBLIC|PRIVATE|INTERFACE|SYSTEM|BEFORE|AFTER|LINK_PUBLIC|LINK_PRIVATE|debug|optimized|general)$/;
const installKeywords =
  /^(DESTINATION|COMPONENT|EXPORT|LIBRARY|RUNTIME|ARCHIVE|PERMISSIONS|RENAME|OPTIONAL|TYPE)$/;
// Settings of a folder pass to its subfolders, just as variables do.
const folderIncludes = 'folder includes';
const folderFlags = 'folder flags';

const moduleCommands = ['nanobind_add_module', 'pybind11_add_module', 'swig_add_library'];
const libraryCommands = ['add_library', 'python_add_library', 'python3_add_library'];
const cythonCommands = ['add_custom_command', 'add_cython_target', 'cython_transpile'];

/** The commands that say what is compiled and installed. */
export const targetCommands = new Map<string, Handler>([
  ...[...moduleCommands, ...libraryCommands, 'add_executable'].map((name) => [name, addTarget] as const),
  ...cythonCommands.map((name) => [name, generate] as const),
  ['add_compile_definitions', (call) => appendTo(call, folderFlags, call.words.map(asMacro))],
  ['add_compile_options', (call) => appendTo(call, folderFlags, call.words)],
  ['add_definitions', (call) => appendTo(call, folderFlags, call.words)],
  ['configure_file', (call) => call.session.run.generated.add(posix.basename(call.words[1] ?? ''))],
  [
    'include_directories',
    (call) =>
      appendTo(
        call,
        folderIncludes,
        call.words.map((word) => call.absolute(word)),
      ),
  ],
  ['install', install],
  ['set_target_properties', setProperties],
  ['target_compile_definitions', (call) => extend(call, 'flags', (words) => words.map(asMacro))],
  ['target_compile_options', (call) => extend(call, 'flags', (words) => words)],
  ['target_include_directories', (call) => extend(call, 'includeFolders', (words) => call.pathsOf(words))],
  ['target_link_libraries', link],
  ['target_sources', (call) => extend(call, 'sources', (words) => call.pathsOf(words))],
]);

function asMacro(word: string): string {
  return word.startsWith('-D') ? word : `-D${word}`;
}

function appendTo(call: Call, name: string, items: string[]): void {
  const { variables } = call.session;
  variables.set(name, [variables.text(name), ...items].join(';'));
}

function addTarget(call: Call): void {
  const { targets, variables, flow, run } = call.session;
  const aliased = targets.get(call.after('ALIAS') ?? '');
  if (!flow.isDefault && targets.has(call.first)) return;
  const listed = (name: string): string[] => itemsOf(flow.charge(variables.text(name)));
  const target: CMakeTarget = aliased ?? {
    sources: call.pathsOf(call.words.slice(1).filter((word) => word.includes('.'))),
    includeFolders: call.pathsOf(listed(folderIncludes)),
    flags: listed(folderFlags),
    links: [],
    destinations: [],
    ...call.effect,
  };
  if (moduleCommands.includes(call.name) || call.name.startsWith('python') || call.has('MODULE')) {
    target.module = call.name.startsWith('swig') ? `_${call.first}` : call.first;
    // nanobind's STABLE_ABI depends on the Python that builds, so only CMake's own keyword counts.
    if (flow.isDefault && call.has('USE_SABI')) run.abi3 = true;
  }
  if (flow.isDefault) targets.set(call.first, target);
}

/** A generated file is unknown, but a Cython source among the arguments shows what it includes. */
function generate(call: Call): void {
  const { run } = call.session;
  for (const output of call.section('OUTPUT', /^[A-Z_]+$/)) run.generated.add(posix.basename(output));
  const sources = call.pathsOf(call.words.filter((word) => word.endsWith('.pyx')));
  if (sources.length > 0)
    call.session.flow.record(run.targets, { sources, includeFolders: [], flags: [], ...call.effect });
}

function argumentsOf(call: Call): string[] {
  return call.words.slice(1).filter((word) => !scopes.test(word));
}

function extend(
  call: Call,
  part: 'sources' | 'includeFolders' | 'flags',
  read: (words: string[]) => string[],
): void {
  const target = call.session.flow.isDefault ? call.session.targets.get(call.first) : undefined;
  for (const item of read(argumentsOf(call))) target?.[part].push(item);
}

function link(call: Call): void {
  const target = call.session.targets.get(call.first);
  for (const name of argumentsOf(call)) target?.links.push({ name, ...call.effect });
}

function setProperties(call: Call): void {
  const name = call.after('OUTPUT_NAME') ?? call.after('LIBRARY_OUTPUT_NAME');
  const target = call.session.targets.get(call.first);
  if (name && target?.module && call.session.flow.isDefault) target.module = name;
}

function install(call: Call): void {
  const { run, flow, targets } = call.session;
  if (!flow.isDefault) return;
  const library = call.words.indexOf('LIBRARY');
  const keyword = call.words.indexOf('DESTINATION', Math.max(library, 0));
  const written = keyword < 0 ? 'lib' : (call.words[keyword + 1] ?? '');
  const destination = posix.resolve(sitePackages, written);
  if (!isKnown(written)) run.installedInFull = false;
  if (!isKnown(written) || !`${destination}/`.startsWith(`${sitePackages}/`)) return;
  const folder = treePath(destination.slice(sitePackages.length));
  const items = call.section(1, installKeywords);
  if (call.first === 'TARGETS') {
    for (const name of items) {
      if (!targets.has(name)) run.installedInFull = false;
      targets.get(name)?.destinations.push(folder);
    }
  } else if (call.first === 'DIRECTORY') {
    for (const item of items) installFolder(call, item, folder);
  } else if (call.first === 'FILES' || call.first === 'PROGRAMS') {
    for (const item of items)
      run.installed.push(treePath(folder, call.after('RENAME') ?? posix.basename(item)));
  }
}

function installFolder(call: Call, written: string, destination: string): void {
  const { run, tree, flow } = call.session;
  const folder = call.pathOf(written);
  if (folder === undefined) return;
  const kept = written.endsWith('/') ? '' : posix.basename(folder);
  const files = tree.under(folder);
  flow.step(files.length);
  for (const path of files.filter((each) => each.endsWith('.py'))) {
    run.installed.push(treePath(destination, kept, path.slice(folder.length)));
  }
}
