import { lazy } from '../../../support/collections.js';
import { knowledge } from '../knowledge.js';

const standardModules = lazy(() => new Set(knowledge()['standard-modules']));

/** Some version of Python has it in its standard library. */
export function isStandardModule(name: string): boolean {
  return standardModules().has(name) || isPython2Module(name);
}

/** Only Python 2 or PyPy has it, so importing it fails. */
export function isPython2Module(name: string): boolean {
  return knowledge()['python2-modules'].includes(name);
}
