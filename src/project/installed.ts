import type { Tree } from '../sources/types.js';
import { attempt, ParseError } from '../standards/scanner.js';
import { readSpecifiers } from '../standards/specifiers.js';
import { compareText, sortedUnique, uniqueBy } from '../support/collections.js';
import { type Fact, known, unknown } from '../support/facts.js';
import { type Claim, type Claims, mapClaim, seen } from './claims.js';
import { importNames, isImportName } from './modules.js';
import type { Project } from './types.js';

/** A claim without its notes. */
export function factOf<T>(claim: Claim<T> | undefined): Fact<T> {
  if (!claim) return unknown('no file tells');
  return claim.known ? known(claim.value, ...claim.evidence) : unknown(claim.reason, claim.partial);
}

/** What ends up on the user's machine: modules and scripts. */
export function installedParts(
  tree: Tree,
  claims: Claims,
  name: string,
): Pick<Project, 'modules' | 'extensionModules' | 'scripts'> {
  const extensionModules = sortedUnique((seen(claims.extensionModules) ?? []).filter(isImportName));
  const modules = mapClaim(claims.layout, ({ files, names }) => {
    const compiled = extensionModules.map((module): [string, string] => [
      `${module.replaceAll('.', '/')}.so`,
      '',
    ]);
    return importNames(
      tree,
      { files: new Map([...files, ...compiled]), names: names.filter(isImportName) },
      name,
    );
  });
  return { modules: factOf(modules), extensionModules, scripts: scriptsOf(claims) };
}

function scriptsOf({ entryPoints, scriptFiles }: Claims): Project['scripts'] {
  const parts = [factOf(entryPoints), ...(scriptFiles ? [scriptFiles] : [])];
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

export function requiresPythonOf({ requiresPython }: Claims): Project['requiresPython'] {
  if (!requiresPython?.known) return unknown(requiresPython?.reason ?? 'no file tells');
  const read = attempt(() => readSpecifiers(requiresPython.value));
  return read instanceof ParseError ? unknown(read.message) : known(read.value, ...requiresPython.evidence);
}
