// Python packages that a release needs and does not declare.

import { removalOf } from '../interpreters/python/engine/obstacles.js';
import { isStandardModule } from '../interpreters/python/engine/standard-modules.js';
import { matchesName } from '../sources/globs.js';
import type { Tree } from '../sources/types.js';
import { parseMarker } from '../standards/markers.js';
import { isValidName, normalizeName } from '../standards/names.js';
import type { Requirement } from '../standards/types.js';
import { lookUp, sortedUnique, uniqueBy } from '../support/collections.js';
import { bestOf, type Note, placeOf } from '../support/facts.js';
import { listOf } from '../support/text.js';
import type { BackendReading } from './backends/types.js';
import { type Claims, seen } from './claims.js';
import { eagerImports, isUnixOnly, needsTk, removalOnImport } from './installed/eager-imports.js';
import type { InstalledParts } from './installed/index.js';
import { knowledge } from './knowledge.js';
import { topModule } from './modules.js';
import { anyVersionOf } from './requirements.js';
import { providerOf, usualProvider } from './tests/providers.js';
import type { OnImport, UndeclaredRequirement } from './types.js';

const mostNamed = 5;
const mostModules = 200;
/** Among more requirements than this, one is likely to bring any common project along. */
const fewRequirements = 4;

/** Adding one is all that the build needs, so they draw no note. */
export function undeclaredPlugins(
  plugins: BackendReading['plugins'],
  build: readonly Requirement[],
): UndeclaredRequirement[] {
  const declared = withBrought(build.map(({ name }) => normalizeName(name)));
  return (plugins ?? [])
    .filter(({ name }) => !declared.has(name))
    .map(({ name, evidence }) => ({ role: 'build', requirement: anyVersionOf(name), evidence }));
}

/** What importing the project's own packages, or starting its scripts, fails without, or fails on. */
export function importNeeds(
  tree: Tree,
  claims: Claims,
  { modules, scripts, installed }: InstalledParts,
  project: string,
): { undeclared: UndeclaredRequirement[]; onImport: OnImport } {
  if (!claims.run?.known) return { undeclared: [], onImport: { modules: [], removed: [] } };
  const names = bestOf(modules) ?? [];
  const strays = Object.values(knowledge()['setuptools-discovery']).flat();
  const meant = names.filter(
    (name) => isAlike(name, project) || !strays.some((glob) => matchesName(glob, name)),
  );
  const forExtras = Object.values(seen(claims.extras) ?? {})
    .flat()
    .map(({ name }) => normalizeName(name));
  const files = bestOf(installed) ?? [];
  const fromModules = eagerImports(tree, files, meant);
  const fromScripts = eagerImports(
    tree,
    files,
    (bestOf(scripts) ?? []).flatMap(({ entryPoint }) => entryPoint?.split(':', 1) ?? []),
  );
  const required = claims.run.value.map(({ name }) => normalizeName(name));
  const present = withBrought(required);
  const listed = new Set([...present, ...forExtras]);
  const provider = (module: string): string => providerOf(module, listed, names);
  // Many a script is meant to need an extra.
  const imports = [
    ...fromModules,
    ...fromScripts.filter(({ module }) => !forExtras.includes(normalizeName(provider(module)))),
  ];
  const provides = (name: string, module: string): boolean =>
    name === normalizeName(provider(module)) || isAlike(topModule(module), name);
  // Any requirement may bring others along, or install a module under another name than its own.
  const notBroughtAlong =
    knowledge()[required.length > fewRequirements ? 'seldom-brought' : 'common-projects'];
  const isSure = (name: string): boolean =>
    required.length === 0 || [...forExtras, ...notBroughtAlong].includes(normalizeName(name));
  const missing = imports
    .filter(({ module }) => ![...present].some((name) => provides(name, module)))
    .flatMap(({ module, evidence }): UndeclaredRequirement[] => {
      const name = provider(module);
      const isNeeded = isStandardModule(topModule(module))
        ? hasSuccessor(module)
        : isValidName(name) && isSure(name);
      if (!isNeeded || normalizeName(name) === normalizeName(project)) return [];
      const removal = removalOf(module);
      const marker = removal && hasSuccessor(module) && parseMarker(`python_version >= "${removal.version}"`);
      return [{ role: 'run', requirement: { ...anyVersionOf(name), ...(marker && { marker }) }, evidence }];
    });
  const removed = fromModules.flatMap(({ module, evidence }) => {
    const removal = removalOnImport(module);
    return removal && !hasSuccessor(module) ? [{ ...removal, evidence }] : [];
  });
  return {
    undeclared: uniqueBy(missing, ({ requirement }) => normalizeName(requirement.name)),
    onImport: {
      modules: sortedUnique(fromModules.map(({ module }) => module.split('.', 2).join('.'))).slice(
        0,
        mostModules,
      ),
      removed: uniqueBy(removed, ({ name }) => name),
      unixOnly: fromModules.find(({ module }) => isUnixOnly(module))?.evidence,
      tk: fromModules.find(({ module }) => needsTk(module))?.evidence,
    },
  };
}

/** Whether a project carries on this module of Python's. */
function hasSuccessor(module: string): boolean {
  const top = topModule(module);
  return isStandardModule(top) && usualProvider(top) !== undefined;
}

export function undeclaredNotes(undeclared: readonly UndeclaredRequirement[]): Note[] {
  const named = undeclared
    .filter(({ role }) => role === 'run')
    .map(({ requirement, evidence }) => `${requirement.name} (${placeOf(evidence)})`);
  if (named.length === 0) return [];
  const all = listOf(named.length > mostNamed ? [...named.slice(0, mostNamed), 'more'] : named);
  const message = `Importing the package needs ${all}, which upstream does not declare. The recipe requires what is named here: check it, and tell upstream.`;
  return [{ code: 'undeclared-requirement', message }];
}

/** With the projects that these are known to require. */
function withBrought(names: readonly string[]): Set<string> {
  const all = new Set(names);
  for (const name of all) for (const brought of lookUp(knowledge().brings, name) ?? []) all.add(brought);
  return all;
}

/** Whether a module is named after a project, as `yaml` is after PyYAML and `cv2` is not after opencv-python. */
function isAlike(module: string, project: string): boolean {
  const [a = '', b = ''] = [module, project].map((name) => normalizeName(name).replace(/^python-|-/g, ''));
  return a === b || (Math.min(a.length, b.length) >= 3 && (a.includes(b) || b.includes(a)));
}
