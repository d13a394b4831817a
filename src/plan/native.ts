import type { Repository } from '../ecosystems/repository/types.js';
import type { SystemNames } from '../ecosystems/system-names.js';
import type { Native } from '../needs/types.js';
import { settleUncatalogued } from '../needs/uncatalogued.js';

/** A clue that the catalogue lacks is a need only if one of these ecosystems is known to have a package for it. */
export function nativeFor(
  native: Native,
  ecosystems: readonly { names: SystemNames; repository: Repository }[],
): Native {
  return settleUncatalogued(native, (need) =>
    ecosystems.flatMap(({ names, repository }) => {
      const { status, packages } = names.packagesFor(need);
      return status === 'mapped' || packages.every((name) => repository.find(name)) ? packages : [];
    }),
  );
}
