import { compilerId, ids } from '../../needs/ids.js';
import type { Native, Need } from '../../needs/types.js';
import { sameMarker } from '../../standards/marker-meaning.js';
import { formatMarker } from '../../standards/markers.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import { tryParseVersion } from '../../standards/version.js';
import { sortedUnique } from '../../support/collections.js';
import { rangeChange } from './requirements.js';
import type { Change, Vocabulary } from './types.js';

interface NamedNeed extends Need {
  name: string;
}

/** Declared and inferred needs count alike, so a release that starts to declare what it always needed shows no change. */
export function compareNeeds(
  before: readonly Need[],
  after: readonly Need[],
  vocabulary: Vocabulary,
): Change[] {
  const [old, current] = [byKey(before, vocabulary), byKey(after, vocabulary)];
  return sortedUnique([...old.keys(), ...current.keys()]).flatMap((key): Change[] => {
    const [was, is] = [old.get(key), current.get(key)];
    const { name, role } = is ?? was ?? {};
    const change = changeBetween(was, is);
    return change
      ? [{ kind: 'need', change, name, role, before: was && spelled(was), after: is && spelled(is) }]
      : [];
  });
}

/** Cargo.toml's oldest Rust is a bound on the compiler like any other. */
export function withRustVersion({ needs, rust }: Native): Need[] {
  const version = rust?.minimumVersion;
  if (version === undefined || !tryParseVersion(version)) return needs;
  return needs.map((need) =>
    need.id === compilerId('rust')
      ? { ...need, specifiers: [...need.specifiers, { operator: '>=', version }] }
      : need,
  );
}

function byKey(needs: readonly Need[], vocabulary: Vocabulary): Map<string, NamedNeed> {
  // Python's headers only follow from a compiler. A required need goes last, to win over an optional twin.
  const compared = needs
    .filter(({ id }) => id !== ids.python)
    .sort((a, b) => Number(!a.feature) - Number(!b.feature));
  return new Map(
    compared.flatMap((need) =>
      vocabulary.need(need).map((name) => [`${need.role} ${name}`, { ...need, name }]),
    ),
  );
}

function changeBetween(was: Need | undefined, is: Need | undefined): Change['change'] | undefined {
  if (!was) return 'added';
  if (!is) return 'removed';
  if (!was.feature !== !is.feature) return is.feature ? 'loosened' : 'tightened';
  return sameMarker(was.marker, is.marker) ? rangeChange(was.specifiers, is.specifiers) : 'changed';
}

function spelled({ name, specifiers, marker, feature }: NamedNeed): string {
  const condition = marker ? `; ${formatMarker(marker)}` : '';
  return `${name} ${formatSpecifiers(specifiers)}`.trim() + condition + (feature ? ' (optional)' : '');
}
