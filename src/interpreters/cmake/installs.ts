import { posix } from 'node:path';
import { matchesName } from '../../sources/globs.js';
import { below } from '../../sources/paths.js';
import { lookUp } from '../../support/collections.js';
import type { Install } from '../shared/types.js';
import { builtIns } from './built-ins.js';
import { type Call, wordAfter } from './call.js';
import { matchesPattern } from './patterns.js';
import type { TargetInstall } from './target-graph.js';
import { isKnown, literalText, unknownText } from './variables.js';

const keywords =
  /^(COMPONENT|CONFIGURATIONS|DESTINATION|EXCLUDE_FROM_ALL|EXPORT|FILES_MATCHING|MESSAGE_NEVER|NAMELINK_\w+|OPTIONAL|PATTERN|\w*PERMISSIONS|REGEX|RENAME|RUNTIME_DEPENDENC\w+|TYPE)$/;
/** In `install(TARGETS)`, each of these starts the options for one kind of file. */
const artifacts =
  /^(ARCHIVE|BUNDLE|CXX_MODULES_BMI|FILE_SET|FRAMEWORK|INCLUDES|LIBRARY|OBJECTS|PRIVATE_HEADER|PUBLIC_HEADER|RESOURCE|RUNTIME)$/;

/**
 * The name of an internal variable. It is set in a folder that was added with `EXCLUDE_FROM_ALL`, whose install
 * rules CMake ignores.
 */
export const excludedFolder = 'folder excluded';

/** What is common to the files of one rule. */
export type InstallRule = Omit<Install, 'name' | 'kind'>;

function isInstalling({ session: { flow, variables } }: Call): boolean {
  return flow.isDefault && !variables.get(excludedFolder);
}

export function install(call: Call): void {
  if (!isInstalling(call)) return;
  if (call.has('CONFIGURATIONS') && !call.words.some((word) => /^release$/i.test(word))) return;
  const items = call.section(1, keywords);
  if (call.first === 'TARGETS') installTargets(call);
  else if (call.first === 'DIRECTORY') for (const item of items) installFolder(call, item);
  else if (call.first === 'FILES' || call.first === 'PROGRAMS')
    for (const item of items) installFile(call, item);
  else if (call.first === 'EXPORT') recordInstall(call, ruleOf(call, call.words));
  else installUnknown(call);
}

/** Records that a command may install files whose names we cannot work out. */
export function installUnknown(call: Call): void {
  if (!isInstalling(call)) return;
  const { group, ...rule } = ruleOf(call, call.words);
  recordInstall(call, { ...rule, folder: undefined, group: call.name === 'install' ? group : undefined });
}

function recordInstall(call: Call, rule: InstallRule, name?: string, source?: string): void {
  call.session.flow.spend(4);
  call.session.run.installs.push({ ...rule, name: literalText(name), source, kind: 'file' });
}

/** `usualType`, such as `LIB` or `BIN`, selects the folder if the rule has no `DESTINATION` or `TYPE`. */
function ruleOf(call: Call, options: string[], usualType = ''): InstallRule {
  const { variables, flow } = call.session;
  const after = (keyword: string): string | undefined => wordAfter(options, keyword);
  const type = after('TYPE') ?? usualType;
  const usual =
    variables.get(`CMAKE_INSTALL_${type}DIR`)?.text ??
    (type === 'LIB' ? 'lib' : lookUp(builtIns()['install-folders'], type));
  return {
    folder: literalText(after('DESTINATION') ?? usual),
    group: literalText(
      after('COMPONENT') ?? (variables.text('CMAKE_INSTALL_DEFAULT_COMPONENT_NAME') || 'Unspecified'),
    ),
    onRequest: options.includes('EXCLUDE_FROM_ALL'),
    isCertain: flow.isCertain,
    evidence: call.effect.evidence,
  };
}

function installTargets(call: Call): void {
  const common = call.section(1, artifacts);
  const ruleFor = (artifact: string, usualType: string): InstallRule =>
    ruleOf(call, [...call.section(artifact, artifacts), ...common], usualType);
  const rules: TargetInstall = {
    archive: ruleFor('ARCHIVE', 'LIB'),
    library: ruleFor('LIBRARY', 'LIB'),
    program: ruleFor('RUNTIME', 'BIN'),
    headers: ruleFor('PUBLIC_HEADER', 'INCLUDE'),
    skipsLink: call.has('NAMELINK_SKIP'),
  };
  const end = common.findIndex((word) => keywords.test(word));
  for (const name of end < 0 ? common : common.slice(0, end)) {
    const target = call.session.targets.get(name);
    if (target) call.session.flow.record(target.installs, rules);
    else recordInstall(call, rules.library);
  }
  if (
    call.words.some((word) =>
      /^(FILE_SET|OBJECTS|NAMELINK_(ONLY|COMPONENT)|RUNTIME_DEPENDENCIES)$/.test(word),
    )
  )
    installUnknown(call);
}

function installFile(call: Call, written: string): void {
  const source = call.releasePath(written);
  const isShipped = source !== undefined && call.session.tree.has(source);
  const rule = ruleOf(call, call.words);
  const name = call.after('RENAME') ?? (written.includes('$<') ? unknownText : posix.basename(written));
  recordInstall(
    call,
    { ...rule, isCertain: rule.isCertain && (isShipped || !call.has('OPTIONAL')) },
    name,
    isShipped ? source : undefined,
  );
}

function installFolder(call: Call, written: string): void {
  const { tree, flow } = call.session;
  const rule = ruleOf(call, call.words);
  const source = call.releasePath(written);
  if (source === undefined || !(source === '' || tree.isFolder(source))) {
    recordInstall(call, rule);
    return;
  }
  const kept = /(^|\/)\.?$/.test(written) ? '' : posix.basename(source);
  const filters = filtersOf(call);
  const files = tree.under(source);
  flow.spend(files.length * (1 + 4 * filters.length));
  for (const path of files) {
    const name = below(path, source);
    // A folder that is excluded takes its files with it.
    const steps = name
      .split('/')
      .map((_, index, parts) => call.absolute(posix.join(written, ...parts.slice(0, index + 1))));
    const excluding = filters.filter(({ excludes }) => excludes).flatMap(({ matches }) => steps.map(matches));
    const including = call.has('FILES_MATCHING')
      ? filters.map(({ matches }) => matches(steps.at(-1) ?? ''))
      : [true];
    if (excluding.includes(true) || including.every((each) => each === false)) continue;
    const isCertain = rule.isCertain && !excluding.includes(undefined) && including.includes(true);
    recordInstall(call, { ...rule, isCertain }, posix.join(kept, name), path);
  }
}

/** `PATTERN` matches the end of a path by whole names, and `REGEX` any part of it. */
function filtersOf({ words }: Call): { excludes: boolean; matches(path: string): boolean | undefined }[] {
  return words.flatMap((word, index) => {
    if (word !== 'PATTERN' && word !== 'REGEX') return [];
    const pattern = words[index + 1] ?? '';
    const parts = pattern.split('/');
    const matches = (path: string): boolean | undefined => {
      if (!isKnown(pattern)) return undefined;
      if (word === 'REGEX') return matchesPattern(path, pattern);
      const names = path.split('/').slice(-parts.length);
      return parts.every((part, at) => matchesName(part, names[at] ?? ''));
    };
    return [{ excludes: words[index + 2] === 'EXCLUDE', matches }];
  });
}
