import { posix } from 'node:path';
import { buildRoot, releaseRoot, sitePackages } from '../shared/roots.js';
import { compareDotted, holds, not, truth } from '../shared/truth.js';
import type { Truth } from '../shared/types.js';
import type { Call, Callee } from './call.js';
import { variable } from './functions.js';
import { contains, itemOf } from './operators.js';
import { findLibrary, requireHeader } from './searches.js';
import { buildTarget, extensionModule, installSources, processedFiles } from './targets.js';
import { boolean, type FeatureOption, is, printed, textOf, truthOf, usage, type Value } from './values.js';

/** The methods of modules and of Meson's own objects, as they answer with GCC on x86-64 Linux. */
const handleMethods = new Map<string, Callee>([
  ['compiler.check_header', probeHeader],
  ['compiler.find_library', findLibrary],
  ['compiler.get_argument_syntax', () => 'gcc'],
  ['compiler.get_define', (call) => (/WIN|MINGW|MSC|APPLE/.test(call.text(0) ?? '') ? '' : null)],
  ['compiler.get_id', () => 'gcc'],
  ['compiler.get_supported_arguments', (call) => call.texts()],
  ['compiler.has_header', probeHeader],
  ['fs.copyfile', (call) => `${buildRoot}/${call.text(1) ?? call.texts()[0]}`],
  [
    'fs.exists',
    (call) => exists(call, (path) => call.place.tree.has(path) || call.place.tree.isFolder(path)),
  ],
  ['fs.is_dir', (call) => exists(call, (path) => call.place.tree.isFolder(path))],
  ['fs.is_file', (call) => exists(call, (path) => call.place.tree.has(path))],
  ['fs.name', (call) => pathPart(call, 'base')],
  ['fs.parent', (call) => pathPart(call, 'dir')],
  ['fs.stem', (call) => pathPart(call, 'name')],
  ['generator.process', processedFiles],
  ['machine.cpu', () => 'x86_64'],
  ['machine.cpu_family', () => 'x86_64'],
  ['machine.endian', () => 'little'],
  ['machine.system', () => 'linux'],
  ['meson.can_run_host_binaries', () => boolean(true)],
  ['meson.current_build_dir', () => buildRoot],
  ['meson.current_source_dir', (call) => `${releaseRoot}/${call.place.folder}`],
  ['meson.get_compiler', (call) => ({ kind: 'compiler', name: call.text(0) ?? '' })],
  ['meson.get_external_property', (call) => call.args[1] ?? null],
  ['meson.global_source_root', () => releaseRoot],
  ['meson.is_cross_build', () => boolean(false)],
  ['meson.is_subproject', (call) => boolean(call.place.project.prefix !== '')],
  ['meson.project_source_root', (call) => `${releaseRoot}/${call.place.project.root}`],
  ['meson.project_version', (call) => call.place.project.version ?? null],
  ['meson.source_root', () => releaseRoot],
  ['python.dependency', () => usage()],
  ['python.extension_module', extensionModule],
  ['python.find_installation', () => ({ kind: 'python', name: '' })],
  ['python.found', () => boolean(true)],
  ['python.get_install_dir', (call) => posix.join(sitePackages, call.text('subdir') ?? '')],
  ['python.get_path', (call) => (/^p(ure|lat)lib$/.test(call.text(0) ?? '') ? sitePackages : '/usr')],
  ['python.install_sources', installSources],
]);

export function callMethod(receiver: Value, name: string, call: Call): Value {
  const text = textOf(receiver);
  if (text !== undefined) return stringMethod(text, name, call);
  if (receiver === null || typeof receiver === 'string') return null;
  if (typeof receiver === 'number') return name === 'to_string' ? String(receiver) : null;
  if (Array.isArray(receiver) || receiver.kind === 'dictionary') return containerMethod(receiver, name, call);
  switch (receiver.kind) {
    case 'boolean':
      return name === 'to_string' && call.args.length === 0 ? (printed(receiver) ?? null) : null;
    case 'feature':
      return featureMethod(receiver, name, call);
    case 'usage':
      if (name === 'found') return boolean(receiver.found);
      if (name === 'name') return receiver.name ?? null;
      return ['partial_dependency', 'as_system', 'as_link_whole'].includes(name) ? receiver : null;
    case 'subproject':
      return name === 'get_variable' ? variable(call, receiver.name) : null;
    case 'module':
      return handleMethods.get(`${receiver.name}.${name}`)?.(call) ?? otherModuleMethod(call);
    default:
      return handleMethods.get(`${receiver.kind}.${name}`)?.(call) ?? null;
  }
}

