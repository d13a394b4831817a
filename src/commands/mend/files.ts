import type { Problem } from '../../logs/types.js';
import { isStrayName } from '../../plan/imports.js';
import { fileNameOf } from '../../sources/paths.js';
import { bestOf } from '../../support/facts.js';
import { lessonFrom } from './evidence.js';
import type { Lesson, MendContext } from './types.js';

const plainPath = /^\/?[\w+@][\w.+@-]*(?:\/[\w+@][\w.+@-]*)*$/;
const inSitePackages =
  /^\/usr\/(lib(?:64)?)\/python3[\d.]*\/((?:site|dist)-packages)\/(__pycache__\/)?([^/]+)/;
const dataFolder = /^\/usr\/(?:bin|include|libexec|share|etc|lib\/(?:systemd|udev))\//;
const document = /^(?:README|LICEN[CS]E|COPYING|CHANGE|NEWS|AUTHORS|HISTORY)/i;

/** A file that the build installs unasked is listed, unless no package should have it. */
export function placeFile(problem: Problem, { plan, files }: MendContext): Lesson | undefined {
  const path = problem.name;
  if (!plainPath.test(path) || !path.startsWith('/')) return undefined;
  const [, lib, site, cache, top] = inSitePackages.exec(path) ?? [];
  const stem = top?.replace(/\..*/, '') ?? '';
  const place = top ? `/usr/${lib}/python3*/${site}/${cache ? `${cache}${stem}.*` : top}` : path;
  const isShipped = files.hasFileNamed(fileNameOf(path));
  const isStray = top
    ? (isStrayName(stem) || document.test(stem)) && !plan.imports.includes(stem)
    : isShipped && /^\/usr\/[^/]+$/.test(path);
  if (isStray) return lessonFrom(problem, `${place} is removed`, { 'remove-files': [place] });

  const isScript = (bestOf(plan.project.scripts) ?? []).some(({ name }) => path === `/usr/bin/${name}`);
  const isOurs =
    top !== undefined || isScript || dataFolder.test(path) || (isShipped && path.startsWith('/etc/'));
  if (!isOurs || problem.kind !== 'unpackaged-file') return undefined;
  return lessonFrom(problem, `${place} is listed`, { 'list-files': [place] });
}

/** A module that is not built is a fault of the build, so it stays listed. */
export function unlistFile(problem: Problem): Lesson | undefined {
  const path = problem.name.replace(/\*$/, '');
  if (!plainPath.test(path) || inSitePackages.test(path)) return undefined;
  const name = /^\/usr\/share\/(?:doc|licenses)\/[^/]+\/(.+)/.exec(path)?.[1] ?? path;
  return lessonFrom(problem, `${name} is no longer listed`, { 'absent-files': [name] });
}

/** Tests run away from the source, so what they read there must be put beside them. */
export function addTestFile(
  path: string,
  problem: Problem,
  { plan, files }: MendContext,
): Lesson | undefined {
  // Nothing that is copied beside the tests ends up among the installed packages.
  const found =
    problem.stage === 'tests' && !/\/(?:site|dist)-packages\//.test(path) ? files.endOf(path) : undefined;
  const [top = ''] = found?.split('/') ?? [];
  // A copy of the sources would hide what the built package lacks.
  const sources = [
    'src',
    'lib',
    'build',
    'debian',
    ...plan.imports.flatMap((name) => [name.split('.')[0], `${name}.py`]),
  ];
  if (!plainPath.test(top) || sources.includes(top)) return undefined;
  return lessonFrom(problem, `the tests need ${top} beside them`, { 'test-files': [top] });
}
