import type { Tree } from '../../sources/types.js';
import { compareText, lookUp, sortedUnique, uniqueBy } from '../../support/collections.js';
import { type Fact, known, unknown } from '../../support/facts.js';
import { type Claims, factOf, mapClaim, seen } from '../claims.js';
import { importNames, isImportName } from '../modules.js';
import type { Project, Script } from '../types.js';
import { installedFiles } from './files.js';

export type InstalledParts = Pick<Project, 'modules' | 'extensionModules' | 'scripts' | 'installed'>;

const scriptGroups: Record<string, Script['kind']> = { console_scripts: 'console', gui_scripts: 'gui' };

/** What ends up on the user's machine. */
export function installedParts(tree: Tree, claims: Claims, name: string): InstalledParts {
  const extensionModules = sortedUnique((seen(claims.extensionModules) ?? []).filter(isImportName));
  const compiled = extensionModules.map((module) => `${module.replaceAll('.', '/')}.so`);
  const found = mapClaim(claims.layout, ({ files, names }) =>
    importNames(
      tree,
      {
        files: new Map([...compiled.map((path) => [path, ''] as const), ...files]),
        names: names.filter(isImportName),
      },
      name,
    ),
  );
  // Upstream's own list of import names may leave out what it installs by mistake, so it only fills a gap.
  const declared = mapClaim(claims.importNames, (names) => sortedUnique(names.filter(isImportName)));
  return {
    modules: factOf(found?.known ? found : (declared ?? found)),
    extensionModules,
    scripts: scriptsOf(claims),
    installed: installedFiles(tree, claims, new Set(compiled)),
  };
}

function scriptsOf({ entryPoints, programs }: Claims): Project['scripts'] {
  const launchers = mapClaim(entryPoints, (entries) =>
    entries.flatMap(({ group, name, target, perPython }): Script[] => {
      const kind = lookUp(scriptGroups, group);
      return kind ? [{ name, kind, entryPoint: target, ...(perPython && { perPython }) }] : [];
    }),
  );
  const files = mapClaim(programs, (placed) => placed.map(([name]): Script => ({ name, kind: 'file' })));
  const parts: Fact<Script[]>[] = [factOf(launchers), ...(files ? [files] : [])];
  // A name with a slash, or of dots alone, would lead out of the folder for programs.
  const all = parts
    .flatMap((part) => seen(part) ?? [])
    .filter(({ name }) => !/[/\\\p{Cc}]|^\.*$/u.test(name));
  const scripts = uniqueBy(all, ({ name }) => name).sort((a, b) => compareText(a.name, b.name));
  const doubt = parts.find((part) => !part.known);
  return doubt
    ? unknown(doubt.reason, scripts)
    : known(scripts, ...parts.flatMap((part) => (part.known ? part.evidence : [])));
}
