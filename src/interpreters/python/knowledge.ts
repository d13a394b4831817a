import { matchesName } from '../../sources/globs.js';
import { lazy } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';

type WordList =
  | 'standard-modules'
  | 'python2-modules'
  | 'python2-names'
  | 'usual-build-modules'
  | 'build-tool-packages'
  | 'copied-tools'
  | 'backends-without-setup-py'
  | 'failing-programs'
  | 'file-making-functions'
  | 'non-switch-variables';

interface Knowledge extends Record<WordList, string[]> {
  'copying-calls': string[][];
  'writing-calls': string[][];
  'caught-as': Record<string, string[]>;
  'config-variables': Record<string, string | number | false>;
}

/** mappings/needs/python.toml, which explains each key. */
export const knowledge = lazy(() => shippedJson<Knowledge>('data/needs/python.json'));

export function isListed(list: WordList, name: string): boolean {
  return knowledge()[list].some((pattern) => matchesName(pattern, name));
}
