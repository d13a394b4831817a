import { posix } from 'node:path';
import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { type Exit, Flow } from '../shared/flow.js';
import { buildRoot, releaseRoot, sitePackages } from '../shared/roots.js';
import { emptyRun, perTree, statementsOf, stepsPerToken } from '../shared/run.js';
import type { BuildRun } from '../shared/types.js';
import { assignments, compilerCheck } from './assignments.js';
import { Call, type Handler, type Session } from './call.js';
import { evaluateCondition } from './conditions.js';
import { type Command, parseCMake } from './parser.js';
import { moduleFile, searchCommands } from './searches.js';
import { Targets } from './target-graph.js';
import { targetCommands } from './targets.js';
import { type Argument, isKnown, itemsOf, mergeVariables, unknownText, Variables } from './variables.js';

/** What CMake itself defines, with GCC on x86-64 Linux. */
const platform = {
  CMAKE_BINARY_DIR: buildRoot,
  CMAKE_BUILD_TYPE: 'Release',
  CMAKE_COMPILER_IS_GNUCC: '1',
  CMAKE_COMPILER_IS_GNUCXX: '1',
  CMAKE_CURRENT_BINARY_DIR: buildRoot,
  CMAKE_CXX_COMPILER_ID: 'GNU',
  CMAKE_C_COMPILER_ID: 'GNU',
  CMAKE_Fortran_COMPILER_ID: 'GNU',
  CMAKE_HOST_SYSTEM_NAME: 'Linux',
  CMAKE_HOST_UNIX: '1',
  CMAKE_INSTALL_PREFIX: sitePackages,
  CMAKE_SIZEOF_VOID_P: '8',
  CMAKE_SYSTEM_NAME: 'Linux',
  CMAKE_SYSTEM_PROCESSOR: 'x86_64',
  CMAKE_VERSION: '3.31.0',
  LINUX: '1',
  PROJECT_BINARY_DIR: buildRoot,
  UNIX: '1',
};

/** A loop whose count we may have misread stops here. */
const mostRounds = 100;
/** So that a step takes about as long as one of the setup.py evaluator. */
const stepsPerCommand = 8;

const handlers = new Map<string, Handler>([
  ...assignments,
  ...searchCommands,
  ...targetCommands,
  ['add_subdirectory', addSubdirectory],
  ['enable_language', (call) => addLanguages(call, call.has('OPTIONAL') ? [] : call.words)],
  ['project', project],
]);

const parsed = perTree<Command[] | undefined>();

/** Reads the project in `root` as `cmake` would with these `NAME=value` definitions, running nothing. */
export function interpretCMake(tree: Tree, root: string, settings: string[]): BuildRun {
  const flow = new Flow(treePath(root, 'CMakeLists.txt'), tree.limits, mergeVariables);
  const variables = new Variables(flow);
  const session: Session = {
    tree,
    flow,
    variables,
    run: emptyRun(),
    targets: new Targets(),
    defined: new Map(),
    declaredContent: new Map(),
    include: (file) => include(session, file),
    enter: (folder) =>
      variables.scope(() => {
        variables.set('CMAKE_CURRENT_SOURCE_DIR', absolute(folder));
        return include(session, treePath(folder, 'CMakeLists.txt'));
      }),
  };
  for (const [name, text] of Object.entries(platform)) variables.set(name, text);
  variables.set('CMAKE_SOURCE_DIR', absolute(root));
  for (const setting of settings) {
    const [name = '', ...value] = setting.split('=');
    variables.setCached(name.split(':', 1)[0] ?? '', { text: value.join('=') });
  }
  session.enter(root);
  session.targets.finish(session.run, flow);
  return session.run;
}

function absolute(path: string): string {
  return posix.join(releaseRoot, path);
}

function include(session: Session, file: string): Exit {
  const { tree, run, flow, variables } = session;
  if (variables.get(`guard ${file}`) || (!tree.has(file) && !flow.isDefault)) return undefined;
  const commands = statementsOf(run, file, () =>
    parsed(tree, file, () => {
      const text = tree.text(file);
      return text === undefined
        ? undefined
        : parseCMake(text, file, tree.limits, () => flow.step(stepsPerToken));
    }),
  );
  const setFile = (path: string): void => {
    variables.set('CMAKE_CURRENT_LIST_FILE', path);
    variables.set('CMAKE_CURRENT_LIST_DIR', posix.dirname(path));
  };
  const outer = variables.text('CMAKE_CURRENT_LIST_FILE');
  setFile(absolute(file));
  // The guard also stops a file that includes itself under a condition that we cannot decide.
  variables.set(`guard ${file}`, 'TRUE');
  const exit = flow.nested(() => runBlock(session, file, commands));
  if (!commands.some(({ name }) => name === 'include_guard')) variables.set(`guard ${file}`, undefined);
  setFile(outer);
  return exit === 'error' ? exit : undefined;
}

function runBlock(session: Session, file: string, commands: Command[]): Exit {
  for (const command of commands) {
    const exit = runCommand(session, file, command);
    if (session.flow.stops(exit)) return exit;
  }
  return undefined;
}

