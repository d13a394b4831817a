import { posix } from 'node:path';
import { buildRoot, sitePackages } from '../shared/roots.js';
import type { BuiltFile } from '../shared/types.js';
import type { Call, Handler } from './call.js';
import { folderFor, install, installIfAsked } from './installs.js';
import { combined, is, textOf, truthOf, type Usage, usage, type Value } from './values.js';

const flagKeys = ['c_args', 'cpp_args', 'fortran_args', 'compile_args', 'link_args'];

/** How each kind of target names its file, where that goes, and its install tag. */
const outputs = {
  executable: { prefix: '', suffix: '', folder: 'bin', tag: 'runtime' },
  shared_library: { prefix: 'lib', suffix: 'so', folder: 'lib', tag: 'runtime' },
  shared_module: { prefix: 'lib', suffix: 'so', folder: sitePackages, tag: 'runtime' },
  static_library: { prefix: 'lib', suffix: 'a', folder: 'lib', tag: 'devel' },
};
type TargetKind = keyof typeof outputs;

const libraryKinds = new Map<string | undefined, TargetKind[]>([
  ['both', ['shared_library', 'static_library']],
  ['shared', ['shared_library']],
  ['static', ['static_library']],
]);

export const targetFunctions: [string, Handler][] = [
  ...(Object.keys(outputs) as TargetKind[]).map((kind): [string, Handler] => [
    kind,
    (call) => target(call, [kind]),
  ]),
  ['both_libraries', (call) => target(call, libraryKinds.get('both'))],
  ['build_target', (call) => target(call, undefined)],
  ['library', (call) => target(call, libraryKinds.get(textOf(call.option('default_library'))))],
];

function releasePaths(call: Call, items: Value[]): string[] {
  return items.flatMap((item) => (typeof item === 'string' ? (call.releasePath(item) ?? []) : []));
}

/** The sources, header folders and flags of a target or a `declare_dependency`, with those of its dependencies. */
export function usageOf(call: Call, positionalSources: Value[] = []): Usage {
  const sources = [...positionalSources, ...call.items('sources')];
  const folders = call.items('include_directories');
  const own = usage({
    sources: releasePaths(call, sources),
    includeFolders: releasePaths(call, folders),
    flags: call.texts(...flagKeys),
  });
  const inherited = [...sources, ...folders, ...call.items('dependencies')];
  const all = combined([own, ...inherited.filter((item) => is(item, 'usage'))]);
  call.context.flow.spend(all.sources.length + all.includeFolders.length + all.flags.length);
  return all;
}

export function includeDirectories(call: Call): Value {
  return usage({ includeFolders: releasePaths(call, call.items()) });
}

/** Records a call's sources, header folders and flags as a target. */
export function compile(call: Call): Value {
  const { run, folder, project } = call.context;
  const listed = call.items().slice(1);
  call.requireFiles(listed);
  const { sources, includeFolders, flags } = usageOf(call, listed);
  call.context.flow.record(run.targets, {
    sources,
    includeFolders: [folder, ...includeFolders],
    flags: call.context.flow.spendOn([...project.flags, ...flags]),
    ...call.effect,
  });
  return usage();
}

/** `kinds` is undefined if we cannot tell what the call builds. */
function target(call: Call, kinds: TargetKind[] | undefined): Value {
  if (!kinds) installIfAsked(call, [{ folder: undefined, name: undefined }]);
  for (const kind of kinds ?? []) {
    const usual = outputs[kind];
    const [prefix, suffix] = (['prefix', 'suffix'] as const).map((part) => {
      const [given = usual[part]] = call.items(`name_${part}`);
      return textOf(given);
    });
    const stem = call.text(0);
    const isKnown = prefix !== undefined && suffix !== undefined && stem !== undefined;
    const name = isKnown ? `${prefix}${stem}${suffix && `.${suffix}`}` : undefined;
    // A versioned library also installs symbolic links, and meson-python's versions handle those differently.
    const isCertain =
      kind !== 'shared_library' || !(call.named.has('version') || call.named.has('soversion'));
    installIfAsked(
      call,
      [{ folder: folderFor(call, usual.folder), name, kind: fileKindOf(kind, prefix), isCertain }],
      usual.tag,
    );
  }
  return compile(call);
}

function fileKindOf(kind: TargetKind, prefix: string | undefined): BuiltFile['kind'] {
  if (kind === 'executable') return 'program';
  return kind === 'shared_module' && prefix === '' ? 'extension' : 'library';
}

export function extensionModule(call: Call): Value {
  const name = call.text(0);
  if (call.text('limited_api') && call.context.flow.isDefault) call.context.run.abi3 = true;
  installIfAsked(
    call,
    [{ folder: folderFor(call, sitePackages), name: name && `${name}.so`, kind: 'extension' }],
    'runtime',
  );
  return compile(call);
}

/**
 * `custom_target`, `configure_file` and the like. We cannot read their outputs, so the inputs count as the
 * sources.
 */
export function generatedFiles(call: Call): Value {
  const inputs = releasePaths(call, call.items('input'));
  const stem = posix.parse(inputs[0] ?? '');
  const names = call.items('output').map((output) =>
    textOf(output)
      ?.replace('@BASENAME@', () => stem.name)
      .replace('@PLAINNAME@', () => stem.base),
  );
  installOutputs(call, names);
  const knownNames = names.filter((name) => name !== undefined);
  for (const name of knownNames) call.context.run.generated.add(name);
  const isCompiled = knownNames.some((name) => !/\.pyi?$/.test(name));
  const paths = names.map((name) => (name === undefined ? null : `${buildRoot}/${name}`));
  return [...paths, usage({ sources: isCompiled ? inputs : [] })];
}

/** `fs.copyfile(source, name)`. */
export function copiedFile(call: Call): Value {
  const [source, name = source] = call.items().map(textOf);
  installOutputs(call, [name && posix.basename(name)]);
  return name === undefined ? null : `${buildRoot}/${posix.basename(name)}`;
}

/** `install_dir` is one folder for all outputs or one for each, and `false` leaves an output out. */
function installOutputs(call: Call, names: (string | undefined)[]): void {
  const folders = call.items('install_dir');
  const items = names.flatMap((name, index) => {
    const folder = folders[index] ?? folders[0];
    if (folder === undefined || folder === '' || truthOf(folder).value === false) return [];
    // An output whose name has no extension may be a folder.
    return [
      { folder: textOf(folder), name, isCertain: name?.includes('.') === true || textOf(folder) === 'bin' },
    ];
  });
  if (call.named.has('install')) installIfAsked(call, items);
  else if (call.name === 'configure_file') install(call, items);
}

/** `generator.process(files)`. We cannot read its outputs, so the inputs count as the sources. */
export function processedFiles(call: Call): Value {
  const items = call.items();
  return combined([
    usage({ sources: releasePaths(call, items) }),
    ...items.filter((item) => is(item, 'usage')),
  ]);
}
