import { posix } from 'node:path';
import { treePath } from '../../sources/paths.js';
import { buildRoot, sitePackages } from '../shared/roots.js';
import type { Call } from './call.js';
import { joinPaths } from './operators.js';
import { combined, is, textOf, truthOf, type Usage, usage, type Value } from './values.js';

const flagKeys = ['c_args', 'cpp_args', 'compile_args', 'link_args'];

function pathsOf(call: Call, items: Value[]): string[] {
  return items.flatMap((item) => (typeof item === 'string' ? (call.pathOf(item) ?? []) : []));
}

/** What the arguments of a target or of `declare_dependency` add up to. */
export function usageOf(call: Call, positionalSources: Value[] = []): Usage {
  const sources = [...positionalSources, ...call.items('sources')];
  const folders = call.items('include_directories');
  const own = usage({
    sources: pathsOf(call, sources),
    includeFolders: pathsOf(call, folders),
    flags: call.texts(...flagKeys),
  });
  const inherited = [...sources, ...folders, ...call.items('dependencies')];
  const all = combined([own, ...inherited.filter((item) => is(item, 'usage'))]);
  call.place.flow.step(all.sources.length + all.includeFolders.length + all.flags.length);
  return all;
}

export function includeDirectories(call: Call): Value {
  return usage({ includeFolders: pathsOf(call, call.items()) });
}

export function buildTarget(call: Call): Value {
  const { run, folder, project } = call.place;
  const { sources, includeFolders, flags } = usageOf(call, call.items().slice(1));
  call.place.flow.record(run.targets, {
    sources,
    includeFolders: [folder, ...includeFolders],
    flags: call.place.flow.charge([...project.flags, ...flags]),
    ...call.effect,
  });
  return usage();
}

export function extensionModule(call: Call): Value {
  const name = call.text(0);
  if (call.text('limited_api') && call.place.flow.isDefault) call.place.run.abi3 = true;
  if (isInstalled(call, false)) install(call, [name && `${name}.so`], pythonFolder(call));
  return buildTarget(call);
}

/** `custom_target`, `configure_file` and the like. A template among the inputs is read in its output's place. */
export function generatedFiles(call: Call): Value {
  const inputs = pathsOf(call, call.items('input'));
  const stem = posix.parse(inputs[0] ?? '');
  const outputs = call.texts('output').map((name) => {
    return name.replace('@BASENAME@', () => stem.name).replace('@PLAINNAME@', () => stem.base);
  });
  for (const name of outputs) call.place.run.generated.add(name);
  if (isInstalled(call, call.named.has('install_dir'))) install(call, outputs, call.texts('install_dir')[0]);
  const isCompiled = outputs.some((name) => !/\.pyi?$/.test(name));
  return [...outputs.map((name) => `${buildRoot}/${name}`), usage({ sources: isCompiled ? inputs : [] })];
}

/** `generator.process(files)`: likewise, the inputs stand for the outputs. */
export function processedFiles(call: Call): Value {
  const items = call.items();
  return combined([usage({ sources: pathsOf(call, items) }), ...items.filter((item) => is(item, 'usage'))]);
}

export function installSources(call: Call): Value {
  return installFiles(call, pythonFolder(call));
}

export function installData(call: Call): Value {
  return call.named.has('install_dir') ? installFiles(call, call.text('install_dir')) : null;
}

export function installSubdir(call: Call): Value {
  const written = call.text(0);
  const folder = written === undefined ? undefined : call.pathOf(written);
  if (folder === undefined) return install(call, [undefined], call.text('install_dir'));
  const kept = truthOf(call.named.get('strip_directory')).value ? '' : posix.basename(folder);
  const excluded = call.texts('exclude_files', 'exclude_directories').map((path) => `${treePath(path)}/`);
  const files = call.place.tree
    .under(folder)
    .map((path) => path.slice(folder === '' ? 0 : folder.length + 1));
  call.place.flow.step((files.length * (1 + excluded.length)) / 16);
  const modules = files.filter(
    (path) => path.endsWith('.py') && !excluded.some((start) => `${path}/`.startsWith(start)),
  );
  return install(
    call,
    modules.map((path) => (kept ? `${kept}/${path}` : path)),
    call.text('install_dir'),
  );
}

function installFiles(call: Call, destination: string | undefined): Value {
  const keepsPath = truthOf(call.named.get('preserve_path')).value;
  const names = [...call.items(), ...call.items('sources')]
    .filter((item) => !is(item, 'usage'))
    .map(textOf)
    .map((path) =>
      path === undefined || (keepsPath && !path.startsWith('/')) ? path : posix.basename(path),
    );
  return install(call, names, destination);
}

function pythonFolder(call: Call): string | undefined {
  if (call.named.has('install_dir')) return call.text('install_dir');
  const subdir = call.named.has('subdir') ? call.text('subdir') : '';
  return subdir === undefined ? undefined : joinPaths([sitePackages, subdir]);
}

function isInstalled(call: Call, byDefault: boolean): boolean {
  return call.named.has('install') ? truthOf(call.named.get('install')).value !== false : byDefault;
}

function install(call: Call, names: (string | undefined)[], destination: string | undefined): null {
  const { run, flow } = call.place;
  if (!flow.isDefault || destination?.startsWith(sitePackages) === false) return null;
  for (const name of names) {
    if (name !== undefined && !/\.(py|so)$/.test(name)) continue;
    if (name === undefined || destination === undefined) run.installedInFull = false;
    // A compiled module that may not be built must not be promised to import.
    else if (!(flow.guard.doubtful && name.endsWith('.so'))) {
      run.installed.push(treePath(destination.slice(sitePackages.length), name));
    }
  }
  flow.step(names.length >> 2);
  return null;
}
