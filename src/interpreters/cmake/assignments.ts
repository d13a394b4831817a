import type { Call, Handler } from './call.js';
import { evaluateCondition, isOn } from './conditions.js';
import { cmakePath, file, filenameComponent, glob } from './files.js';
import { list } from './lists.js';
import { isKnown, itemsOf, unknownText, type Variable } from './variables.js';

/** The commands that only give variables their values. */
export const assignments = new Map<string, Handler>([
  ['aux_source_directory', (call) => call.assign(1, glob(call, [`${call.first}/*.c*`], false).join(';'))],
  ['cmake_dependent_option', dependentOption],
  ['cmake_parse_arguments', parseArguments],
  ['cmake_path', cmakePath],
  ['execute_process', executeProcess],
  ['file', file],
  ['get_filename_component', filenameComponent],
  ['list', list],
  ['math', math],
  ['option', (call) => declareOption(call, call.words[2] ?? 'OFF', true)],
  ['set', set],
  ['string', string],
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

/** `check_include_file` and its many kin put their answer in their last or second argument. */
export function compilerCheck(call: Call): void {
  const position = /source_|include_files?$|type_size/.test(call.name) ? 1 : -1;
  call.assign(position, unknownText);
}

/** Commands that are known to give no variable a value. */
const settingNothing =
  /^(add|enable|include|link|mark|set|source|target)_|^(cmake_(minimum_required|policy)|export)$/;

/** A command that we do not know may put its results in any of the variables that it names. */
export function unknownCommand(call: Call): void {
  const { variables } = call.session;
  if (settingNothing.test(call.name)) return;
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
  const outcomes = itemsOf(conditions).map((condition) => {
    const args = (condition.match(/[()]|"[^"]*"|[^\s()]+/g) ?? []).map((word) => ({
      text: word.replaceAll('"', ''),
      quoted: word.startsWith('"'),
    }));
    return evaluateCondition(call, args).value;
  });
  if (outcomes.includes(false)) call.assign(0, otherwise);
  else declareOption(call, byDefault, true);
}

/** Where the result goes, for the subcommands of `string` that do not name it last. */
const resultPositions = new Map([
  ['CONFIGURE', 2],
  ['FIND', 3],
  ['JSON', 1],
  ['TIMESTAMP', 1],
  ['UUID', 1],
]);

function string(call: Call): void {
  const [action = '', a = '', b = '', c = '', ...rest] = call.words;
  const { variables, flow } = call.session;
  const inputs = call.words.slice(2).join('');
  if (action === 'TOUPPER')
    call.assign(
      2,
      a.replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
    );
  else if (action === 'TOLOWER')
    call.assign(
      2,
      a.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
    );
  else if (action === 'STRIP') call.assign(2, a.trim());
  else if (action === 'LENGTH') call.assign(2, isKnown(a) ? String(Buffer.byteLength(a)) : unknownText);
  else if (action === 'APPEND') call.assign(1, variables.text(a) + inputs);
  else if (action === 'PREPEND') call.assign(1, inputs + variables.text(a));
  else if (action === 'CONCAT') call.assign(1, inputs);
  else if (action === 'REPLACE') {
    const parts = a === '' ? [rest.join('')] : rest.join('').split(a);
    flow.charge({ length: parts.length * b.length });
    variables.set(c, isKnown(a) ? parts.join(b) : unknownText);
  } else if (action === 'REGEX') call.assign(a === 'REPLACE' ? 4 : 3, unknownText);
  else if (action === 'JOIN') call.assign(2, unknownText);
  else call.assign(/^(MD5|SHA)/.test(action) ? 1 : (resultPositions.get(action) ?? -1), unknownText);
}

/** Only a sum or a difference of two numbers, which is what loops count with. */
function math(call: Call): void {
  const [, a, sign, b] =
    /^(-?\d{1,15})([+-])(\d{1,15})$/.exec((call.words[2] ?? '').replaceAll(' ', '')) ?? [];
  call.assign(1, sign && call.words.length === 3 ? String(Number(a) + Number(sign + b)) : unknownText);
}

function executeProcess(call: Call): void {
  for (const keyword of ['OUTPUT_VARIABLE', 'RESULT_VARIABLE', 'RESULTS_VARIABLE', 'ERROR_VARIABLE']) {
    const name = call.after(keyword);
    if (name) call.session.variables.set(name, unknownText);
  }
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
