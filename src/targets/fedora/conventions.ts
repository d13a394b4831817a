import { lazy } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';

/** mappings/fedora/conventions.toml, which explains each key. */
interface Conventions {
  'disallowed-licenses': string[];
  'hidden-leftovers': string[];
}

export const conventions = lazy(() => shippedJson<Conventions>('data/fedora-conventions.json'));
