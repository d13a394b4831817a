import { posix } from 'node:path';
import { below, matchesName } from '../../sources/paths.js';
import { lookUp } from '../../support/collections.js';
import type { Install } from '../shared/types.js';
import type { Call } from './call.js';
import { matchesPattern } from './patterns.js';
import { platform } from './platform.js';
import type { TargetInstall } from './target-graph.js';
import { isKnown, unknownText } from './variables.js';

const keywords =
  /^(COMPONENT|CONFIGURATIONS|DESTINATION|EXCLUDE_FROM_ALL|EXPORT|FILES_MATCHING|MESSAGE_NEVER|NAMELINK_\w+|OPTIONAL|PATTERN|\w*PERMISSIONS|REGEX|RENAME|RUNTIME_DEPENDENC\w+|TYPE)$/;
/** In `install(TARGETS)`, each of these starts the options for one kind of file. */
const artifacts =
  /^(ARCHIVE|BUNDLE|CXX_MODULES_BMI|FILE_SET|FRAMEWORK|INCLUDES|LIBRARY|OBJECTS|PRIVATE_HEADER|PUBLIC_HEADER|RESOURCE|RUNTIME)$/;

/** Set in a folder whose install rules CMake leaves out. */
export const excludedFolder = 'folder excluded';

/** What is common to the files of one rule. */
export type Rule = Omit<Install, 'name' | 'kind'>;

export function install(call: Call): void {
  const { flow, variables } = call.session;
  if (!flow.isDefault || variables.get(excludedFolder)) return;
  if (call.has('CONFIGURATIONS') && !call.words.some((word) => /^release$/i.test(word))) return;
  const items = call.section(1, keywords);
  if (call.first === 'TARGETS') installTargets(call);
  else if (call.first === 'DIRECTORY') for (const item of items) installFolder(call, item);
  else if (call.first === 'FILES' || call.first === 'PROGRAMS')
    for (const item of items) installFile(call, item);
  else if (call.first === 'EXPORT') record(call, ruleOf(call, call.words));
  else installUnknown(call);
}

/** For a command that may install files that we cannot name. */
export function installUnknown(call: Call): void {
  const { flow, variables } = call.session;
  if (!flow.isDefault || variables.get(excludedFolder)) return;
  const { group, ...rule } = ruleOf(call, call.words);
  record(call, { ...rule, folder: undefined, group: call.name === 'install' ? group : undefined });
}

function record(call: Call, rule: Rule, name?: string, source?: string): void {
  call.session.flow.step(4);
  call.session.run.installs.push({ ...rule, name: plain(name), source, kind: 'file' });
}

/** Undefined unless the text is known, and free of generator expressions. */
export function plain(text: string | undefined): string | undefined {
  return text !== undefined && isKnown(text) && !text.includes('$<') ? text : undefined;
}

/** `usualType` names the folder for a rule that gives none. */
function ruleOf(call: Call, options: string[], usualType = ''): Rule {
  const { variables, flow } = call.session;
  const after = (keyword: string): string | undefined =>
    options.includes(keyword) ? options[options.indexOf(keyword) + 1] : undefined;
  const type = after('TYPE') ?? usualType;
  const usual =
    variables.get(`CMAKE_INSTALL_${type}DIR`)?.text ??
    (type === 'LIB' ? 'lib' : lookUp(platform()['install-folders'], type));
  return {
    folder: plain(after('DESTINATION') ?? usual),
    group: plain(
      after('COMPONENT') ?? (variables.text('CMAKE_INSTALL_DEFAULT_COMPONENT_NAME') || 'Unspecified'),
    ),
    onRequest: options.includes('EXCLUDE_FROM_ALL'),
    isCertain: flow.isCertain,
    evidence: call.effect.evidence,
  };
}

function installTargets(call: Call): void {
  const common = call.section(1, artifacts);
  const ruleFor = (artifact: string, usualType: string): Rule =>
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
    else record(call, rules.library);
  }
  if (
    call.words.some((word) =>
      /^(FILE_SET|OBJECTS|NAMELINK_(ONLY|COMPONENT)|RUNTIME_DEPENDENCIES)$/.test(word),
    )
  )
    installUnknown(call);
}

function installFile(call: Call, written: string): void {
  const source = call.pathOf(written);
  const isShipped = source !== undefined && call.session.tree.has(source);
  const rule = ruleOf(call, call.words);
  const name = call.after('RENAME') ?? (written.includes('$<') ? unknownText : posix.basename(written));
  record(
    call,
    { ...rule, isCertain: rule.isCertain && (isShipped || !call.has('OPTIONAL')) },
    name,
    isShipped ? source : undefined,
  );
}

function installFolder(call: Call, written: string): void {
  const { tree, flow } = call.session;
  const rule = ruleOf(call, call.words);
  const source = call.pathOf(written);
  if (source === undefined || !(source === '' || tree.isFolder(source))) {
    record(call, rule);
    return;
  }
  const kept = /(^|\/)\.?$/.test(written) ? '' : posix.basename(source);
  const filters = filtersOf(call);
  const files = tree.under(source);
  flow.step(files.length * (1 + 4 * filters.length));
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
    record(call, { ...rule, isCertain }, posix.join(kept, name), path);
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
