import { treePath } from '../../sources/paths.js';
import { recordLanguages } from '../shared/run.js';
import { truth } from '../shared/truth.js';
import { type Call, fileIn, type Handler } from './call.js';
import { installData, installHeaders, installSubdir, installUnknown } from './installs.js';
import { joinPaths } from './operators.js';
import { defaultOptions } from './options.js';
import { dependency, findProgram, runCommand } from './searches.js';
import { subproject } from './subprojects.js';
import { generatedFiles, includeDirectories, targetFunctions, usageOf } from './targets.js';
import { boolean, is, textOf, truthOf, usage, type Value } from './values.js';
import { assign, getVariable, isDefined } from './variables.js';

/** The functions of Meson that affect what a build needs and installs. Any other gives an unknown value. */
export const functions = new Map<string, Handler>([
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
  ['get_variable', (call) => getVariable(call, call.context.project.prefix)],
  ['import', (call) => ({ kind: 'module', name: call.text(0) ?? '' })],
  ['include_directories', includeDirectories],
  ['install_data', installData],
  ['install_headers', installHeaders],
  ['install_man', (call) => installUnknown(call, 'man')],
  ['install_subdir', installSubdir],
  ['is_variable', (call) => boolean(isDefined(call, call.context.project.prefix))],
  ['join_paths', (call) => (call.texts().length < call.items().length ? null : joinPaths(call.texts()))],
  ['option', declareOption],
  ['project', project],
  ['range', range],
  ['run_command', runCommand],
  ['set_variable', (call) => assign(call.context, call.text(0), call.args[1] ?? null)],
  ['subdir', subdir],
  ['subproject', subproject],
  ['unset_variable', (call) => assign(call.context, call.text(0), undefined)],
  ['vcs_tag', generatedFiles],
]);

function files(call: Call): Value {
  call.requireFiles(call.items());
  return call.items().map((item) => {
    const written = textOf(item);
    return written === undefined ? item : fileIn(call.context.folder, written);
  });
}

function range({ args, context }: Call): Value {
  const [start, stop, step = 1] = args.length === 1 ? [0, ...args] : args;
  if (typeof start !== 'number' || typeof stop !== 'number' || typeof step !== 'number' || step < 1)
    return null;
  const length = Math.max(0, Math.ceil((stop - start) / step));
  context.flow.spend(length);
  return Array.from({ length }, (_, index) => start + index * step);
}

function project(call: Call): null {
  const { project, options, run } = call.context;
  const version = call.text('version');
  project.name = call.text(0);
  if (version !== undefined) project.version = version;
  if (project.prefix === '') {
    run.name = project.name;
    if (version !== undefined) run.version = version;
    project.subprojectFolder = treePath(project.root, call.text('subproject_dir') ?? 'subprojects');
  }
  options.choose(defaultOptions(call), project.prefix);
  recordLanguages(run, call.texts().slice(1), call.effect);
  return null;
}

function addLanguages(call: Call): Value {
  const required = call.named.get('required');
  if (required !== undefined && !truthOf(required).value) return boolean(undefined);
  recordLanguages(call.context.run, call.texts(), call.effect);
  return boolean(true);
}

function addFlags(call: Call): null {
  const { flow, project } = call.context;
  if (flow.isDefault) project.flags = flow.spendOn(project.flags.concat(call.texts()));
  return null;
}

function declareOption(call: Call): null {
  call.context.options.declare(call);
  return null;
}

function getOption(call: Call): Value {
  const { options, project, run } = call.context;
  const name = call.text(0) ?? '';
  if (options.has(project.prefix + name)) run.options.add(project.prefix + name);
  return call.option(name);
}

function subdir(call: Call): null {
  const { context } = call;
  const written = call.text(0);
  const folder = written === undefined ? undefined : call.releasePath(written);
  const isSkipped = call.items('if_found').some((item) => is(item, 'usage') && item.found.value === false);
  if (folder === undefined) return installUnknown(call);
  if (isSkipped) return null;
  call.requireFiles([`${written}/meson.build`]);
  context.enter(context.project, folder);
  return null;
}
