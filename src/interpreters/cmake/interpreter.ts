import { posix } from 'node:path';
import { treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { type Exit, Flow } from '../shared/flow.js';
import { buildRoot, releaseRoot } from '../shared/roots.js';
import { emptyRun, perTree, statementsOf, stepsPerToken } from '../shared/run.js';
import { assignments, compilerCheck, unknownCommand } from './assignments.js';
import { block, define, forEach, propagate, whileLoop } from './blocks.js';
import { Call, type Handler, type Session } from './call.js';
import { evaluateCondition } from './conditions.js';
import { excludedFolder, installUnknown } from './installs.js';
import { type Command, parseCMake } from './parser.js';
import { platform } from './platform.js';
import { moduleFile, searchCommands } from './searches.js';
import { Targets } from './target-graph.js';
import { targetCommands } from './targets.js';
import { isKnown, mergeVariables, unknownText, Variables } from './variables.js';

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
export function interpretCMake(tree: Tree, root: string, settings: string[]): Session {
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
        variables.set('CMAKE_CURRENT_BINARY_DIR', posix.join(buildRoot, posix.relative(root, folder)));
        return include(session, treePath(folder, 'CMakeLists.txt'));
      }),
  };
  for (const [name, text] of Object.entries(platform().variables)) variables.set(name, text);
  variables.set('CMAKE_BINARY_DIR', buildRoot);
  variables.set('CMAKE_SOURCE_DIR', absolute(root));
  for (const setting of settings) {
    const [name = '', ...value] = setting.split('=');
    variables.setCached(name.split(':', 1)[0] ?? '', { text: value.join('=') });
  }
  session.enter(root);
  session.targets.finish(session.run, flow);
  return session;
}

function absolute(path: string): string {
  return posix.join(releaseRoot, path, '.');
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
  const exit = variables.inMacro(undefined, () => flow.nested(() => runBlock(session, file, commands)));
  if (!commands.some(({ name }) => name === 'include_guard')) variables.set(`guard ${file}`, undefined);
  setFile(outer);
  return exit === 'error' ? exit : undefined;
}

function runBlock(session: Session, file: string, commands: Command[]): Exit {
  return session.flow.sequence(commands, (command) => runCommand(session, file, command));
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
      return runBody();
    case 'block':
      return block(call, runBody);
    case 'foreach':
      return forEach(call, runBody);
    case 'while':
      return whileLoop(call, words, runBody);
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
      return name;
    case 'return':
      propagate(call);
      return name;
    default: {
      // A project's wrapper around a built-in command does not hide what that command means.
      const handler = handlers.get(name);
      if (!handler && defined.has(name)) return defined.get(name)?.(call.args);
      (handler ?? (name.startsWith('check_') ? compilerCheck : unknownCommand))(call);
      if (!handler && /install|_stubs?$/.test(name)) installUnknown(call);
      return undefined;
    }
  }
}

function includeCommand(call: Call): Exit {
  const { tree, variables } = call.session;
  if (call.first === 'CTest' && !variables.get('BUILD_TESTING')) {
    variables.setCached('BUILD_TESTING', {
      text: 'ON',
      reversedBy: [{ option: 'BUILD_TESTING', value: 'ON', flipped: 'OFF' }],
    });
  }
  if (call.first === 'GNUInstallDirs') {
    const folders = {
      ...platform()['install-folders'],
      DOC: `share/doc/${variables.text('PROJECT_NAME')}`,
      LIB: unknownText,
    };
    for (const [type, text] of Object.entries(folders)) {
      if (!variables.get(`CMAKE_INSTALL_${type}DIR`))
        variables.setCached(`CMAKE_INSTALL_${type}DIR`, { text });
    }
  }
  const path = moduleFile(call, call.first) ?? call.pathOf(call.first);
  // CPM.cmake is a package manager: its commands are read as such, not through their definitions.
  const isReadable = path !== undefined && tree.has(path) && !/(^|\/)(get_)?cpm\.cmake$/i.test(path);
  if (!isKnown(call.first)) installUnknown(call);
  return isReadable ? call.session.include(path) : undefined;
}

function addSubdirectory(call: Call): void {
  const folder = call.pathOf(call.first);
  const { tree, run, flow, variables } = call.session;
  const outer = variables.get(excludedFolder);
  if (call.has('EXCLUDE_FROM_ALL')) variables.set(excludedFolder, 'TRUE');
  if (folder === undefined) installUnknown(call);
  else call.session.enter(folder);
  variables.set(excludedFolder, outer);
  const path = folder && treePath(folder, 'CMakeLists.txt');
  if (path && flow.isCertain && !tree.has(path))
    flow.record(run.missingFiles, { path, evidence: call.effect.evidence });
}

function project(call: Call): void {
  const { variables, run } = call.session;
  const folder = variables.text('CMAKE_CURRENT_SOURCE_DIR');
  const isTop = folder === variables.text('CMAKE_SOURCE_DIR');
  const version = call.after('VERSION') ?? '';
  if (isTop && version !== '' && isKnown(version)) run.version = version;
  if (isTop) variables.set('CMAKE_PROJECT_NAME', call.first);
  variables.set('PROJECT_NAME', call.first);
  const [major = '', minor = '', patch = '', tweak = ''] = isKnown(version)
    ? version.split('.')
    : Array(4).fill(unknownText);
  const facts = {
    BINARY_DIR: variables.text('CMAKE_CURRENT_BINARY_DIR'),
    DESCRIPTION: call.after('DESCRIPTION') ?? '',
    IS_TOP_LEVEL: isTop ? 'ON' : 'OFF',
    SOURCE_DIR: folder,
    VERSION: version,
    VERSION_MAJOR: major,
    VERSION_MINOR: minor,
    VERSION_PATCH: patch,
    VERSION_TWEAK: tweak,
  };
  for (const [name, text] of Object.entries(facts)) {
    variables.set(`PROJECT_${name}`, text);
    if (name.endsWith('_DIR')) variables.setCached(`${call.first}_${name}`, { text });
    else if (text !== '') variables.set(`${call.first}_${name}`, text);
    if (isTop && name.startsWith('VERSION')) variables.set(`CMAKE_PROJECT_${name}`, text);
  }
  const languages = call.words.slice(1).filter((word) => /^(C|CXX|Fortran|CUDA|NONE)$/.test(word));
  addLanguages(call, languages.length > 0 ? languages : ['C', 'CXX']);
}

function addLanguages(call: Call, names: string[]): void {
  for (const name of names) call.session.run.languages.push({ name: name.toLowerCase(), ...call.effect });
}
