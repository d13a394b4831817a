import type { ManagerCommand, PackageManager } from '../../ecosystems/pep804/documents.js';
import type { Specifier } from '../../standards/types.js';
import { compareText, groupBy } from '../../support/collections.js';
import { shellWord } from '../../support/text.js';
import { outerBounds } from './bounds.js';

export interface WantedPackage {
  name: string;
  specifiers: readonly Specifier[];
}

/** One line for a POSIX shell. A version is left out where the package manager has no way to say it. */
export function installCommand(
  manager: PackageManager,
  packages: readonly WantedPackage[],
  isRoot: boolean,
): string {
  const specs = [...groupBy(packages, ({ name }) => name)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, same]) => {
      const versioned = versionedWords(
        manager,
        name,
        same.flatMap(({ specifiers }) => specifiers),
      );
      return { words: versioned ?? fill(manager.nameOnly, { name }), versioned: versioned !== undefined };
    });
  const { multiple, elevated } = manager.install;
  const standsAlone = (versioned: boolean): boolean =>
    multiple === 'never' || (multiple === 'name-only' && versioned);
  return [...groupBy(specs, (spec) => (standsAlone(spec.versioned) ? spec : 'together')).values()]
    .map((batch) =>
      commandWords(
        manager.install,
        batch.flatMap(({ words }) => words),
      ),
    )
    .map((words) => [...(elevated && !isRoot ? ['sudo'] : []), ...words].map(shellWord).join(' '))
    .join(' && ');
}

export function commandWords({ words }: ManagerCommand, packages: readonly string[]): string[] {
  return words.flatMap((word) => (word === '{}' ? packages : word));
}

function versionedWords(
  manager: PackageManager,
  name: string,
  specifiers: Specifier[],
): string[] | undefined {
  const wanted = outerBounds(specifiers);
  const version = wanted.find(({ operator }) => operator === '==')?.version;
  if (version !== undefined && manager.exactVersion) return fill(manager.exactVersion, { name, version });
  if (!manager.ranges) return undefined;
  const { syntax, and, bounds } = manager.ranges;
  const clauses = wanted.flatMap(({ operator, version }) => {
    const template = bounds.get(operator);
    return template === undefined ? [] : fill([template], { name, version });
  });
  if (clauses.length === 0) return undefined;
  return (and === undefined ? clauses : [clauses.join(and)]).flatMap((ranges) =>
    fill(syntax, { name, ranges }),
  );
}

function fill(
  templates: readonly string[],
  values: Partial<Record<'name' | 'version' | 'ranges', string>>,
): string[] {
  return templates.map((template) =>
    template.replace(/\{(name|version|ranges)}/g, (all, key: keyof typeof values) => values[key] ?? all),
  );
}
