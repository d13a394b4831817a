import { lazy } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';

/** mappings/debian/conventions.toml, which explains each key. */
interface Conventions {
  essential: string[];
  'build-essential': string[];
  'run-during-build': string[];
  'records-run-path': string[];
  'header-folders': Record<string, string>;
}

export const conventions = lazy(() => shippedJson<Conventions>('data/debian-conventions.json'));
