import { lazy } from '../support/collections.js';
import { shippedJson } from '../support/shipped.js';

/** mappings/planning.toml says what each key means. */
interface Knowledge {
  'wheel-tools': string[];
  'stray-names': string[];
  'stray-files': string[];
  folders: Record<string, string>;
  clients: Record<string, string[]>;
}

export const knowledge = lazy(() => shippedJson<Knowledge>('data/planning.json'));
