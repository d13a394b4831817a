// Which project a recipe is for, where no address of an index says so. Each name is only a candidate.
import { isValidName, normalizeName } from '../standards/names.js';
import { unique } from '../support/collections.js';

const longestName = 100;
const longestAddress = 500;

/** Those that can be a project's name, normalised. */
export function projectNames(names: readonly (string | undefined)[]): string[] {
  const valid = names
    .filter((name) => name !== undefined)
    .filter((name) => name.length <= longestName && isValidName(name));
  return unique(valid.map(normalizeName));
}

/** From a project's page on an index, a forge's repository, or an archive's name. */
export function namesInAddress(whole = ''): string[] {
  const address = whole.slice(0, longestAddress);
  const page = /\/\/pypi\.[\w.]+\/(?:project|pypi)\/([\w.-]+)/.exec(address)?.[1];
  const repository =
    /\/([\w.-]+?)(?:\.git)?\/(?:-\/)?(?:archive|releases|tags)\b/.exec(address)?.[1] ??
    /\/\/git(?:hub|lab)\.com\/[^/]+\/([\w.-]+?)(?:\.git)?\/?$/.exec(address)?.[1];
  const archive = /(?:^|\/)([a-z][\w.-]*?)[-_]v?\d[^/]*\.(?:tar\.\w+|tgz|zip)$/i.exec(address)?.[1];
  return projectNames([page, repository, archive]).flatMap((name) => [
    name,
    name.replace(/^python-|-python$/, ''),
  ]);
}

/** The projects that a distribution may mean by `python3-NAME`. */
export function projectsCalled(name: string): string[] {
  return [name, `python-${name}`, `py${name}`, `${name}-python`];
}
