import { posix } from 'node:path';
import { compareText } from '../../support/collections.js';
import { buildRoot, releaseRoot, sitePackages } from '../shared/roots.js';
import { both, not, truth, versionTest } from '../shared/truth.js';
import type { Truth } from '../shared/types.js';
import type { Call, Handler } from './call.js';
import { folderFor, installSources, installUnknown } from './installs.js';
import { contains, itemOf } from './operators.js';
import { findLibrary, requireHeader } from './searches.js';
import { stringMethod } from './strings.js';
import { compile, copiedFile, extensionModule, processedFiles } from './targets.js';
import {
  boolean,
  type FeatureOption,
  inexact,
  is,
  textOf,
  truthOf,
  type Usage,
  usage,
  type Value,
} from './values.js';
import { getVariable } from './variables.js';
import { splitRange } from './versions.js';

/** The methods of Meson's modules and built-in objects, with their results for GCC on x86-64 Linux. */
const objectMethods = new Map<string, Handler>([
  ['compiler.check_header', probeHeader],
  ['compiler.find_library', findLibrary],
  ['compiler.get_argument_syntax', () => 'gcc'],
  ['compiler.get_define', (call) => (/WIN|MINGW|MSC|APPLE/.test(call.text(0) ?? '') ? '' : null)],
  ['compiler.get_id', () => 'gcc'],
  ['compiler.get_supported_arguments', (call) => [...call.texts(), inexact]],
  ['compiler.has_header', probeHeader],
  ['fs.copyfile', copiedFile],
  [
    'fs.exists',
    (call) => exists(call, (path) => call.context.tree.has(path) || call.context.tree.isFolder(path)),
  ],
  ['fs.is_dir', (call) => exists(call, (path) => call.context.tree.isFolder(path))],
  ['fs.is_file', (call) => exists(call, (path) => call.context.tree.has(path))],
  ['fs.name', (call) => pathPart(call, 'base')],
  ['fs.parent', (call) => pathPart(call, 'dir')],
  ['fs.read', (call) => call.context.tree.text(call.releasePath(call.texts()[0] ?? '') ?? '') ?? null],
  ['fs.stem', (call) => pathPart(call, 'name')],
  ['generator.process', processedFiles],
  ['machine.cpu', () => 'x86_64'],
  ['machine.cpu_family', () => 'x86_64'],
  ['machine.endian', () => 'little'],
  ['machine.system', () => 'linux'],
  ['meson.can_run_host_binaries', () => boolean(true)],
  ['meson.current_build_dir', (call) => posix.join(buildRoot, call.context.folder)],
  ['meson.current_source_dir', (call) => posix.join(releaseRoot, call.context.folder)],
  ['meson.get_compiler', (call) => ({ kind: 'compiler', name: call.text(0) ?? '' })],
  ['meson.get_external_property', (call) => call.args[1] ?? null],
  ['meson.global_source_root', () => releaseRoot],
  ['meson.is_cross_build', () => boolean(false)],
  ['meson.is_subproject', (call) => boolean(call.context.project.prefix !== '')],
  ['meson.project_name', (call) => call.context.project.name ?? null],
  ['meson.project_source_root', (call) => posix.join(releaseRoot, call.context.project.root)],
  ['meson.project_version', (call) => call.context.project.version ?? null],
  ['meson.source_root', () => releaseRoot],
  ['pkgconfig.generate', (call) => installUnknown(call, 'devel')],
  ['python.dependency', () => usage()],
  ['python.extension_module', extensionModule],
  ['python.find_installation', () => ({ kind: 'python', name: '' })],
  ['python.found', () => boolean(true)],
  ['python.get_install_dir', (call) => folderFor(call, sitePackages) ?? null],
  ['python.get_path', (call) => (/^p(ure|lat)lib$/.test(call.text(0) ?? '') ? sitePackages : null)],
  ['python.install_sources', installSources],
]);

