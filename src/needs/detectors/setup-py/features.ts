import type { Extension, Guard, Variation } from '../../../interpreters/python/types.js';
import { featureName } from '../../features.js';
import type { BuildSwitch, Feature } from '../../types.js';

type Switch = Variation & { kind: 'environment' | 'argument' };

/** Other variables hold paths or flags, and merely replace one way of finding a library with another. */
const switchWords =
  /(?:^|[_-])(?:with|without|no|not|enabled?|disabled?|use|skip|have|has|support|pure\w*|build|compile|cythonize)(?:[_-]|$)/i;

function isSwitch(variation: Variation): variation is Switch {
  return variation.kind === 'environment' || variation.kind === 'argument';
}

/** We tried the variable with `1`, but the script takes its value for a path or for flags. */
function holdsPath(variation: Switch): boolean {
  const endsLikeOne = /(?:CONFIG|DIRS?|PATH|PREFIX|ROOT|HOME|FLAGS|LIBS?|INC|INCLUDE|EXECUTABLE)$/.test(
    variation.name,
  );
  return variation.kind === 'environment' && variation.value === '1' && endsLikeOne;
}

export function switchOf(variation: Switch): BuildSwitch {
  return variation.kind === 'environment'
    ? { environment: { [variation.name]: variation.value } }
    : { configSettings: [`--build-option=${variation.name}`] };
}

export interface PossibleExtension {
  extension: Extension;
  feature?: Feature | undefined;
}

/** How something stands in a Linux build. */
interface Standing {
  /** Absent if it is required. */
  feature?: Feature;
  /** It is only what the script falls back on when something else is missing. */
  isFallback?: true;
}

/**
 * Undefined if no Linux build has it. `name` is what to call its feature if no switch names it, and `ignored` are
 * the variations that reverse the whole build and so say nothing of this part.
 */
export function standingOf(
  guard: Guard,
  name: string,
  ignored: ReadonlySet<Variation>,
): Standing | undefined {
  const reversing = guard.reversedBy.filter((variation) => !(guard.byDefault && ignored.has(variation)));
  const deciding = reversing.filter(isSwitch).find((each) => switchWords.test(each.name));
  const has = (kind: Variation['kind']): boolean => reversing.some((variation) => variation.kind === kind);
  const named = { name: featureName(deciding?.name ?? name), byDefault: guard.byDefault };
  if (guard.byDefault) {
    if (deciding) return { feature: { ...named, disable: switchOf(deciding) } };
    return has('missing') ? { feature: named } : {};
  }
  const enabling = deciding ?? reversing.find(isSwitch);
  if (has('missing')) return { isFallback: true };
  if (enabling && !deciding && holdsPath(enabling)) return { feature: named };
  if (enabling) return { feature: { ...named, enable: switchOf(enabling) } };
  return has('doubt') ? { feature: named } : undefined;
}

/** The variations under which nothing at all is compiled. */
export function commonTo(guards: Guard[]): Set<Variation> {
  const [first, ...rest] = guards
    .filter(({ byDefault }) => byDefault)
    .map(({ reversedBy }) => new Set(reversedBy));
  return new Set([...(first ?? [])].filter((variation) => rest.every((others) => others.has(variation))));
}

/** The default build has it, and nothing that we could not work out decides that. */
export function isSure({ byDefault, reversedBy }: Guard): boolean {
  return byDefault && !reversedBy.some(({ kind }) => kind === 'doubt');
}
