import { isRecord, unique } from '../../../support/collections.js';
import type { Machine } from '../engine/machine.js';
import { is, type PythonFunction, typical } from '../engine/values.js';
import { hasDefault } from '../engine/worlds.js';
import type { CustomCommand } from '../types.js';

// Each sign is the names that one function must all have: `copy` alone is mostly a dict's.
const signs = (text: string): string[][] => text.split(/\s+/).map((sign) => sign.split('+'));
const copying = signs(
  'shutil+copy shutil+move copy2 copy_file copy_tree copyfile copytree move_file symlink',
);
const changing = [
  ...copying,
  ...signs('os+remove os+rename rmtree unlink open+write open+writelines write_bytes write_text'),
  ...signs('Popen subprocess+call subprocess+run check_call check_output spawn os+system'),
];
/** These write and run trial programs as a matter of course, outside the wheel. */
const compiling = ['build_ext', 'build_clib'];
const choosesFiles = /^(?:find_|get_data_files|build_module|build_package_data)/;
/** More than any real script has; each one's body is parsed. */
const mostFunctions = 40;

/** The entries of `cmdclass` in the default build. */
export function commandsOf(m: Machine): CustomCommand[] {
  const options = m.setups.find(({ when }) => hasDefault(when))?.value;
  const classes = typical(options?.entries.get('cmdclass')?.value ?? null);
  const entries = is(classes, 'dict') ? [...classes.entries.values()].slice(0, mostFunctions) : [];
  return entries.flatMap(({ key, value, when, at }) => {
    if (typeof key !== 'string' || !hasDefault(when)) return [];
    const type = typical(value);
    const methods = (is(type, 'class') ? type.lineage : [])
      .flatMap(({ attributes }) => [...attributes.values()].map((member) => typical(member)))
      .filter(
        (member): member is PythonFunction => is(member, 'function') && member.scope.file !== undefined,
      );
    const overrides = unique(methods.map(({ definition }) => definition.name));
    const changesFiles =
      overrides.some((name) => choosesFiles.test(name)) ||
      showsSign(methods, compiling.includes(key) ? copying : changing);
    return [{ name: key, overrides, file: methods[0]?.scope.file, changesFiles, evidence: at }];
  });
}

function showsSign(methods: readonly PythonFunction[], wanted: readonly string[][]): boolean {
  const queue = new Set(methods);
  for (const { definition, scope } of queue) {
    const names = namesIn(definition.body());
    if (queue.size > mostFunctions || wanted.some((sign) => sign.every((name) => names.has(name))))
      return true;
    for (const name of names) {
      const held = scope.holderOf(name)?.variables.get(name) ?? null;
      // A name that was imported and never used is not looked into.
      const callee = typeof held === 'function' ? null : typical(held);
      if (is(callee, 'function')) queue.add(callee);
    }
  }
  return false;
}

/** The variables and attributes that a piece of syntax names. */
function namesIn(syntax: unknown): Set<string> {
  const names = new Set<string>();
  const nodes = new Set([syntax]);
  for (const node of nodes) {
    if (isRecord(node) && typeof node.name === 'string') names.add(node.name);
    if (typeof node === 'object' && node !== null) for (const child of Object.values(node)) nodes.add(child);
  }
  return names;
}
