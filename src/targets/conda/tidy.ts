// The commands around pip's that edit the sources or what was installed.
import type { Plan } from '../../plan/types.js';
import { normalizeName } from '../../standards/names.js';
import type { Note } from '../../support/facts.js';
import { type Place, tidyingOf } from '../tidying.js';
import { always, type ListItem, onlyIf } from './list-items.js';
import { ifUnix, ifWindows } from './selectors.js';
import { argument, fits } from './text.js';

/** Scripts beside the recipe, for edits that bash and cmd have no common tool for. Each is a template. */
const helpers = { classifiers: 'drop_classifiers.py', requirements: 'drop_requirements.py' };

export const helperNames = Object.values(helpers);

export function helpersUsedBy(script: readonly ListItem[]): string[] {
  return helperNames.filter((name) => script.some(({ value }) => value.startsWith(runHelper(name))));
}

function runHelper(name: string, ...words: string[]): string {
  return [`{{ PYTHON }} "{{ RECIPE_DIR }}/${name}"`, ...words.map(argument)].join(' ');
}

export function dropClassifiers(plan: Plan, notes: Note[]): ListItem[] {
  const classifiers = plan.droppedClassifiers.filter(fits('word', 'classifier to drop', notes));
  return classifiers.length === 0 ? [] : always(runHelper(helpers.classifiers, ...classifiers));
}

export function tidyInstallation(plan: Plan, notes: Note[]): ListItem[] {
  const tidying = tidyingOf(plan);
  const isSafe = ({ path }: Place): boolean => path === '' || fits('path', 'installed path', notes)(path);
  const copies = tidying.copies.filter(({ from, to }) => isSafe(from) && isSafe(to));
  const removals = tidying.removals.filter(isSafe);
  const patterns = tidying.patterns.filter(({ path }) => fits('pattern', 'path to remove', notes)(path));
  const removed = [
    ...removals.map(onUnix),
    ...patterns.map(({ root, path }) => `$${variables[root]}/${path}`),
  ];
  const unix = [
    ...copies.flatMap(({ from, to }) =>
      isFolder(from)
        ? [...(to.path === '' ? [] : [`mkdir -p ${onUnix(to)}`]), `cp -R ${onUnix(from)}/. ${onUnix(to)}`]
        : [`cp ${onUnix(from)} ${onUnix(to)}`],
    ),
    ...(removed.length > 0 ? [`rm -rf ${removed.join(' ')}`] : []),
  ];
  const windows = [
    ...copies.map(
      ({ from, to }) => `${isFolder(from) ? 'xcopy /e /i' : 'copy'} /y ${onWindows(from)} ${onWindows(to)}`,
    ),
    ...removals.map((place) => `${isFolder(place) ? 'rmdir /s /q' : 'del /f'} ${onWindows(place)}`),
  ];
  const project = normalizeName(plan.project.name);
  return [
    ...onlyIf(ifUnix, ...unix),
    ...onlyIf(ifWindows, ...windows),
    ...(tidying.requirements.length > 0
      ? always(runHelper(helpers.requirements, project, ...tidying.requirements))
      : []),
  ];
}

const variables = { 'site-packages': 'SP_DIR', prefix: 'PREFIX' };

function isFolder({ path }: Place): boolean {
  return path.endsWith('/');
}

function onUnix({ root, path }: Place): string {
  return [`$${variables[root]}`, ...(path === '' ? [] : [argument(path.replace(/\/$/, ''))])].join('/');
}

function onWindows({ root, path }: Place): string {
  return `"${[`%${variables[root]}%`, ...path.split('/').filter(Boolean)].join('\\')}"`;
}
