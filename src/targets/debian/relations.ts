import type { Repository } from '../../ecosystems/repository/types.js';
import type { Dependency, SystemPackage } from '../../plan/types.js';
import { compareDebianVersions } from '../../standards/debian-version.js';
import { formatMarker } from '../../standards/markers.js';
import { dropBounds, upperBound } from '../../standards/ranges.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import type { Marker, Specifier } from '../../standards/types.js';
import { compareText, groupBy, unique } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { architecturesOf } from './architectures.js';
import { restrictionsOf } from './bounds.js';
import { epochOf, isPackageName } from './names.js';

/** What a field of debian/control asks of one package. */
export interface Relation {
  /** Perhaps with `:any` or `:native`. */
  package: string;
  /** As `restrictionsOf` gives them. */
  restrictions: string[][];
  /** Absent if it applies to all. */
  architectures?: string[];
  /** Only the tests need it. */
  nocheck?: true;
  /** Those tests run only under this build profile. */
  profile?: string;
}

/** Relations, with review notes on what they cannot express. */
export interface Relations {
  relations: Relation[];
  notes: Note[];
}

export function plainRelation(name: string): Relation {
  return { package: name, restrictions: [] };
}

export function pythonRelations(dependencies: readonly Dependency[], repository: Repository): Relations {
  return joinRelations(
    dependencies.map(({ package: name, requirement: { specifiers, marker } }) => {
      const offer = repository.find(name);
      if (offer?.versions.length !== 0 || specifiers.length === 0)
        return relationOf(name, specifiers, epochOf(offer), marker);
      const spelled = relationOf(name, [], '', marker);
      const message = `Debian does not number ${name} as upstream does, so its bound is left out. Check that Debian's version will do.`;
      return { ...spelled, notes: [...spelled.notes, { code: 'bound-left-out', message }] };
    }),
  );
}

/** Where a package's epoch is not known, a lower bound is harmless, and an upper one may be fatal. */
export function systemRelations(packages: readonly SystemPackage[], repository: Repository): Relations {
  return joinRelations(
    packages.map(({ package: name, specifiers, marker }) => {
      const offer = repository.find(name);
      if (offer?.versions.length || !upperBound(specifiers))
        return relationOf(name, specifiers, epochOf(offer), marker);
      const spelled = relationOf(name, dropBounds(specifiers, 'upper'), '', marker);
      const message = `Upstream wants ${name} ${formatSpecifiers(specifiers)}. Only the lower bound is written: add the upper one, with the package's epoch, if it matters.`;
      return { ...spelled, notes: [...spelled.notes, { code: 'upper-bound-left-out', message }] };
    }),
  );
}

export function joinRelations(parts: readonly Relations[]): Relations {
  return {
    relations: parts.flatMap(({ relations }) => relations),
    notes: parts.flatMap(({ notes }) => notes),
  };
}

function relationOf(name: string, specifiers: Specifier[], epoch: string, marker?: Marker): Relations {
  if (!isPackageName(name)) {
    const message = `"${name}" is no Debian package name, so it is left out. Add the right package to debian/control.`;
    return { relations: [], notes: [{ code: 'package-name', message }] };
  }
  const architectures = architecturesOf(marker);
  if (architectures?.length === 0) return { relations: [], notes: [] };
  const restrictions = restrictionsOf(specifiers, epoch);
  const notes: Note[] = [];
  if (!restrictions) {
    const message = `No version of ${name} can meet "${formatSpecifiers(specifiers)}", so it has no bound here. Ask upstream what was meant.`;
    notes.push({ code: 'impossible-range', message });
  }
  if (marker && !architectures) {
    const message = `Upstream needs ${name} only where ${formatMarker(marker)}, which Debian cannot express. Remove it if that never holds.`;
    notes.push({ code: 'marker-not-expressed', message });
  }
  const relation = {
    package: name,
    restrictions: restrictions ?? [],
    ...(Array.isArray(architectures) && { architectures }),
  };
  return { relations: [relation], notes };
}

/** The entries of a field, sorted as `wrap-and-sort` does, less those that another entry implies. */
export function formatRelations(relations: readonly Relation[]): string[] {
  return [...groupBy(relations, (relation) => relation.package)]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([, group]) => unique(withoutImplied(group).flatMap(formatRelation)));
}

function withoutImplied(group: readonly Relation[]): Relation[] {
  const implies = (strong: Relation, weak: Relation): boolean =>
    !strong.architectures &&
    (strong.profile === undefined || strong.profile === weak.profile) &&
    (!strong.nocheck || weak.nocheck === true) &&
    weak.restrictions.every((wanted) => strong.restrictions.some((given) => isAsStrict(given, wanted)));
  // Of two that imply each other, both stay, and are spelled alike.
  return group.filter((weak) => !group.some((strong) => implies(strong, weak) && !implies(weak, strong)));
}

function isAsStrict(given: string[], wanted: string[]): boolean {
  const [a, b] = [given, wanted].map((choices) => /^>= (\S+)$/.exec(choices.join(' | '))?.[1]);
  return a && b ? compareDebianVersions(a, b) >= 0 : String(given) === String(wanted);
}

function formatRelation({
  package: name,
  restrictions,
  architectures,
  nocheck,
  profile,
}: Relation): string[] {
  const profiles = nocheck ? ` <!nocheck${profile ? ` ${profile}` : ''}>` : '';
  const suffix = (architectures ? ` [${architectures.join(' ')}]` : '') + profiles;
  if (restrictions.length === 0) return [name + suffix];
  return restrictions.map((choices) => choices.map((choice) => `${name} (${choice})${suffix}`).join(' | '));
}
