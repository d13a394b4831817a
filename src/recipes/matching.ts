// Which entries of a recipe stand for a dependency of upstream's.
import { lookUp } from '../support/collections.js';
import type {
  RecipeDependency,
  RecipeFacts,
  Section,
  UpstreamDependencies,
  UpstreamDependency,
} from './types.js';

/** Whether whoever installs the package gets what the section lists. */
export function isRunTimeList({ purposes }: Section): boolean {
  return purposes.includes('run') && !purposes.includes('build');
}

export function entriesIn({ dependencies }: RecipeFacts, { name }: Section): RecipeDependency[] {
  return dependencies.filter(({ section }) => section === name);
}

/** The entries for a package in the sections where it may stand instead, such as Build-Depends-Indep. */
export function entriesElsewhere(
  wanted: UpstreamDependency,
  { metBy = [] }: Section,
  { dependencies }: RecipeFacts,
): RecipeDependency[] {
  return entriesFor(
    wanted,
    dependencies.filter(({ section }) => metBy.includes(section)),
  );
}

/** The entries that stand for a package: by the target's own name for it, or else by a name that people use. */
export function entriesFor<T extends RecipeDependency>(
  wanted: UpstreamDependency,
  entries: readonly T[],
): T[] {
  const exact = entries.filter((entry) => looseName(entry.package) === looseName(wanted.package));
  if (exact.length > 0) return exact;
  const free = entries.filter((entry) => !wanted.takenNames.has(looseName(entry.package)));
  if (wanted.purpose !== 'library')
    return free.filter(({ projects }) =>
      projects.some((name) => looseName(name) === looseName(wanted.project)),
    );
  const stems = [wanted.package, ...wanted.aliases].map(libraryStem);
  return free.filter((entry) => stems.includes(libraryStem(entry.package)));
}

/** Distributions differ in case and punctuation. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, '');
}

/** `libfoo-dev`, `foo-devel` and `pkgconfig(foo)` are one library. */
function libraryStem(name: string): string {
  return looseName(name.replace(/^pkgconfig\(|\)$/g, '').replace(/^lib|-dev(?:el)?$/g, ''));
}

/** The extra that a variant or an output is named after: `speed`, `demo-speed` or `demo-with-speed`. */
export function extraOf(
  { variant }: Section,
  project: string,
  upstream: UpstreamDependencies,
): string | undefined {
  if (variant === undefined) return undefined;
  const own = looseName(project);
  return Object.keys(upstream.extras).find((extra) =>
    ['', own, `${own}with`].some((prefix) => prefix + looseName(extra) === looseName(variant)),
  );
}

/** Upstream's requirements on one package that a section follows: those of the first of its purposes that has any. */
export function linesFor(
  id: string,
  section: Section,
  extra: string | undefined,
  upstream: UpstreamDependencies,
): UpstreamDependency[] {
  const own =
    extra === undefined
      ? section.purposes.map((purpose) => upstream[purpose])
      : [lookUp(upstream.extras, extra) ?? []];
  const tiers = [own.flat(), ...section.otherPurposes.map((purpose) => upstream[purpose])];
  return (
    tiers.map((tier) => tier.filter((wanted) => wanted.id === id)).find(({ length }) => length > 0) ?? []
  );
}
