import type { Call, Handler } from './call.js';
import { evaluateCondition, isOn } from './conditions.js';
import { cmakePath, fileCommand, filenameComponent, glob } from './files.js';
import { listCommand } from './lists.js';
import { stringCommand } from './strings.js';
import { nonEmptyElementsOf, unknownText, type Variable } from './variables.js';

/** The commands that only give variables their values. */
export const assignments = new Map<string, Handler>([
  ['aux_source_directory', (call) => call.assign(1, glob(call, [`${call.first}/*.c*`], false).join(';'))],
  ['cmake_dependent_option', dependentOption],
  ['cmake_parse_arguments', parseArguments],
  ['cmake_path', cmakePath],

  ['file', fileCommand],
  ['get_filename_component', filenameComponent],
  ['list', listCommand],
  ['math', math],
  ['option', (call) => declareOption(call, call.words[2] ?? 'OFF', true)],
  ['set', set],
  ['string', stringCommand],
  ['unset', unset],
  ...[
    'get_property',
    'get_target_property',
    'get_directory_property',
    'separate_arguments',
    'try_compile',
    'try_run',
  ].map((name): [string, Handler] => [name, (call) => call.assign(0, unknownText)]),
]);

/** `check_include_file` and the other `check_*` commands name their result variable second or last. */
export function compilerCheck(call: Call): void {
  const position = /source_|include_files?$|type_size/.test(call.name) ? 1 : -1;
  call.assign(position, unknownText);
}

/** Commands that are known to give no variable a value. */
const commandsWithoutResults =
  /^(add|enable|include|link|mark|set|source|target)_|^(cmake_(minimum_required|policy)|export)$/;

/** A command that we do not know may put its results in any of the variables that it names. */
export function unknownCommand(call: Call): void {
  const { variables } = call.session;
  if (commandsWithoutResults.test(call.name)) return;
  for (const { text, quoted } of call.args) {
    if (!quoted && /^[a-z_]\w*$/i.test(text) && !variables.text(text)) variables.set(text, unknownText);
  }
}

function unset(call: Call): void {
  const { variables } = call.session;
  if (call.has('CACHE')) variables.setCached(call.first, undefined);
  else if (call.has('PARENT_SCOPE')) variables.setInParent(call.first, undefined);
  else variables.set(call.first, undefined);
}

function set(call: Call): void {
  const { variables } = call.session;
  const values = call.section(1, /^(CACHE|PARENT_SCOPE)$/);
  const { reversedBy, versionOf } = (values.length === 1 && call.args[1]) || {};
  const value: Variable = { text: values.join(';'), reversedBy, versionOf };
  if (call.has('PARENT_SCOPE')) variables.setInParent(call.first, values.length > 0 ? value : undefined);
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
  const outcomes = nonEmptyElementsOf(conditions).map((condition) => {
    const args = (condition.match(/[()]|"[^"]*"|[^\s()]+/g) ?? []).map((word) => ({
      text: word.replaceAll('"', ''),
      quoted: word.startsWith('"'),
    }));
    return evaluateCondition(call, args).value;
  });
  if (outcomes.includes(false)) call.assign(0, otherwise);
  else declareOption(call, byDefault, true);
}

/** Works out only the sum or the difference of two numbers, which is enough for a loop's counter. */
function math(call: Call): void {
  const [, a, sign, b] =
    /^(-?\d{1,15})([+-])(\d{1,15})$/.exec((call.words[2] ?? '').replaceAll(' ', '')) ?? [];
  call.assign(1, sign && call.words.length === 3 ? String(Number(a) + Number(sign + b)) : unknownText);
}

function parseArguments(call: Call): void {
  const { variables } = call.session;
  const fromCaller = call.first === 'PARSE_ARGV';
  const [prefix, switches = '', single = '', multiple = '', ...given] = call.words.slice(fromCaller ? 2 : 0);
  const words = fromCaller ? nonEmptyElementsOf(variables.text('ARGV')).slice(Number(call.words[1])) : given;
  const values = new Map<string, string[]>(
    nonEmptyElementsOf(`${single};${multiple}`).map((keyword) => [keyword, []]),
  );
  const flags = new Set(nonEmptyElementsOf(switches));
  const singles = new Set(nonEmptyElementsOf(single));
  const unparsed: string[] = [];
  for (const flag of flags) variables.set(`${prefix}_${flag}`, 'FALSE');
  let keyword = '';
  for (const word of words) {
    if (flags.has(word)) variables.set(`${prefix}_${word}`, 'TRUE');
    if (singles.has(word)) values.set(word, []);
    if (flags.has(word) || values.has(word)) keyword = word;
    else {
      (values.get(keyword) ?? unparsed).push(word);
      if (singles.has(keyword)) keyword = '';
    }
  }
  variables.set(
    `${prefix}_KEYWORDS_MISSING_VALUES`,
    words.some((word) => values.get(word)?.length === 0) ? unknownText : undefined,
  );
  for (const [name, items] of values.set('UNPARSED_ARGUMENTS', unparsed)) {
    variables.set(`${prefix}_${name}`, items.length > 0 ? items.join(';') : undefined);
  }
}
