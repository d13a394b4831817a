import type { Ecosystem } from '../ecosystems/types.js';
import type { InstalledFile, Project } from '../project/types.js';
import { matchesName } from '../sources/globs.js';
import { normalizeName } from '../standards/names.js';
import { sortedUnique, uniqueBy } from '../support/collections.js';
import { bestOf } from '../support/facts.js';
import { knowledge } from './knowledge.js';
import type { Override } from './types.js';

/** Something that the installer puts in the wrong place. The path of a folder ends in a slash, here and below. */
export interface Move {
  place: 'site-packages' | 'prefix';
  from: string;
  /** An absolute path. A portable recipe reads `/usr/` and `/` as its prefix. Absent if it is to be deleted. */
  to?: string;
}

/** Every file of the package, besides its metadata and the launchers of its entry points. */
export interface FilesPlan {
  /** The import names that stay, dotted inside a namespace. */
  modules: string[];
  /** What to delete at the top of site-packages: `tests/`, `noxfile.py`, `README.md`. A module's bytecode goes with it. */
  strays: string[];
  /** What stays at the top of site-packages and is no module, such as a .pth file. */
  besideModules: string[];
  /** The names of copied and compiled programs. */
  programs: string[];
  moves: Move[];
  /** The absolute path of each data file, after the moves. */
  data: string[];
  hasHeaders: boolean;
  /** From `list-files`, `remove-files` and `absent-files`: see docs/overrides.md. They may hold `*`. */
  listed: string[];
  removed: string[];
  absent: string[];
}

export function planFiles(project: Project, ecosystem: Ecosystem, overrides: readonly Override[]): FilesPlan {
  const installed = bestOf(project.installed) ?? [];
  const pathsOf = (...kinds: InstalledFile['kind'][]): string[] =>
    installed.filter(({ kind }) => kinds.includes(kind)).map(({ path }) => path);
  const modules = bestOf(project.modules) ?? [];
  const strayModules = strayModulesOf(project, modules.map(topName));
  const code = sortedUnique(pathsOf('module', 'extension').map(topOf));
  const loose = sortedUnique(pathsOf('loose').map(topOf));
  const strayLoose = loose.filter((top) => isStrayFile(top) && !isOwnName(top, project));
  const placed = installed.flatMap((file) => placedData(file, project, ecosystem) ?? []);
  return {
    modules: modules.filter((name) => !strayModules.includes(topName(name))),
    strays: sortedUnique([
      ...strayModules.map((name) => (code.includes(`${name}.py`) ? `${name}.py` : `${name}/`)),
      ...strayLoose,
    ]),
    besideModules: sortedUnique([...pathsOf('pth'), ...loose.filter((top) => !strayLoose.includes(top))]),
    programs: sortedUnique(pathsOf('program')),
    moves: uniqueBy(
      placed.flatMap(({ move }) => move ?? []),
      ({ place, from }) => `${place} ${from}`,
    ),
    data: sortedUnique(placed.flatMap(({ path }) => path ?? [])),
    hasHeaders: pathsOf('header').length > 0,
    listed: sortedUnique(overrides.flatMap(({ listFiles = [] }) => listFiles)),
    removed: sortedUnique(overrides.flatMap(({ removeFiles = [] }) => removeFiles)),
    absent: sortedUnique(overrides.flatMap(({ absentFiles = [] }) => absentFiles)),
  };
}

function topName(module: string): string {
  return module.replace(/\..*/s, '');
}

function topOf(path: string): string {
  return path.replace(/\/.*/s, '/');
}

function isOwnName(top: string, { name }: Project): boolean {
  return normalizeName(top.replace(/\/$/, '')) === normalizeName(name);
}

function isStrayFile(top: string): boolean {
  if (top.endsWith('/')) return top.startsWith('.') || knowledge()['stray-names'].includes(top.slice(0, -1));
  return knowledge()['stray-files'].some((pattern) => matchesName(pattern, top.toLowerCase()));
}

/** A module with a stray's name stays if an entry point needs it, or a module that stays does, or it is all there is. */
function strayModulesOf(project: Project, tops: readonly string[]): string[] {
  const strays = new Set(
    tops.filter((top) => knowledge()['stray-names'].includes(top) && !isOwnName(top, project)),
  );
  for (let before = -1; before !== strays.size; ) {
    before = strays.size;
    for (const { module, by } of project.moduleUses)
      if (by === undefined || !strays.has(by)) strays.delete(module);
  }
  return tops.every((top) => strays.has(top)) ? [] : [...strays];
}

/** Where a data file ends up, unless it is deleted, and the move that it takes part in. */
function placedData(
  { kind, path }: InstalledFile,
  project: Project,
  { scope }: Ecosystem,
): { path?: string; move?: Move } | undefined {
  if (kind !== 'data' && kind !== 'absolute-data') return undefined;
  const place = kind === 'data' ? 'prefix' : 'site-packages';
  const top = topOf(path);
  if (top === path && isStrayFile(top)) return { move: { place, from: top } };
  // Code finds its data from sys.prefix, and a prefix of conda's or Spack's may hold any folder.
  if (kind === 'data' && scope === 'portable') return { path: `/usr/${path}` };
  const elsewhere = kind === 'data' ? `/usr/share/${normalizeName(project.name)}/${top}` : `/${top}`;
  const [from, to] = Object.entries(knowledge().folders).find(([folder]) => path.startsWith(folder)) ?? [
    top,
    elsewhere,
  ];
  const isInPlace = kind === 'data' && to === `/usr/${from}`;
  return { path: to + path.slice(from.length), move: isInPlace ? undefined : { place, from, to } };
}
