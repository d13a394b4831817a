import { canonicalId, idNamed } from '../needs/catalogue.js';
import { isCompilerId, nameOfId } from '../needs/ids.js';
import type { Native, Need } from '../needs/types.js';
import { readExternalRequirement } from '../standards/depurl.js';
import { normalizeName } from '../standards/names.js';
import type { ExternalRequirement, Role } from '../standards/types.js';
import { sortedUnique } from '../support/collections.js';
import { InputError, UsageError } from '../support/errors.js';
import type { Evidence } from '../support/facts.js';
import { didYouMean } from '../support/nearest.js';
import type { Override, PlanOptions } from './types.js';

export interface NeedChoice {
  need: Need;
  included: boolean;
  /** The packager or an overlay said so, rather than upstream's default. */
  explicit: boolean;
}

/** One `with` or `without`. */
interface Wish {
  word: string;
  included: boolean;
  evidence: Evidence;
}

/** Decides which needs a recipe holds: the required and default ones, changed by overrides and then by flags. */
export function chooseNeeds(
  native: Native,
  overrides: readonly Override[],
  options: PlanOptions,
  packagesOf: (need: Need) => string[] = () => [],
): NeedChoice[] {
  const choices = native.needs.map((need) => ({
    need,
    included: need.feature?.byDefault ?? true,
    explicit: false,
  }));
  for (const { needs, evidence } of overrides) {
    for (const { name, role } of needs) include(choices, addedNeed(name, role, evidence));
  }

  const extras = [...overrides.flatMap((entry) => entry.extras), ...(options.extras ?? [])].map(
    normalizeName,
  );
  for (const choice of choices) {
    if (extras.some((extra) => extra === groupOf(choice.need))) choice.included = true;
  }

  const flags = { with: options.with ?? [], without: options.without ?? [], evidence: { file: '--with' } };
  for (const { with: wanted, without: unwanted, evidence } of [...overrides, flags]) {
    for (const word of wanted) grant(choices, { word, included: true, evidence }, packagesOf);
    for (const word of unwanted) grant(choices, { word, included: false, evidence }, packagesOf);
  }
  return choices;
}

/** The optional group of `[external]` that holds a need. */
export function groupOf({ basis, feature }: Need): string | undefined {
  return basis === 'declared' && feature ? normalizeName(feature.name) : undefined;
}

function grant(
  choices: NeedChoice[],
  { word, included, evidence }: Wish,
  packagesOf: (need: Need) => string[],
): void {
  const id = named(word)?.id;
  const isCalled = (name: string | undefined): boolean =>
    name !== undefined && normalizeName(name) === normalizeName(word);
  const matches = choices.filter(
    ({ need }) =>
      need.id === id ||
      isCalled(need.feature?.name) ||
      isCalled(nameOfId(need.id)) ||
      packagesOf(need).includes(word),
  );
  for (const choice of matches) Object.assign(choice, { included, explicit: true });
  if (matches.length > 0) return;

  if (id === undefined) {
    const words = choices.flatMap(({ need }) => [
      nameOfId(need.id),
      ...(need.feature ? [need.feature.name] : []),
    ]);
    throw new UsageError(
      `"${word}" is neither a library that recipegen knows nor a feature of this release`,
      `${didYouMean(word, sortedUnique(words))} A DepURL, such as dep:generic/zlib, works too.`,
    );
  }
  if (included) include(choices, addedNeed(word, isCompilerId(id) ? 'build' : 'host', evidence));
}

function include(choices: NeedChoice[], need: Need): void {
  const same = choices.find((choice) => choice.need.id === need.id && choice.need.role === need.role);
  if (same) Object.assign(same, { included: true, explicit: true });
  else choices.push({ need, included: true, explicit: true });
}

export function addedNeed(word: string, role: Role, evidence: Evidence): Need {
  const requirement = named(word);
  if (!requirement) {
    throw new InputError(
      `${evidence.file}: the need "${word}" is not in the catalogue`,
      `Write it as a DepURL, such as dep:generic/${word}, and name its packages with --mapping.`,
    );
  }
  return { ...requirement, role, basis: 'declared', pkgconfig: [], evidence: [evidence] };
}

/** Reads a DepURL, or a name from the catalogue. */
function named(word: string): ExternalRequirement | undefined {
  if (/^(dep|pkg|virtual):/i.test(word)) {
    const { value } = readExternalRequirement(word);
    return { ...value, id: canonicalId(value.id) ?? value.id };
  }
  const id = idNamed(word);
  return id === undefined ? undefined : { id, specifiers: [] };
}
