import { posix } from 'node:path';
import { fileNameOf, treePath } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { lazy } from '../../support/collections.js';
import { buildFileReader } from '../shared/build-files.js';
import { type Exit, Flow } from '../shared/flow.js';
import { buildRoot, releaseRoot } from '../shared/roots.js';
import { emptyRun, recordLanguages } from '../shared/run.js';
import { assignments, compilerCheck, unknownCommand } from './assignments.js';
import { block, define, forEach, propagate, whileLoop } from './blocks.js';
import { builtIns } from './built-ins.js';
import { Call, type Handler, type Session } from './call.js';
import { evaluateCondition } from './conditions.js';
import { downloadCommands } from './downloads.js';
import { excludedFolder, installUnknown } from './installs.js';
import { type Command, parseCMake } from './parser.js';
import { project } from './project.js';
import { ownModuleFile, searchCommands } from './searches.js';
import { Targets } from './target-graph.js';
import { targetCommands } from './targets.js';
import { isKnown, mergeVariables, unknownText, Variables } from './variables.js';

/** Chosen so that a step takes about as long here as in the Python interpreter. */
const stepsPerCommand = 8;

const handlers = new Map<string, Handler>([
  ...assignments,
  ...searchCommands,
  ...downloadCommands,
  ...targetCommands,
  ['add_subdirectory', addSubdirectory],
  [
    'enable_language',
    (call) => recordLanguages(call.session.run, call.has('OPTIONAL') ? [] : call.words, call.effect),
  ],
  ['project', project],
]);

const statementsOf = buildFileReader(parseCMake);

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
  for (const [name, text] of Object.entries(builtIns().variables)) variables.set(name, text);
  variables.set('CMAKE_BINARY_DIR', buildRoot);
  variables.set('CMAKE_SOURCE_DIR', absolute(root));
  for (const setting of settings) {
    const [name = '', ...value] = setting.split('=');
    variables.setCached(name.split(':', 1)[0] ?? '', { text: value.join('=') });
  }
  session.enter(root);
  session.targets.finish(session.run, flow);
  recordMissingSources(session);
  return session;
}

/** A source that is not there may be made from a file with the same stem, by a command that we do not know. */
function recordMissingSources({ tree, run, flow }: Session): void {
  const stemOf = (path: string): string => fileNameOf(path).split('.', 1)[0] ?? '';
  const stems = lazy(
    () => new Set([...tree.paths.filter((path) => !/\.h(?:pp)?$/.test(path)), ...run.generated].map(stemOf)),
  );
  for (const { sources, guard, evidence } of run.targets) {
    if (guard.doubtful || guard.onlyWith.length > 0) continue;
    for (const path of sources)
      if (/\.(?:c|cc|cpp|cxx)$/.test(path) && !tree.has(path) && !stems().has(stemOf(path)))
        flow.record(run.missingFiles, { path, evidence });
  }
}

function absolute(path: string): string {
  return posix.join(releaseRoot, path, '.');
}

function include(session: Session, file: string): Exit {
  const { tree, flow, variables } = session;
  if (variables.get(`guard ${file}`) || (!tree.has(file) && !flow.isDefault)) return undefined;
  const commands = statementsOf(session, file);
  const setFile = (path: string): void => {
    variables.set('CMAKE_CURRENT_LIST_FILE', path);
    variables.set('CMAKE_CURRENT_LIST_DIR', posix.dirname(path));
  };
  const outer = variables.text('CMAKE_CURRENT_LIST_FILE');
  setFile(absolute(file));
  // This implements `include_guard()`. It also stops a file that includes itself under an unknown condition.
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
  flow.spend(stepsPerCommand);
  const call = new Call(session, name, variables.expand(words), file, line);
  const runBody = (): Exit => flow.nested(() => runBlock(session, file, body));
  switch (name) {
    case 'if':
    case 'elseif':
      return flow.branch(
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
      // Our own handler wins over a project's function of the same name, which mostly wraps the built-in command.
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
      ...builtIns()['install-folders'],
      DOC: `share/doc/${variables.text('PROJECT_NAME')}`,
      LIB: unknownText,
    };
    for (const [type, text] of Object.entries(folders)) {
      if (!variables.get(`CMAKE_INSTALL_${type}DIR`))
        variables.setCached(`CMAKE_INSTALL_${type}DIR`, { text });
    }
  }
  const path = ownModuleFile(call, call.first) ?? call.releasePath(call.first);
  // CPM.cmake is a package manager. We have handlers for its commands, so its own code is not read.
  const isReadable = path !== undefined && tree.has(path) && !/(^|\/)(get_)?cpm\.cmake$/i.test(path);
  if (!isKnown(call.first)) installUnknown(call);
  return isReadable ? call.session.include(path) : undefined;
}

function addSubdirectory(call: Call): void {
  const folder = call.releasePath(call.first);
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
