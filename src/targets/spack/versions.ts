// Where each release is fetched from.
import type { Plan } from '../../plan/types.js';
import { parseVersion } from '../../standards/version.js';
import type { Note } from '../../support/facts.js';
import { archiveNotes, gitSourceOf } from '../portable-source.js';
import { attribute, call, literal } from './python.js';
import { spackVersion } from './ranges.js';

export function versionOf(plan: Plan): string {
  return spackVersion(parseVersion(plan.project.version));
}

/** `pypi = …` for an sdist on PyPI, else `url = …`. */
export function addressAttribute(plan: Plan): string[] {
  const { url, filename, onPypi } = plan.source;
  return onPypi && !plan.source.isWheel && /^[\w.-]+$/.test(filename)
    ? attribute('pypi', `${plan.project.name}/${filename}`)
    : attribute('url', url);
}

export function versionDirective(plan: Plan, newest: Plan, notes: Note[]): string[] {
  notes.push(...archiveNotes(plan), ...orderNotes(plan));
  const { sha256 } = plan.origin;
  const git = gitSourceOf(plan);
  if (git) return call('version', [literal(versionOf(plan)), `commit=${literal(git.commit)}`]);
  return call('version', [
    literal(versionOf(plan)),
    ...(sha256 === undefined ? [] : [`sha256=${literal(sha256)}`]),
    ...(isDerivable(plan, newest) ? [] : [`url=${literal(plan.source.url)}`]),
  ]);
}

/** Spack makes an address by finding the version in the newest one and replacing it, which only plain names survive. */
function isDerivable(plan: Plan, newest: Plan): boolean {
  const pattern = (release: Plan): string | undefined => {
    const { version } = release.project;
    const [before = '', after = '', ...more] = release.source.url.split(version);
    const startsWord = release.source.forge ? /[-/]v?$/ : /-$/;
    const isPlain = /^\d+(?:\.\d+)+$/.test(version) && startsWord.test(before) && more.length === 0;
    return isPlain && /^(?:\.(?:tar\.(?:gz|bz2|xz)|tgz|zip)|-py3-none-any\.whl)$/.test(after)
      ? `${before}\n${after}`
      : undefined;
  };
  return pattern(plan) !== undefined && pattern(plan) === pattern(newest);
}

function orderNotes(plan: Plan): Note[] {
  const { dev, local } = parseVersion(plan.project.version);
  if (dev === undefined && local === undefined) return [];
  const message = `Spack does not order ${versionOf(plan)} as Python does. Prefer a final release, or mark one preferred=True.`;
  return [{ code: 'version-order', message }];
}
