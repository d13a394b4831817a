import { lazy } from '../../support/collections.js';
import { shippedJson } from '../../support/shipped.js';

const basicCommands = lazy(() => shippedJson<{ programs: string[] }>('data/needs/basic-commands.json'));

/** A command's first word names a program on PATH that a build root may lack. A path or an unknown text does not. */
export function isProgramToInstall(word: string): boolean {
  return /^\w[\w+.-]*$/.test(word) && !basicCommands().programs.includes(word);
}
