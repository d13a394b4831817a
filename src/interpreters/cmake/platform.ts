import { lazy } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';

/** mappings/needs/cmake.toml. */
export const platform = lazy(() =>
  shippedJson<{
    unknown: string[];
    variables: Record<string, string>;
    'install-folders': Record<string, string>;
  }>('data/needs/cmake.json'),
);
