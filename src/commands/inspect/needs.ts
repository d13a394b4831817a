// What `inspect` and `external` share: a release's needs, chosen and described without a target.

import { ecosystems } from '../../ecosystems/registry.js';
import { systemNames } from '../../ecosystems/system-names.js';
import type { Native } from '../../needs/types.js';
import { chooseNeeds, type NeedChoice } from '../../plan/choose-needs.js';
import { chooseExtras } from '../../plan/extras.js';
import { nativeFor } from '../../plan/native.js';
import { overridesFor } from '../../plan/overrides.js';
import type { Reading } from '../../plan/types.js';
import type { Options } from '../../settings/options.js';
import { formatMarker } from '../../standards/markers.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import { readSource } from '../read.js';
import type { InspectedNeed } from './types.js';

/** Reads a SOURCE, and chooses among its needs by the options and by the SOURCE's own extras. */
export async function readNeeds(
  source: string,
  options: Options,
  adjust: (native: Native) => Native = (native) => native,
): Promise<{ reading: Reading; choices: NeedChoice[] }> {
  const { located, reading } = await readSource(source, options);
  const extras = [...located.extras, ...(options.extras ?? [])];
  // This refuses a mistyped extra.
  chooseExtras(reading.project, extras);
  const overrides = overridesFor(reading.project, undefined, options);
  // Without a target, a clue that the catalogue lacks is a need if any ecosystem has a package for it.
  const native = nativeFor(
    reading.native,
    Object.values(ecosystems).map(({ id, snapshot }) => ({
      names: systemNames(id, options.mappings ?? []),
      repository: snapshot,
    })),
  );
  return {
    reading: { ...reading, native },
    choices: chooseNeeds(adjust(native), overrides, { ...options, extras }),
  };
}

export function describeNeed({ need, included }: NeedChoice): Omit<InspectedNeed, 'packages'> {
  return {
    id: need.id,
    role: need.role,
    optional: need.feature !== undefined,
    feature: need.feature?.name ?? null,
    included,
    basis: need.basis,
    versions: formatSpecifiers(need.specifiers),
    marker: need.marker ? formatMarker(need.marker) : null,
    evidence: need.evidence,
  };
}
