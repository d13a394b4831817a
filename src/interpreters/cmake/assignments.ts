import { posix } from 'node:path';
import { matchesName } from '../../sources/paths.js';
import { unique } from '../../support/collections.js';
import { releaseRoot } from '../shared/roots.js';
import type { Call, Handler } from './call.js';
import { evaluateCondition, isOn } from './conditions.js';
import { matchesPattern } from './patterns.js';
import { isKnown, itemsOf, unknownText, type Variable } from './variables.js';

/** The commands that only give variables their values. */
export const assignments = new Map<string, Handler>([
  ['aux_source_directory', (call) => assign(call, 1, glob(call, [`${call.first}/*.c*`], false))],
  ['cmake_dependent_option', dependentOption],
  ['cmake_parse_arguments', parseArguments],
  ['cmake_path', (call) => assign(call, call.first === 'SET' ? 1 : -1, unknownText)],
  ['execute_process', executeProcess],
  ['file', file],
  ['get_filename_component', filenameComponent],
  ['list', list],
  ['math', math],
  ['option', (call) => declareOption(call, call.words[2] ?? 'OFF', true)],
  ['set', set],
  ['string', string],
  ['unset', (call) => call.session.variables.set(call.first, undefined)],
  ...['get_property', 'get_target_property', 'get_directory_property', 'try_compile', 'try_run'].map(
    (name): [string, Handler] => [name, (call) => assign(call, 0, unknownText)],
  ),
]);

/** `check_include_file` and its many kin put their answer in their last or second argument. */
export function compilerCheck(call: Call): void {
  const position = /source_|include_files?$|type_size/.test(call.name) ? 1 : -1;
  assign(call, position, unknownText);
}

function assign(call: Call, position: number, value: string): void {
  call.session.variables.set(call.words.at(position) ?? '', value);
}

function set(call: Call): void {
  const { variables } = call.session;
  const values = call.section(1, /^(CACHE|PARENT_SCOPE)$/);
  const value: Variable = {
    text: values.join(';'),
    reversedBy: values.length === 1 ? call.args[1]?.reversedBy : undefined,
  };
  if (call.has('PARENT_SCOPE')) variables.setInParent(call.first, value);
  else if (!call.has('CACHE')) variables.set(call.first, values.length > 0 ? value : undefined);
  else if (call.has('FORCE') || call.has('INTERNAL')) variables.setCached(call.first, value);
  else declareOption(call, value.text, call.after('CACHE') === 'BOOL');
}

function declareOption(call: Call, byDefault: string, isBoolean: boolean): void {
  const { variables, run } = call.session;
  const option = call.first;
  const text = variables.cached(option)?.text ?? byDefault;
  const [value, flipped] = isOn(text) ? ['ON', 'OFF'] : ['OFF', 'ON'];
  run.options.add(option);
  variables.setCached(
    option,
    isBoolean ? { text, reversedBy: [{ option, value, flipped }] } : { text, option },
  );
}

function dependentOption(call: Call): void {
  const [, , byDefault = 'OFF', conditions = '', otherwise = 'OFF'] = call.words;
  const isOffered = itemsOf(conditions).every((condition) => {
    const args = condition.split(/\s+/).map((text) => ({ text, quoted: false }));
    return evaluateCondition(call, args).value !== false;
  });
  if (isOffered) declareOption(call, byDefault, true);
  else assign(call, 0, otherwise);
}

function list(call: Call): void {
  const [action, name = '', ...values] = call.words;
  const items = itemsOf(call.session.flow.charge(call.session.variables.text(name)));
  const store = (result: string[]): void => assign(call, 1, result.join(';'));
  const answer = (result: string): void => assign(call, -1, items.every(isKnown) ? result : unknownText);
  const removed = new Set(values);
  if (action === 'APPEND') store([...items, ...values]);
  else if (action === 'PREPEND') store([...values, ...items]);
  else if (action === 'INSERT') store([...values.slice(1), ...items]);
  else if (action === 'REMOVE_ITEM') store(items.filter((item) => !removed.has(item)));
  else if (action === 'REMOVE_DUPLICATES') store(unique(items));
  else if (action === 'LENGTH') answer(String(items.length));
  else if (action === 'GET') answer(items.at(Number(values[0])) ?? unknownText);
  else if (action === 'FIND') answer(String(items.indexOf(values[0] ?? '')));
  else if (action === 'FILTER') {
    call.session.flow.step(items.length * 4);
    store(items.filter((item) => matchesPattern(item, values[2] ?? '') !== (values[0] === 'EXCLUDE')));
  } else if (action === 'TRANSFORM' && values[0] === 'PREPEND') {
    store(items.map((item) => call.session.flow.charge(values[1] + item)));
  } else if (action === 'JOIN' || action === 'SUBLIST') answer(unknownText);
}

