import { posix } from 'node:path';
import { matchesName } from '../../sources/globs.js';
import { isWithin } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import { normalizeName } from '../../standards/names.js';
import { stringAt, stringsAt } from '../../standards/toml.js';
import { definitionsIn } from '../shared/definitions.js';
import { installationOf, placing } from '../shared/installs.js';
import { tomlFile, toolTable } from '../shared/pyproject.js';
import { sitePackages } from '../shared/roots.js';
import type { BuildRun, Install, Installation } from '../shared/types.js';

// What meson-python passes to Meson, and which of the installed files it puts in the wheel.

/** The `name=value` options that pyproject.toml gives to `meson setup`. */
export function backendDefinitions(tree: Tree): string[] {
  const args = stringsAt(toolTable(tree, 'meson-python'), 'args', 'setup') ?? [];
  return definitionsIn(
    args.map((arg) =>
      arg.replace(/^--(default-library|auto-features)=/, (_, name) => `-D${name.replace('-', '_')}=`),
    ),
  );
}

export function wheelFilesOf(tree: Tree, run: BuildRun): Installation {
  const name = stringAt(tomlFile(tree, 'pyproject.toml'), 'project', 'name') ?? run.name ?? '';
  const place = placing([
    [sitePackages, 'site-packages'],
    ['bin', 'scripts'],
    ['include', 'headers'],
    ['share', 'data'],
    ['lib', 'site-packages', `.${normalizeName(name).replaceAll('-', '_')}.mesonpy.libs`],
  ]);
  return installationOf(run.installs.filter(isAskedFor(tree)).filter(isNotExcluded(tree)), place);
}

/** Applies the `--tags` and `--skip-subprojects` of `meson install`. */
function isAskedFor(tree: Tree): (install: Install) => boolean {
  const args = (stringsAt(toolTable(tree, 'meson-python'), 'args', 'install') ?? []).flatMap((arg) =>
    arg.split('='),
  );
  const listAfter = (flag: string): string[] | undefined => {
    if (!args.includes(flag)) return undefined;
    const value = args[args.lastIndexOf(flag) + 1];
    return value === undefined || value.startsWith('-') ? ['*'] : value.split(',').map((each) => each.trim());
  };
  const [tags, skipped = []] = [listAfter('--tags'), listAfter('--skip-subprojects')];
  return ({ group, subproject }) => {
    if (subproject !== undefined && (skipped.includes(subproject) || skipped.includes('*'))) return false;
    return !tags || group === undefined || tags.includes(group);
  };
}

/**
 * Applies `wheel.exclude` and `wheel.include`. Their patterns match paths as Meson's install plan writes them,
 * such as `{py_platlib}/pkg/a.py`.
 */
function isNotExcluded(tree: Tree): (install: Install) => boolean {
  const [excluded = [], included = []] = ['exclude', 'include'].map((key) =>
    stringsAt(toolTable(tree, 'meson-python'), 'wheel', key),
  );
  return ({ folder, name, withFolder }) => {
    if (excluded.length === 0 || folder === undefined || name === undefined) return true;
    const spellings = plannedAs(posix.join(folder, withFolder ? '' : name));
    const matches = (pattern: string): boolean =>
      spellings.some((path) => matchesName(posix.normalize(pattern), path));
    return !excluded.some(matches) || included.some(matches);
  };
}

const placeholders = [
  [sitePackages, '{py_platlib}'],
  [sitePackages, '{py_purelib}'],
  ['bin', '{bindir}'],
  ['include', '{includedir}'],
  ['lib', '{libdir}'],
  ['lib', '{libdir_shared}'],
  ['lib', '{libdir_static}'],
  ['share', '{datadir}'],
] as const;

function plannedAs(path: string): string[] {
  return placeholders.flatMap(([folder, placeholder]) =>
    isWithin(path, folder) ? [placeholder + path.slice(folder.length)] : [],
  );
}