function runCommand(session: Session, file: string, command: Command): Exit {
  const { name, words, line, body, otherwise } = command;
  const { flow, variables, defined } = session;
  flow.step(stepsPerCommand);
  const call = new Call(session, name, variables.expand(words), file, line);
  const runBody = (): Exit => flow.nested(() => runBlock(session, file, body));
  switch (name) {
    case 'if':
    case 'elseif':
      return flow.choose(
        evaluateCondition(call),
        () => runBlock(session, file, body),
        () => otherwise && runCommand(session, file, otherwise),
      );
    case 'else':
    case 'block':
      return runBody();
    case 'foreach':
      return repeat(itemsToLoopOver(call), (item) => {
        variables.set(call.first, item);
        return runBody();
      });
    case 'while':
      return repeat(Array.from({ length: mostRounds }), () => {
        const { value } = evaluateCondition(call, variables.expand(words));
        return value ? runBody() : 'break';
      });
    case 'function':
    case 'macro':
      define(call, runBody);
      return undefined;
    case 'include':
      return includeCommand(call);
    case 'message':
      return /^(FATAL|SEND)_ERROR$/.test(call.first) ? 'error' : undefined;
    case 'break':
    case 'continue':
    case 'return':
      return name;
    default: {
      // A project's wrapper around a built-in command does not hide what that command means.
      const handler = handlers.get(name);
      if (!handler && defined.has(name)) return defined.get(name)?.(call.args);
      (handler ?? (name.startsWith('check_') ? compilerCheck : undefined))?.(call);
      return undefined;
    }
  }
}

function repeat<T>(items: T[], round: (item: T) => Exit): Exit {
  for (const item of items) {
    const exit = round(item);
    if (exit === 'break') break;
    if (exit && exit !== 'continue') return exit;
  }
  return undefined;
}

function itemsToLoopOver(call: Call): string[] {
  const { variables, flow } = call.session;
  const [, form, ...rest] = call.words;
  if (form === 'IN') {
    const lists = call
      .section('LISTS', /^ITEMS$/)
      .flatMap((name) => itemsOf(flow.charge(variables.text(name))));
    flow.step(lists.length);
    return [...lists, ...call.section('ITEMS', /^LISTS$/)];
  }
  if (form !== 'RANGE') return call.words.slice(1);
  const [from = 0, to = 0] = (rest.length > 1 ? rest : ['0', ...rest]).map(Number);
  if (Number.isNaN(from + to)) return [unknownText];
  flow.step(mostRounds);
  return Array.from({ length: Math.min(to - from + 1, mostRounds) }, (_, index) => String(from + index));
}

function define(call: Call, runBody: () => Exit): void {
  const { variables, defined, flow } = call.session;
  const parameters = call.words.slice(1);
  const name = call.first.toLowerCase();
  let depth = 0;
  const invoke = (args: Argument[]): Exit => {
    // Recursion ends by conditions that may be unknown to us, and then both branches would be read for ever.
    if (depth >= 2) return undefined;
    const texts = args.map(({ text }) => text);
    flow.step(parameters.length);
    for (const [index, parameter] of parameters.entries()) variables.set(parameter, args[index] ?? '');
    for (const [index, text] of texts.entries()) variables.set(`ARGV${index}`, text);
    variables.set('ARGC', String(args.length));
    variables.set('ARGV', texts.join(';'));
    variables.set('ARGN', texts.slice(parameters.length).join(';'));
    depth++;
    const exit = runBody();
    depth--;
    return exit;
  };
  if (!flow.isDefault && defined.has(name)) return;
  defined.set(name, call.name === 'macro' ? invoke : (args) => variables.scope(() => invoke(args)));
}

function includeCommand(call: Call): Exit {
  const { tree, variables } = call.session;
  if (call.first === 'CTest' && !variables.get('BUILD_TESTING')) {
    variables.setCached('BUILD_TESTING', {
      text: 'ON',
      reversedBy: [{ option: 'BUILD_TESTING', value: 'ON', flipped: 'OFF' }],
    });
  }
  const path = moduleFile(call, call.first) ?? call.pathOf(call.first);
  // CPM.cmake is a package manager: its commands are read as such, not through their definitions.
  const isReadable = path !== undefined && tree.has(path) && !/(^|\/)(get_)?cpm\.cmake$/i.test(path);
  return isReadable ? call.session.include(path) : undefined;
}

function addSubdirectory(call: Call): void {
  const folder = call.pathOf(call.first);
  if (folder !== undefined) call.session.enter(folder);
}

function project(call: Call): void {
  const { variables, run } = call.session;
  const folder = variables.text('CMAKE_CURRENT_SOURCE_DIR');
  const isTop = folder === variables.text('CMAKE_SOURCE_DIR');
  const version = call.after('VERSION') ?? '';
  if (isTop && version !== '' && isKnown(version)) run.version = version;
  if (isTop) variables.set('CMAKE_PROJECT_NAME', call.first);
  variables.set('PROJECT_NAME', call.first);
  variables.set('PROJECT_VERSION', version);
  variables.set('PROJECT_SOURCE_DIR', folder);
  variables.set('PROJECT_IS_TOP_LEVEL', isTop ? 'ON' : 'OFF');
  variables.setCached(`${call.first}_SOURCE_DIR`, { text: folder });
  const languages = call.words.slice(1).filter((word) => /^(C|CXX|Fortran|CUDA|NONE)$/.test(word));
  addLanguages(call, languages.length > 0 ? languages : ['C', 'CXX']);
}

function addLanguages(call: Call, names: string[]): void {
  for (const name of names) call.session.run.languages.push({ name: name.toLowerCase(), ...call.effect });
}
