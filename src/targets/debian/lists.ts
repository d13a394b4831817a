import type { Plan } from '../../plan/types.js';
import { sortedUnique } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { listOf } from '../../support/text.js';
import { filesWithOldNames } from '../build-steps.js';
import { isPlainPath } from './escape.js';

/** dh_installchangelogs finds these by itself. */
const changelogName = /^(?:changelog|changes|history)(?:\.(?:txt|md|rst|org))?$/i;

/** debian/PACKAGE.docs. The Apache License has its NOTICE file passed on with the binaries. */
export function documentsOf({ project, license, files }: Plan): string[] {
  const notices = license.files.filter((path) => /^NOTICE(?:\.\w+)?$/i.test(path));
  const documents = [...project.documents, ...notices].filter(
    (path) => !changelogName.test(path) && !files.absent.includes(path),
  );
  return sortedUnique(documents.filter(isPlainPath));
}

/** debian/clean: what must go before a build, and what one leaves behind. A folder ends in a slash. */
export function cleanList(plan: Plan, more: readonly string[]): { paths: string[]; notes: Note[] } {
  const isListable = (glob: string): boolean => isPlainPath(glob.replaceAll('*', 'x').replace(/\/$/, ''));
  // pybuild stops at a link that leads nowhere when it copies the tests, even if they do not run.
  const links = plan.project.tests?.danglingLinks?.filter(isPlainPath) ?? [];
  const globs = [...plan.project.habits.leftovers, ...links, ...more];
  const paths = sortedUnique([...plan.regenerate.filter(isPlainPath), ...globs.filter(isListable)]);
  const unlisted = [
    ...plan.regenerate.filter((path) => !isPlainPath(path)),
    ...globs.filter((glob) => !isListable(glob)),
  ];
  const message = `debian/clean cannot safely name ${listOf(unlisted)}. Remove them in debian/rules.`;
  return { paths, notes: unlisted.length > 0 ? [{ code: 'clean-left-out', message }] : [] };
}

/** debian/source/options. dpkg-source would take what a build rewrites for a change to upstream's code. */
export function sourceOptions(plan: Plan): string[] {
  const { project, droppedClassifiers } = plan;
  const rewritten = [
    ...project.habits.rewritten,
    ...filesWithOldNames(plan),
    ...(droppedClassifiers.length > 0 ? ['pyproject.toml'] : []),
  ];
  const patterns = [
    ...(project.backend?.name === 'setuptools' ? ['(^|/)[^/]*[.]egg-info/'] : []),
    ...rewritten.filter(isPlainPath).map((path) => `^${path.replace(/[.+]/g, '[$&]')}$`),
  ];
  return patterns.map((pattern) => `extend-diff-ignore = "${pattern}"`);
}
