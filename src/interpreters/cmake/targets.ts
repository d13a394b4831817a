import { posix } from 'node:path';
import type { Call, Handler } from './call.js';
import { isOn } from './conditions.js';
import { install } from './installs.js';
import type { CMakeTarget } from './target-graph.js';
import { isKnown, nonEmptyElementsOf, unknownText } from './variables.js';

const scopes =
  /^(PUBLIC|PRIVATE|INTERFACE|SYSTEM|BEFORE|AFTER|LINK_PUBLIC|LINK_PRIVATE|debug|optimized|general)$/;
// The names of internal variables. A folder's settings are kept in variables, as subfolders inherit both alike.
const folderIncludes = 'folder includes';
const folderFlags = 'folder flags';

const moduleCommands = ['nanobind_add_module', 'pybind11_add_module', 'swig_add_library'];
const libraryCommands = ['add_library', 'python_add_library', 'python3_add_library'];
const cythonCommands = ['add_custom_command', 'add_cython_target', 'cython_transpile'];

/** The commands that say what is compiled and installed. */
export const targetCommands = new Map<string, Handler>([
  ...[...moduleCommands, ...libraryCommands, 'add_executable'].map((name) => [name, addTarget] as const),
  ...cythonCommands.map((name) => [name, recordGenerated] as const),
  ['add_compile_definitions', (call) => appendTo(call, folderFlags, call.words.map(asMacro))],
  ['add_compile_options', (call) => appendTo(call, folderFlags, call.words)],
  ['add_custom_target', recordGenerated],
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
  ['python_extension_module', (call) => setPropertyOn(call, [call.first], 'PREFIX', '')],
  ['pybind11_extension', (call) => setPropertyOn(call, [call.first], 'PREFIX', '')],
  ['nanobind_extension', (call) => setPropertyOn(call, [call.first], 'PREFIX', '')],
  ['set_property', setProperty],
  ['set_target_properties', setProperties],
  ['target_compile_definitions', (call) => extendTarget(call, 'flags', (words) => words.map(asMacro))],
  ['target_compile_options', (call) => extendTarget(call, 'flags', (words) => words)],
  [
    'target_include_directories',
    (call) => extendTarget(call, 'includeFolders', (words) => call.releasePaths(words)),
  ],
  ['target_link_libraries', link],
  ['target_sources', (call) => extendTarget(call, 'sources', (words) => call.releasePaths(words))],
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
  const listed = (name: string): string[] => nonEmptyElementsOf(flow.spendOn(variables.text(name)));
  const compilerFlags = ['C', 'CXX'].flatMap(
    (language) => variables.text(`CMAKE_${language}_FLAGS`).match(/-m[\w=-]+/g) ?? [],
  );
  const target: CMakeTarget = aliased ?? {
    sources: call.releasePaths(call.words.slice(1).filter((word) => word.includes('.'))),
    includeFolders: call.releasePaths(listed(folderIncludes)),
    flags: [...listed(folderFlags), ...compilerFlags],
    links: [],
    name: call.first,
    type: typeOf(call),
    properties: new Map(usualProperties(call)),
    installs: [],
    ...call.effect,
  };
  // nanobind's STABLE_ABI depends on the Python that builds, so only CMake's own keyword counts.
  if (flow.isDefault && call.has('USE_SABI')) run.abi3 = true;
  if (flow.isDefault) targets.set(call.first, target);
}

function typeOf(call: Call): CMakeTarget['type'] {
  if (call.name === 'add_executable') return 'program';
  if (call.has('INTERFACE') || call.has('OBJECT') || call.has('IMPORTED')) return 'none';
  if (call.has('STATIC')) return 'static';
  if (call.name !== 'add_library' || call.has('MODULE')) return 'module';
  const shared = call.has('SHARED') ? 'ON' : call.session.variables.text('BUILD_SHARED_LIBS');
  if (!isKnown(shared)) return undefined;
  return isOn(shared) ? 'shared' : 'static';
}

/** A Python module's file has no `lib` prefix. SWIG gives it an underscore instead. */
function usualProperties(call: Call): [string, string][] {
  if (call.name.startsWith('add_') || typeOf(call) !== 'module') return [];
  return [['PREFIX', call.name.startsWith('swig') ? '_' : '']];
}

/**
 * Records the names of a command's outputs. A Cython source among its arguments is recorded as compiled, so that
 * its includes are read.
 */
function recordGenerated(call: Call): void {
  const { run } = call.session;
  for (const output of ['OUTPUT', 'BYPRODUCTS'].flatMap((keyword) => call.section(keyword, /^[A-Z_]+$/)))
    run.generated.add(posix.basename(output));
  const sources = call.releasePaths(call.words.filter((word) => word.endsWith('.pyx')));
  if (sources.length > 0)
    call.session.flow.record(run.targets, { sources, includeFolders: [], flags: [], ...call.effect });
}

function argumentsOf(call: Call): string[] {
  return call.words.slice(1).filter((word) => !scopes.test(word));
}

function extendTarget(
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
  const pairs = call.words.slice(call.words.indexOf('PROPERTIES') + 1);
  const targets = call.section(0, /^PROPERTIES$/);
  for (let at = 0; at < pairs.length; at += 2)
    setPropertyOn(call, targets, pairs[at] ?? '', pairs[at + 1] ?? '');
}

function setProperty(call: Call): void {
  const [name = '', ...values] = call.words.slice(call.words.indexOf('PROPERTY') + 1);
  const value = call.has('APPEND') || call.has('APPEND_STRING') ? unknownText : values.join(';');
  if (call.first === 'TARGET')
    setPropertyOn(call, call.section(1, /^(APPEND|APPEND_STRING|PROPERTY)$/), name, value);
}

function setPropertyOn(
  { session: { flow, targets } }: Call,
  names: string[],
  property: string,
  value: string,
): void {
  flow.spend(names.length);
  for (const name of flow.isDefault ? names : [])
    targets.get(name)?.properties.set(property, flow.isCertain ? value : unknownText);
}
