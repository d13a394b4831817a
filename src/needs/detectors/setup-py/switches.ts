import type { BuildScriptOutcome } from '../../../interpreters/python/types.js';
import type { Findings } from '../types.js';

const forcing = /(?:^|_)(?:FORCE|REQUIRED?)(?:_|$)/;

/** Switches that make a failure to compile fatal, where the script would go on with a slower fallback. */
export function forcingSwitchesOf({ extensions, effects }: BuildScriptOutcome): Findings['switches'] {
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
