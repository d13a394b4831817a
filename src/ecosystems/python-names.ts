import { normalizeName } from '../standards/names.js';
import { lazy, lookUp } from '../support/collections.js';
import { shippedJson } from '../support/shipped.js';
import type { Ecosystem } from './types.js';

type Renames = Record<string, string>;

/** mappings/python/exceptions.toml says what each key means. The others are the ids of ecosystems. */
type Exceptions = { 'standard-library': string[]; 'same-as': Renames } & Record<string, Renames>;

const exceptions = lazy(() => shippedJson<Exceptions>('data/python-exceptions.json'));

/** What an ecosystem calls a PyPI project, whether it has it or not. Undefined if Python itself supplies it. */
export function pythonPackage(ecosystem: Ecosystem, name: string): string | undefined {
  const project = projectBehind(name);
  if (exceptions()['standard-library'].includes(project)) return undefined;
  return lookUp(exceptions()[ecosystem.id] ?? {}, project) ?? ecosystem.pythonPackage(project);
}

/** Whether the ecosystem's own tools would miss the package from the name: it is an alias, or wraps a program. */
export function hasSubstitute(ecosystem: Ecosystem, name: string): boolean {
  const project = normalizeName(name);
  return projectBehind(project) !== project || pythonPackage(ecosystem, project) !== ecosystem.pythonPackage(project);
}

/** The normalised name of a project, or of the one that it only repackages. */
export function projectBehind(name: string): string {
  const normalized = normalizeName(name);
  return lookUp(exceptions()['same-as'], normalized) ?? normalized;
}