function string(call: Call): void {
  const [action, a = '', b = '', c = '', ...rest] = call.words;
  const { variables, flow } = call.session;
  if (action === 'TOUPPER') assign(call, 2, a.toUpperCase());
  else if (action === 'TOLOWER') assign(call, 2, a.toLowerCase());
  else if (action === 'STRIP') assign(call, 2, a.trim());
  else if (action === 'APPEND') assign(call, 1, variables.text(a) + call.words.slice(2).join(''));
  else if (action === 'CONCAT') assign(call, 1, call.words.slice(2).join(''));
  else if (action === 'REPLACE') {
    const parts = rest.join('').split(a);
    flow.charge({ length: parts.length * b.length });
    variables.set(c, parts.join(b));
  } else if (action === 'REGEX') assign(call, a === 'REPLACE' ? 4 : 3, unknownText);
  else assign(call, action === 'FIND' ? 3 : -1, unknownText);
}

/** Only a sum or a difference of two numbers, which is what loops count with. */
function math(call: Call): void {
  const [, a, sign, b] = /^(-?\d+)([+-])(\d+)$/.exec((call.words[2] ?? '').replaceAll(' ', '')) ?? [];
  assign(call, 1, sign ? String(Number(a) + Number(sign + b)) : unknownText);
}

function filenameComponent(call: Call): void {
  const [, path = '', part] = call.words;
  const { dir, base, ext } = posix.parse(path);
  const parts = new Map([
    ['ABSOLUTE', call.absolute(path)],
    ['DIRECTORY', dir],
    ['EXT', ext],
    ['NAME', base],
    ['NAME_WE', base.split('.', 1)[0]],
    ['PATH', dir],
    ['REALPATH', call.absolute(path)],
  ]);
  assign(call, 0, (isKnown(path) ? parts.get(part ?? '') : undefined) ?? unknownText);
}

function executeProcess(call: Call): void {
  for (const keyword of ['OUTPUT_VARIABLE', 'RESULT_VARIABLE', 'ERROR_VARIABLE']) {
    const name = call.after(keyword);
    if (name) call.session.variables.set(name, unknownText);
  }
}

function file(call: Call): void {
  const action = call.first;
  if (action === 'GLOB' || action === 'GLOB_RECURSE') {
    const patterns = call.words
      .slice(2)
      .filter((word) => word !== call.after('RELATIVE') && /[.*]/.test(word));
    assign(call, 1, glob(call, patterns, action === 'GLOB_RECURSE'));
  } else if (action === 'DOWNLOAD') {
    const name = posix.basename(call.words[1] ?? '');
    call.session.flow.record(call.session.run.subprojects, {
      name: isKnown(name) ? name : 'a file',
      ...call.effect,
    });
  } else if (/^(READ|STRINGS|TO_CMAKE_PATH|TO_NATIVE_PATH|REAL_PATH)$/.test(action)) {
    assign(call, 2, action.endsWith('PATH') ? (call.words[1] ?? '') : unknownText);
  } else if (action === 'RELATIVE_PATH') assign(call, 1, unknownText);
}

function glob(call: Call, patterns: string[], recursive: boolean): string {
  const { tree, flow } = call.session;
  const matches = call.pathsOf(patterns).flatMap((pattern) => {
    const wanted = pattern.split('/');
    const fixed = wanted.findIndex((part) => /[*?]/.test(part));
    const candidates = tree.under(wanted.slice(0, fixed).join('/'));
    flow.step(1 + (candidates.length * (16 + pattern.length)) / 128);
    return candidates.filter((path) => {
      const parts = path.split('/');
      if (recursive ? parts.length < wanted.length : parts.length !== wanted.length) return false;
      return wanted.every((part, index) => {
        return matchesName(part, parts.at(index === wanted.length - 1 ? -1 : index) ?? '');
      });
    });
  });
  return matches.map((path) => `${releaseRoot}/${path}`).join(';');
}

function parseArguments(call: Call): void {
  const { variables } = call.session;
  const fromCaller = call.first === 'PARSE_ARGV';
  const [prefix, switches = '', single = '', multiple = '', ...given] = call.words.slice(fromCaller ? 2 : 0);
  const words = fromCaller ? itemsOf(variables.text('ARGV')).slice(Number(call.words[1])) : given;
  const values = new Map<string, string[]>(itemsOf(`${single};${multiple}`).map((keyword) => [keyword, []]));
  const flags = new Set(itemsOf(switches));
  const singles = new Set(itemsOf(single));
  const unparsed: string[] = [];
  for (const flag of flags) variables.set(`${prefix}_${flag}`, 'FALSE');
  let keyword = '';
  for (const word of words) {
    if (flags.has(word)) variables.set(`${prefix}_${word}`, 'TRUE');
    if (flags.has(word) || values.has(word)) keyword = word;
    else {
      (values.get(keyword) ?? unparsed).push(word);
      if (singles.has(keyword)) keyword = '';
    }
  }
  for (const [name, items] of values.set('UNPARSED_ARGUMENTS', unparsed)) {
    variables.set(`${prefix}_${name}`, items.length > 0 ? items.join(';') : undefined);
  }
}