/** Modules such as `simd` and `gnome` build from the sources that they are given. */
function otherModuleMethod(call: Call): Value {
  if (call.named.has('include_directories')) buildTarget(call);
  return null;
}

function probeHeader(call: Call): Value {
  requireHeader(call);
  return null;
}

function exists(call: Call, test: (path: string) => boolean): Value {
  const [written] = call.texts();
  const path = written === undefined ? undefined : call.pathOf(written);
  return boolean(path === undefined ? undefined : test(path));
}

function pathPart(call: Call, part: 'base' | 'dir' | 'name'): Value {
  const [path] = call.texts();
  return path === undefined ? null : posix.parse(path)[part];
}

/** Fills the `@key@` places of a string; unknown if one of the values is. */
export function fill(
  template: string,
  lookUp: (key: string) => Value | undefined,
  charge: (text: string) => void,
): Value {
  let isKnown = true;
  const filled = template.replace(/@(\w+)@/g, (whole, key: string) => {
    const value = lookUp(key);
    const text = value === undefined ? whole : printed(value);
    if (text === undefined) isKnown = false;
    charge(text ?? '');
    return text ?? '';
  });
  return isKnown ? filled : null;
}

function stringMethod(text: string, name: string, call: Call): Value {
  const { flow } = call.place;
  flow.charge(text);
  if (name === 'format')
    return fill(
      text,
      (key) => call.args[Number(key)],
      (part) => flow.charge(part),
    );
  if (name === 'join') return call.items().includes(null) ? null : joined(call, call.texts(), text);
  if (call.args.includes(null)) return null;
  const [first, second] = call.texts();
  switch (name) {
    case 'contains':
      return boolean(text.includes(first ?? ''));
    case 'endswith':
      return boolean(text.endsWith(first ?? ''));
    case 'startswith':
      return boolean(text.startsWith(first ?? ''));
    case 'replace':
      return joined(call, text.split(first ?? ''), second ?? '');
    case 'split':
      return first ? text.split(first) : text.trim().split(/\s+/);
    case 'strip':
      return text.trim();
    case 'substring':
      return text.slice(...call.args.filter((item) => typeof item === 'number'));
    case 'to_int':
      return Number(text);
    case 'to_lower':
      return text.toLowerCase();
    case 'to_upper':
      return text.toUpperCase();
    case 'underscorify':
      return text.replace(/\W/g, '_');
    case 'version_compare':
      return boolean(holds(compareDotted(text, first ?? ''), /^[<>=!]+/.exec(first ?? '')?.[0] ?? '='));
    default:
      return null;
  }
}

function joined(call: Call, parts: string[], separator: string): string {
  call.place.flow.charge({ length: parts.reduce((sum, part) => sum + part.length + separator.length, 0) });
  return parts.join(separator);
}

function containerMethod(container: Value, name: string, call: Call): Value {
  const [key = null, fallback = null] = call.args;
  if (name === 'get')
    return itemOf(container, key) === undefined ? fallback : (itemOf(container, key) ?? null);
  const items = is(container, 'dictionary') ? [...container.entries.keys()] : container;
  if (!Array.isArray(items)) return null;
  call.place.flow.charge(items);
  if (name === 'contains' || name === 'has_key') return boolean(contains(container, key));
  if (name === 'keys') return items;
  return name === 'length' ? items.length : null;
}

function featureMethod(feature: FeatureOption, name: string, call: Call): Value {
  const { option, value } = feature;
  const hasState = (state: string, other: string): Truth =>
    truth(value === state, { option, value, flipped: value === state ? other : state });
  const condition = truthOf(call.args[0]).value;
  switch (name) {
    case 'enabled':
      return boolean(hasState('enabled', 'disabled'));
    case 'disabled':
      return boolean(hasState('disabled', 'enabled'));
    case 'allowed':
      return boolean(not(hasState('disabled', 'enabled')));
    case 'auto':
      return boolean(value === 'auto');
    case 'require':
      return condition === false ? { ...feature, value: 'disabled' } : feature;
    case 'disable_if':
    case 'disable_auto_if':
      return condition && value !== 'enabled' ? { ...feature, value: 'disabled' } : feature;
    default:
      return feature;
  }
}
