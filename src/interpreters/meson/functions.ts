import { treePath } from '../../sources/paths.js';
import { truth } from '../shared/truth.js';
import { type Call, type Callee, fileIn, type Place } from './call.js';
import { installData, installHeaders, installSubdir, installUnknown } from './installs.js';
import { joinPaths } from './operators.js';
import { defaultOptions, dependency, findProgram, subproject } from './searches.js';
import { generatedFiles, includeDirectories, targetFunctions, usageOf } from './targets.js';
import { boolean, is, textOf, truthOf, usage, type Value } from './values.js';

/** Meson's functions, as far as they bear on what is needed and installed. Any other gives an unknown value. */
export const functions = new Map<string, Callee>([
  ...targetFunctions,
  ['add_global_arguments', addFlags],
  ['add_languages', addLanguages],
  ['add_project_arguments', addFlags],
  ['add_project_link_arguments', addFlags],
  ['configure_file', generatedFiles],
  ['custom_target', generatedFiles],
  ['declare_dependency', (call) => usageOf(call)],
  ['dependency', dependency],
  ['disabler', () => usage({ found: truth(false), disables: true })],
  ['files', files],
  ['find_program', findProgram],
  ['generator', () => ({ kind: 'generator', name: '' })],
  ['get_option', getOption],
  ['get_variable', (call) => variable(call, call.place.project.prefix)],
  ['import', (call) => ({ kind: 'module', name: call.text(0) ?? '' })],
  ['include_directories', includeDirectories],
  ['install_data', installData],
  ['install_headers', installHeaders],
  ['install_man', (call) => installUnknown(call, 'man')],
  ['install_subdir', installSubdir],
  ['is_variable', (call) => boolean(isDefined(call, call.place.project.prefix))],
  ['join_paths', (call) => (call.texts().length < call.items().length ? null : joinPaths(call.texts()))],
  ['option', declareOption],
  ['project', project],
  ['range', range],
  ['set_variable', (call) => assign(call.place, call.text(0), call.args[1] ?? null)],
  ['subdir', subdir],
  ['subproject', subproject],
  ['unset_variable', (call) => assign(call.place, call.text(0), undefined)],
  ['vcs_tag', generatedFiles],
]);

export function assign({ flow, project }: Place, name: string | undefined, value: Value | undefined): null {
  const key = project.prefix + name;
  if (flow.isCertain || flow.get(key) === undefined)
    flow.set(`defined ${key}`, boolean(flow.isCertain || undefined));
  flow.set(key, value);
  return null;
}

/** Undefined for a variable that is first assigned under an unknown condition. */
function isDefined(call: Call, prefix: string): boolean | undefined {
  const { flow } = call.place;
  const name = call.text(0);
  if (name === undefined) return undefined;
  return (
    flow.get(prefix + name) !== undefined &&
    truthOf(flow.get(`defined ${prefix}${name}`) ?? boolean(true)).value
  );
}

export function variable(call: Call, prefix: string): Value {
  const defined = isDefined(call, prefix);
  if (defined === false) return call.args[1] ?? null;
  return defined || call.args.length < 2 ? (call.place.flow.get(prefix + call.text(0)) ?? null) : null;
}

function files(call: Call): Value {
  call.requireFiles(call.items());
  return call.items().map((item) => {
    const written = textOf(item);
    return written === undefined ? item : fileIn(call.place.folder, written);
  });
}

function range({ args, place }: Call): Value {
  const [start, stop, step = 1] = args.length === 1 ? [0, ...args] : args;
  if (typeof start !== 'number' || typeof stop !== 'number' || typeof step !== 'number' || step < 1)
    return null;
  const length = Math.max(0, Math.ceil((stop - start) / step));
  place.flow.step(length);
  return Array.from({ length }, (_, index) => start + index * step);
}

function project(call: Call): null {
  const { project, options, run } = call.place;
  const version = call.text('version');
  project.name = call.text(0);
  if (version !== undefined) project.version = version;
  if (project.prefix === '') {
    run.name = project.name;
    if (version !== undefined) run.version = version;
    project.subprojectFolder = treePath(project.root, call.text('subproject_dir') ?? 'subprojects');
  }
  options.choose(defaultOptions(call), project.prefix);
  for (const name of call.texts().slice(1)) run.languages.push({ name: name.toLowerCase(), ...call.effect });
  return null;
}

function addLanguages(call: Call): Value {
  const required = call.named.get('required');
  if (required !== undefined && !truthOf(required).value) return boolean(undefined);
  for (const name of call.texts())
    call.place.run.languages.push({ name: name.toLowerCase(), ...call.effect });
  return boolean(true);
}

function addFlags(call: Call): null {
  const { flow, project } = call.place;
  if (flow.isDefault) project.flags = flow.charge(project.flags.concat(call.texts()));
  return null;
}

function declareOption(call: Call): null {
  call.place.options.declare(call);
  return null;
}

function getOption(call: Call): Value {
  const { options, project, run } = call.place;
  const name = call.text(0) ?? '';
  if (options.has(project.prefix + name)) run.options.add(project.prefix + name);
  return call.option(name);
}

function subdir(call: Call): null {
  const { place } = call;
  const written = call.text(0);
  const folder = written === undefined ? undefined : call.pathOf(written);
  const isSkipped = call.items('if_found').some((item) => is(item, 'usage') && item.found.value === false);
  if (folder === undefined) return installUnknown(call);
  if (isSkipped) return null;
  call.requireFiles([`${written}/meson.build`]);
  place.enter(place.project, folder);
  return null;
}
