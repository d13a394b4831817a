// Which package holds which documents and manual pages.
import { posix } from 'node:path';
import type { Plan } from '../../plan/types.js';
import type { InstalledFile } from '../../project/types.js';
import { lookUp } from '../../support/collections.js';
import { bestOf } from '../../support/facts.js';
import { isPlainWord } from './escape.js';

/** rpmlint objects to documents above this size that make up half of a package. */
const largeDocuments = 100 * 1024;

export function isInDocFolder(path: string): boolean {
  return /(?:^|\/)share\/doc\//.test(path);
}

/** Whether all documents but the README go in a -doc package. */
export function hasDocPackage({ project, source }: Plan): boolean {
  const installed = bestOf(project.installed) ?? [];
  const total = (paths: readonly string[]): number =>
    paths.reduce((sum, path) => sum + (lookUp(project.sizes, path) ?? 0), 0);
  const sizeOf = (test: (file: InstalledFile) => boolean): number =>
    total(installed.filter(test).flatMap((file) => file.source ?? []));
  const documents =
    sizeOf(({ path }) => isInDocFolder(path)) + (source.isWheel ? 0 : total(project.documents));
  // A module comes with two files of bytecode, each about as large.
  const rest = sizeOf(({ path }) => !isInDocFolder(path)) + 2 * sizeOf(({ kind }) => kind === 'module');
  return documents > largeDocuments && documents >= rest;
}

/** What %doc copies from the sources. The main package has the README, unless upstream installs a copy in it. */
export function documentsOf(plan: Plan): { readme: string[]; others: string[] } {
  const { project, files, source } = plan;
  // A wheel is not unpacked, so its files cannot be copied.
  const all = source.isWheel ? [] : project.documents.filter((path) => !files.absent.includes(path));
  const isInstalled = (document: string): boolean =>
    (bestOf(project.installed) ?? []).some((file) => file.source === document && isInDocFolder(file.path));
  const isReadme = (path: string): boolean => /^read/i.test(path);
  return {
    readme: all.filter((path) => isReadme(path) && (hasDocPackage(plan) || !isInstalled(path))),
    others: all.filter((path) => !isReadme(path) && !isInstalled(path)),
  };
}

/** The pages that the release holds for its programs, and that its build leaves out. */
export function extraManualPages({ project, files }: Plan): { from: string; to: string }[] {
  return project.manualPages
    .filter(isPlainWord)
    .map((from) => ({ from, to: `/usr/share/man/man${from.slice(-1)}/${posix.basename(from)}` }))
    .filter(({ to }) => ![...files.data, ...files.absent].some((path) => path.startsWith(to)));
}
