// Where each release is fetched from.
import type { Plan } from '../../plan/types.js';
import { parseVersion } from '../../standards/version.js';
import type { Note } from '../../support/facts.js';
import { archiveNotes } from '../portable.js';
import { sourceUrl } from '../source-url.js';
import type { RecipeContext } from '../types.js';
import { attribute, call, literal } from './python.js';
import { spackVersion } from './ranges.js';

export function versionOf(plan: Plan): string {
  return spackVersion(parseVersion(plan.project.version));
}

/** `pypi = …` for an sdist on PyPI, else `url = …`. */
export function addressAttribute(plan: Plan, context: RecipeContext): string[] {
  const { url, filename, onPypi } = sourceUrl(plan, context);
  return onPypi && plan.origin.kind !== 'wheel' && /^[\w.-]+$/.test(filename)
    ? attribute('pypi', `${plan.project.name}/${filename}`)
    : attribute('url', url);
}

export function versionDirective(plan: Plan, newest: Plan, context: RecipeContext, notes: Note[]): string[] {
  notes.push(...archiveNotes(plan), ...orderNotes(plan));
  const { sha256 } = plan.origin;
  return call('version', [
    literal(versionOf(plan)),
    ...(sha256 === undefined ? [] : [`sha256=${literal(sha256)}`]),
    ...(isDerivable(plan, newest, context) ? [] : [`url=${literal(sourceUrl(plan, context).url)}`]),
  ]);
}

/** Spack makes an address by finding the version in the newest one and replacing it, which only plain names survive. */
function isDerivable(plan: Plan, newest: Plan, context: RecipeContext): boolean {
  const pattern = (release: Plan): string | undefined => {
    const { version } = release.project;
    const [before = '', after = '', ...more] = sourceUrl(release, context).url.split(version);
    const isPlain = /^\d+(?:\.\d+)+$/.test(version) && before.endsWith('-') && more.length === 0;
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
