import { normalizeName } from '../standards/names.js';
import { lazy, lookUp } from '../support/collections.js';
import { shippedJson } from '../support/shipped.js';
import type { Ecosystem } from './types.js';

type Renames = Record<string, string>;

/** mappings/python/exceptions.toml says what each key means. The others are the ids of ecosystems. */
type Exceptions = { 'standard-library': string[]; 'built-against'?: string[]; 'same-as': Renames } & Record<
  string,
  Renames
>;

const exceptions = lazy(() => shippedJson<Exceptions>('data/python-exceptions.json'));

/** What an ecosystem calls a PyPI project, whether it has it or not. Undefined if Python itself supplies it. */
export function pythonPackage(ecosystem: Ecosystem, name: string): string | undefined {
  const project = projectBehind(name);
  if (exceptions()['standard-library'].includes(project)) return undefined;
  return lookUp(exceptions()[ecosystem.id] ?? {}, project) ?? ecosystem.pythonPackage(project);
}

/** No ecosystem's tools find its package from this name: it only repackages another project, or wraps a program. */
export function hasSubstitute(name: string): boolean {
  return projectBehind(name) !== normalizeName(name) || wrapsTool(name);
}

export function wrapsTool(name: string): boolean {
  return lookUp(exceptions().tools ?? {}, projectBehind(name)) !== undefined;
}

/** Compiled code that is built against it needs it at run time too. */
export function isBuiltAgainst(name: string): boolean {
  return exceptions()['built-against']?.includes(projectBehind(name)) ?? false;
}

/** The normalised name of a project, or of the one that it only repackages. */
export function projectBehind(name: string): string {
  const normalized = normalizeName(name);
  return lookUp(exceptions()['same-as'], normalized) ?? normalized;
}
