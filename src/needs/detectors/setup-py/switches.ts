import type { SetupRun } from '../../../interpreters/python/types.js';
import { placeOf } from '../../../support/facts.js';
import type { Findings } from '../types.js';
import { switchOf } from './features.js';

const forcing = /(?:^|_)(?:FORCE|REQUIRED?)(?:_|$)/;

/** Switches that make a failure to compile fatal, where the script would go on with a slower fallback. */
export function forcingSwitchesOf({ extensions, effects }: SetupRun): Findings['switches'] {
  const optional = extensions.filter(({ guard, optional }) => guard.byDefault && optional.byDefault);
  if (optional.length === 0) return [];
  return effects.flatMap((effect) => {
    if (effect.kind !== 'environment' || !effect.guard.byDefault) return [];
    const { name, evidence } = effect;
    const dropsModule = optional.some(({ guard }) =>
      guard.reversedBy.some(
        (each) => each.kind === 'environment' && each.name === name && each.value === '1',
      ),
    );
    if (!forcing.test(name) || /CYTHON|PURE|STATIC|REBUILD/.test(name) || dropsModule) return [];
    return [
      { environment: { [name]: '1' }, reason: 'fail rather than leave out the compiled module', evidence },
    ];
  });
}

/** A package is built without the network: a download is switched off if it can be, and else draws a note. */
export function downloadsOf({ effects }: SetupRun): Pick<Findings, 'switches' | 'notes'> {
  const download = effects.find(
    ({ kind, guard, tolerated }) =>
      kind === 'download' &&
      guard.byDefault &&
      !tolerated &&
      !guard.reversedBy.some((each) => each.kind === 'doubt'),
  );
  if (!download) return { switches: [], notes: [] };
  const { guard, evidence } = download;
  const off = guard.reversedBy.find(
    (each) =>
      each.kind === 'environment' && /SYSTEM|OFFLINE|DOWNLOAD|FETCH|NETWORK/i.test(each.name + each.value),
  );
  if (off?.kind === 'environment')
    return { switches: [{ ...switchOf(off), reason: 'download nothing', evidence }], notes: [] };
  const message = `${placeOf(evidence)} downloads a file while building, and a package is built without the network. Supply that file as a further source, or patch the download out.`;
  return { switches: [], notes: [{ code: 'build-downloads', message }] };
}
