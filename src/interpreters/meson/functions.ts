import { treePath } from '../../sources/paths.js';
import { releaseRoot } from '../shared/roots.js';
import { truth } from '../shared/truth.js';
import type { Call, Callee } from './call.js';
import { joinPaths } from './operators.js';
import { defaultOptions, dependency, findProgram, subproject } from './searches.js';
import {
  buildTarget,
  generatedFiles,
  includeDirectories,
  installData,
  installSubdir,
  usageOf,
} from './targets.js';
import { boolean, is, textOf, truthOf, usage, type Value } from './values.js';

const targetKinds = ['executable', 'library', 'shared_library', 'shared_module', 'static_library'];

/** Meson's functions, as far as they bear on what is needed and installed. Any other gives an unknown value. */
export const functions = new Map<string, Callee>([
  ...[...targetKinds, 'both_libraries', 'build_target'].map((name) => [name, buildTarget] as const),
  ['add_global_arguments', addFlags],
  ['add_languages', addLanguages],
  ['add_project_arguments', addFlags],
  ['add_project_link_arguments', addFlags],
  ['configure_file', generatedFiles],
  ['custom_target', generatedFiles],
  ['declare_dependency', (call) => usageOf(call)],
  ['dependency', dependency],
  ['disabler', () => usage({ found: truth(false) })],
  ['files', (call) => call.items().map((item) => absolute(call, item))],
  ['find_program', findProgram],
  ['generator', () => ({ kind: 'generator', name: '' })],
  ['get_option', getOption],
  ['get_variable', (call) => variable(call, call.place.project.prefix)],
  ['import', (call) => ({ kind: 'module', name: call.text(0) ?? '' })],
  ['include_directories', includeDirectories],
  ['install_data', installData],
  ['install_subdir', installSubdir],
  ['is_variable', (call) => boolean(call.place.flow.get(variableName(call)) !== undefined)],
  ['join_paths', (call) => (call.items().includes(null) ? null : joinPaths(call.texts()))],
  ['option', declareOption],
  ['project', project],
  ['set_variable', setVariable],
  ['subdir', subdir],
  ['subproject', subproject],
  ['vcs_tag', generatedFiles],
]);

export function variable(call: Call, prefix: string): Value {
  return call.place.flow.get(prefix + call.text(0)) ?? call.args[1] ?? null;
}

function variableName(call: Call): string {
  return call.place.project.prefix + call.text(0);
}

function setVariable(call: Call): null {
  call.place.flow.set(variableName(call), call.args[1] ?? null);
  return null;
}

function absolute(call: Call, item: Value): Value {
  const written = textOf(item);
  const path = written === undefined ? undefined : call.pathOf(written);
  return path === undefined ? item : `${releaseRoot}/${path}`;
}

function project(call: Call): null {
  const { project, options, run } = call.place;
  const version = call.text('version');
  if (version !== undefined) project.version = version;
  if (project.prefix === '') {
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
  if (options.has(variableName(call))) run.options.add(variableName(call));
  return options.get(call.text(0) ?? '', project.prefix);
}

function subdir(call: Call): null {
  const { place } = call;
  const written = call.text(0);
  const folder = written === undefined ? undefined : call.pathOf(written);
  const isSkipped = call.items('if_found').some((item) => is(item, 'usage') && item.found.value === false);
  if (folder === undefined) place.run.installedInFull &&= !place.flow.isDefault;
  else if (!isSkipped) place.enter(place.project, folder);
  return null;
}
