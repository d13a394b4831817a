import type { Call, FileContext } from './call.js';
import { boolean, truthOf, type Value } from './values.js';

export function assign(
  { flow, project }: FileContext,
  name: string | undefined,
  value: Value | undefined,
): null {
  const key = project.prefix + name;
  if (flow.isCertain || flow.get(key) === undefined)
    flow.set(`defined ${key}`, boolean(flow.isCertain || undefined));
  flow.set(key, value);
  return null;
}

/** Undefined for a variable that is first assigned under an unknown condition. */
export function isDefined(call: Call, prefix: string): boolean | undefined {
  const { flow } = call.context;
  const name = call.text(0);
  if (name === undefined) return undefined;
  return (
    flow.get(prefix + name) !== undefined &&
    truthOf(flow.get(`defined ${prefix}${name}`) ?? boolean(true)).value
  );
}

export function getVariable(call: Call, prefix: string): Value {
  const defined = isDefined(call, prefix);
  if (defined === false) return call.args[1] ?? null;
  return defined || call.args.length < 2 ? (call.context.flow.get(prefix + call.text(0)) ?? null) : null;
}
