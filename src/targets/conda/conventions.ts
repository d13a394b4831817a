import { conda } from '../../ecosystems/conda/index.js';
import { lazy } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';

/** conda-forge's global `python_min`. */
export const globalPythonMin = conda.defaultPython;

/** mappings/conda-conventions.toml says what each key means. */
interface Conventions {
  backports: string[];
  cross: string[];
  activated: string[];
  'windows-only': Record<string, string>;
}

export const conventions = lazy(() => shippedJson<Conventions>('data/conda-conventions.json'));
