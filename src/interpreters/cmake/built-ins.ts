import { lazy } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';

/** The variables and install folders that CMake defines by itself, from mappings/needs/cmake.toml. */
export const builtIns = lazy(() =>
  shippedJson<{
    unknown: string[];
    variables: Record<string, string>;
    'install-folders': Record<string, string>;
  }>('data/needs/cmake.json'),
);