export function callMethod(receiver: Value, name: string, call: Call): Value {
  const text = textOf(receiver);
  if (text !== undefined) return stringMethod(text, name, call);
  if (receiver === null || typeof receiver === 'string') return null;
  if (typeof receiver === 'number') return integerMethod(receiver, name, call);
  if (Array.isArray(receiver) || receiver.kind === 'dictionary') return containerMethod(receiver, name, call);
  switch (receiver.kind) {
    case 'boolean':
      if (receiver.value === undefined) return null;
      if (name === 'to_int') return Number(receiver.value);
      if (name !== 'to_string') return null;
      return call.args.length === 0 ? String(receiver.value) : (call.args[receiver.value ? 0 : 1] ?? null);
    case 'version': {
      const tests = call
        .items()
        .map(splitRange)
        .map(({ operator, version }) =>
          version ? versionTest(receiver.search, operator, version) : truth(undefined),
        );
      return name === 'version_compare' ? boolean(tests.reduce(both, truth(true))) : null;
    }
    case 'feature':
      return featureMethod(receiver, name, call);
    case 'usage':
      return usageMethod(receiver, name);
    case 'subproject':
      return name === 'get_variable' ? getVariable(call, receiver.name) : null;
    case 'module':
      return (objectMethods.get(`${receiver.name}.${name}`) ?? otherModuleMethod(receiver.name))(call);
    default:
      return objectMethods.get(`${receiver.kind}.${name}`)?.(call) ?? null;
  }
}

function integerMethod(value: number, name: string, call: Call): Value {
  if (name === 'is_even' || name === 'is_odd') return boolean((value % 2 === 0) === (name === 'is_even'));
  return name === 'to_string' && call.named.size === 0 ? String(value) : null;
}

function usageMethod(receiver: Usage, name: string): Value {
  const { found, search } = receiver;
  if (name === 'found') return boolean(found);
  if (name === 'name') return search?.names[0] ?? null;
  if (name === 'version') return search ? { kind: 'version', search } : null;
  return ['partial_dependency', 'as_system', 'as_link_whole'].includes(name) ? receiver : null;
}

/** Modules such as `simd` and `gnome` build from the sources that they are given, and may install the results. */
function otherModuleMethod(module: string): Handler {
  return (call) => {
    if (call.named.has('include_directories')) compile(call);
    const installs = call.named.has('install')
      ? truthOf(call.named.get('install')).value
      : call.named.has('install_dir');
    if (module === 'i18n' || module === 'cmake' || installs !== false)
      installUnknown(call, module === 'i18n' ? module : undefined);
    return null;
  };
}

function probeHeader(call: Call): Value {
  requireHeader(call);
  return null;
}

function exists(call: Call, test: (path: string) => boolean): Value {
  const [written] = call.texts();
  const path = written === undefined ? undefined : call.releasePath(written);
  return boolean(path === undefined ? undefined : test(path));
}

function pathPart(call: Call, part: 'base' | 'dir' | 'name'): Value {
  const [path] = call.texts();
  if (path === undefined || path.endsWith('/')) return null;
  return posix.parse(path)[part] || (part === 'dir' ? '.' : '');
}

function containerMethod(container: Value, name: string, call: Call): Value {
  const [key = null, fallback = null] = call.args;
  if (name === 'get') {
    const item = itemOf(container, key);
    return item === undefined ? fallback : item;
  }
  const items = is(container, 'dictionary') ? [...container.entries.keys()] : container;
  if (!Array.isArray(items)) return null;
  call.context.flow.spendOn(items);
  if (name === 'has_key') return boolean(contains(container, key));
  // Unlike `in`, this looks into inner lists too.
  if (name === 'contains') return boolean(contains(Array.isArray(key) ? null : call.flat(items), key));
  if (name === 'keys') return items.map(String).sort(compareText);
  return name === 'length' && !items.includes(inexact) ? items.length : null;
}

function featureMethod(feature: FeatureOption, name: string, call: Call): Value {
  const { option, value } = feature;
  const hasState = (state: string, other: string): Truth =>
    feature.doubtful
      ? truth(undefined)
      : truth(value === state, { option, value, flipped: value === state ? other : state });
  const condition = truthOf(call.args[0]).value;
  switch (name) {
    case 'enabled':
      return boolean(hasState('enabled', 'disabled'));
    case 'disabled':
      return boolean(hasState('disabled', 'enabled'));
    case 'allowed':
      return boolean(not(hasState('disabled', 'enabled')));
    case 'auto':
      return boolean(hasState('auto', 'enabled').value);
    case 'require':
      return resolveAuto(feature, 'disabled', condition === undefined ? undefined : !condition);
    case 'disable_if':
    case 'disable_auto_if':
      return resolveAuto(feature, 'disabled', condition);
    case 'enable_if':
    case 'enable_auto_if':
      return resolveAuto(feature, 'enabled', condition);
    default:
      return null;
  }
}

/** Sets a feature that is `auto` to `value` if the condition holds. Meson leaves any other as it is, or stops. */
function resolveAuto(feature: FeatureOption, value: string, condition: boolean | undefined): FeatureOption {
  if (feature.value !== 'auto' || condition === false) return feature;
  return condition ? { ...feature, value } : { ...feature, doubtful: true };
}
