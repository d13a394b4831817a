import { below, isWithin } from '../../../sources/paths.js';
import { unique } from '../../../support/collections.js';
import type { BuildStep, Machine } from '../engine/machine.js';
import { is, type Plain, type PythonFunction, usualValue } from '../engine/values.js';
import { hasDefault } from '../engine/worlds.js';
import { knowledge } from '../knowledge.js';
import { wheelFolder } from '../library/file-system.js';
import type { Statement } from '../syntax/ast.js';
import { nodesIn } from '../syntax/nodes.js';
import type { CustomCommand, FileChange, HookFiles } from '../types.js';
import { guardOf, isDoubtful } from './guards.js';

/** These commands normally write and run test programs outside the wheel, so only copying counts for them. */
const compilingCommands = ['build_ext', 'build_clib'];
/** Not egg_info's `find_sources`: what it adds to the manifest is in the sdist's SOURCES.txt. */
const choosesFiles = /^(?:find_(?!sources)|get_data_files|build_module|build_package_data)/;
/** The options that say what is installed. We take them as `setup()` got them. */
const fileOptions = ['data_files', 'package_data', 'package_dir', 'packages', 'py_modules'];
/** Those that setuptools has itself, and that add nothing which the options do not name. */
const standardCommands = [
  'bdist_wheel',
  'build',
  'build_py',
  'build_scripts',
  'egg_info',
  'install',
  'install_lib',
  ...compilingCommands,
];
/** More than any real script has; each one's body is parsed. */
const mostFunctions = 40;

/** The entries of `cmdclass` in the default build, and the other commands that they run. */
export function commandsOf(m: Machine): CustomCommand[] {
  const options = m.setups.find(({ when }) => hasDefault(when))?.value;
  const classes = usualValue(options?.entries.get('cmdclass')?.value ?? null);
  const entries = is(classes, 'dict') ? [...classes.entries.values()].slice(0, mostFunctions) : [];
  const own = entries.flatMap(({ key, value, when, at }) =>
    typeof key === 'string' && hasDefault(when)
      ? [{ ...customCommand(m, key, usualValue(value)), evidence: at }]
      : [],
  );
  const ofPlugins = [...m.commandRuns]
    .filter(([name]) => !standardCommands.includes(name) && !own.some((command) => command.name === name))
    .map(([name, { at }]) => ({ ...customCommand(m, name, null), evidence: at }));
  return [...own, ...ofPlugins];
}

function customCommand(m: Machine, name: string, type: Plain): Omit<CustomCommand, 'evidence'> {
  const lineage = is(type, 'class') ? type.lineage : [];
  const methods = lineage
    .flatMap(({ attributes }) => [...attributes.values()].map((member) => usualValue(member)))
    .filter((member): member is PythonFunction => is(member, 'function') && member.scope.file !== undefined);
  const overrides = unique(methods.map(({ definition }) => definition.name));
  const compiles = compilingCommands.includes(name);
  const step = m.commandRuns.get(name);
  const isOpaque =
    overrides.some((method) => choosesFiles.test(method)) ||
    // The model has no folders for data and scripts, which such a command may change or write to.
    (/^install_(?:data|scripts)$/.test(name) && usesAnyOf(methods, [['install_dir']])) ||
    (step !== undefined && !standardCommands.includes(name) && !overrides.includes('run')) ||
    (step !== undefined &&
      !compiles &&
      usesAnyOf(
        methods,
        fileOptions.map((option) => [option]),
      ));
  const changes = step && !isOpaque ? changesIn(m, step) : undefined;
  const changesFiles =
    isOpaque || (step && !changes && !compiles) || usesAnyOf(methods, fileChangingCalls(name));
  // The model calls only some of a command's methods, so one whose changes it never met may still make them.
  const isMissed = changesFiles && step?.changes.length === 0;
  return {
    name,
    overrides,
    file: methods[0]?.scope.file,
    changesFiles,
    isRun: step !== undefined,
    wheelChanges: isMissed || !changes || removesSource(m, changes) ? undefined : inWheel(changes),
  };
}

/** Undefined unless all that Poetry's script or pdm's hook does to files could be followed. */
export function filesOfHook(m: Machine, commands: readonly CustomCommand[]): HookFiles | undefined {
  const changes = m.hookStep && changesIn(m, m.hookStep);
  const hasUnread = commands.some(
    ({ isRun, changesFiles, wheelChanges }) => isRun && changesFiles && !wheelChanges,
  );
  if (!changes || hasUnread || removesSource(m, changes)) return undefined;
  const written = new Set<string>();
  for (const { kind, path } of changes) {
    if (kind === 'write') written.add(path);
    else for (const file of written) if (isWithin(file, path)) written.delete(file);
  }
  return { written: [...written].filter((path) => !isWithin(path, 'build')), wheelChanges: inWheel(changes) };
}

function inWheel(changes: readonly FileChange[]): FileChange[] {
  return changes.flatMap((change) =>
    isWithin(change.path, wheelFolder) ? [{ ...change, path: below(change.path, wheelFolder) }] : [],
  );
}

/** What a command or a hook does to files in the default build; undefined unless all of it is certain. */
export function changesIn(m: Machine, { changes }: BuildStep): FileChange[] | undefined {
  const isLost = changes.some(({ when, value }) => hasDefault(when) && !value);
  if (isLost || unique(changes.map(({ when }) => when)).some((when) => isDoubtful(guardOf(m, when))))
    return undefined;
  return changes.flatMap(({ when, value }) => (hasDefault(when) && value ? [value] : []));
}

/** The backends' rules are applied to the release with the written files added, but with none taken out. */
export function removesSource({ tree }: Machine, changes: readonly FileChange[]): boolean {
  return changes.some(({ kind, path }) => kind === 'remove' && (tree.has(path) || tree.isFolder(path)));
}

function fileChangingCalls(command: string): string[][] {
  const { 'copying-calls': copying, 'writing-calls': writing } = knowledge();
  return compilingCommands.includes(command) ? copying : [...copying, ...writing];
}

/** Whether a method, or a function that it reaches, uses all the names of one of the `wanted` rows. */
function usesAnyOf(methods: readonly PythonFunction[], wanted: readonly string[][]): boolean {
  const queue = new Set(methods);
  for (const { definition, scope } of queue) {
    const names = namesIn(definition.body());
    if (queue.size > mostFunctions || wanted.some((row) => row.every((name) => names.has(name)))) return true;
    for (const name of names) {
      const callee = usualValue(scope.holderOf(name)?.peek(name) ?? null);
      if (is(callee, 'function')) queue.add(callee);
    }
  }
  return false;
}

/** The variables and attributes that some code names. */
function namesIn(code: Statement[]): Set<string> {
  return new Set(nodesIn(code).flatMap(({ name }) => (typeof name === 'string' ? [name] : [])));
}
