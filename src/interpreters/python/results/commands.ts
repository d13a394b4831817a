import { unique } from '../../../support/collections.js';
import type { Machine } from '../engine/machine.js';
import { is, type PythonFunction, usualValue } from '../engine/values.js';
import { hasDefault } from '../engine/worlds.js';
import { knowledge } from '../knowledge.js';
import type { Statement } from '../syntax/ast.js';
import { nodesIn } from '../syntax/nodes.js';
import type { CustomCommand } from '../types.js';

/** These commands normally write and run test programs outside the wheel, so only copying counts for them. */
const compilingCommands = ['build_ext', 'build_clib'];
const choosesFiles = /^(?:find_|get_data_files|build_module|build_package_data)/;
/** More than any real script has; each one's body is parsed. */
const mostFunctions = 40;

/** The entries of `cmdclass` in the default build. */
export function commandsOf(m: Machine): CustomCommand[] {
  const options = m.setups.find(({ when }) => hasDefault(when))?.value;
  const classes = usualValue(options?.entries.get('cmdclass')?.value ?? null);
  const entries = is(classes, 'dict') ? [...classes.entries.values()].slice(0, mostFunctions) : [];
  return entries.flatMap(({ key, value, when, at }) => {
    if (typeof key !== 'string' || !hasDefault(when)) return [];
    const type = usualValue(value);
    const methods = (is(type, 'class') ? type.lineage : [])
      .flatMap(({ attributes }) => [...attributes.values()].map((member) => usualValue(member)))
      .filter(
        (member): member is PythonFunction => is(member, 'function') && member.scope.file !== undefined,
      );
    const overrides = unique(methods.map(({ definition }) => definition.name));
    const changesFiles =
      overrides.some((name) => choosesFiles.test(name)) || usesAnyOf(methods, fileChangingCalls(key));
    return [{ name: key, overrides, file: methods[0]?.scope.file, changesFiles, evidence: at }];
  });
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
