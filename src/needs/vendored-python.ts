import { isLicenseFile } from '../project/license/files.js';
import { fileNameOf, folderOf } from '../sources/paths.js';
import type { Tree } from '../sources/types.js';
import { normalizeName } from '../standards/names.js';
import { unique, uniqueBy } from '../support/collections.js';
import { buildTools } from './knowledge.js';
import type { Bundle } from './types.js';

/** Whatever lies in such a folder is a copy. */
const surelyCopies = /^_(?:vendor|vendored|bundled)$|^vendored$/;
/** These also hold a project's own code for other makers' products, so a copy must show a sign of being one. */
const perhapsCopies =
  /^_?(?:vendors?|(?:third|3rd)_?party|extern(?:als?)?|ext|bundled|deps|libs?|packages)$/i;
const mostCopies = 200;

type PythonBundle = Bundle & { licenseFiles: string[] };

/** The other projects among the installed modules. */
export function vendoredPython(tree: Tree, project: string, installed: readonly string[]): PythonBundle[] {
  const places = installed.filter((path) => path.endsWith('.py')).flatMap((path) => placeOfCopy(path) ?? []);
  const isOftenCopied = (path: string): boolean => {
    const name = /\/_?(\w+)\.py$/.exec(path)?.[1] ?? '';
    return (
      buildTools()['often-copied'].includes(name) && !normalizeName(project).includes(normalizeName(name))
    );
  };
  const loose = installed.filter(
    (path) => isOftenCopied(path) && placeOfCopy(path) === undefined && versionOf(tree, path) !== undefined,
  );
  return unique([...places, ...loose])
    .slice(0, mostCopies)
    .flatMap((path) => bundlesAt(tree, path));
}

/** The module or package, directly in a folder of copies, that a file belongs to. */
function placeOfCopy(path: string): string | undefined {
  const parts = path.split('/');
  const at = parts.findIndex(
    (part, index) => index > 0 && (surelyCopies.test(part) || perhapsCopies.test(part)),
  );
  return at < 0 || at === parts.length - 1 || parts[at + 1]?.startsWith('__')
    ? undefined
    : parts.slice(0, at + 2).join('/');
}

function bundlesAt(tree: Tree, path: string): PythonBundle[] {
  const folder = folderOf(path);
  const module = normalizeName(fileNameOf(path).replace(/^_|\.py$/g, ''));
  const listed = pinsIn(tree, folder);
  const exact = listed.filter(({ name }) => [module, `py${module}`, `python-${module}`].includes(name));
  // A namespace holds several projects.
  const pins =
    exact.length > 0 ? exact.slice(0, 1) : listed.filter(({ name }) => name.startsWith(`${module}-`));
  const licenseFiles = licenseFilesOf(tree, path, pins.length > 0 ? pins.map(({ name }) => name) : [module]);
  const version = versionOf(tree, path);
  const hasOwnLicense = licenseFiles.length > 0 || tree.list(path).some(isLicenseFile);
  const isNamedLoosely = /^_?(?:ext|deps|libs?)$/i.test(fileNameOf(folder));
  const showsSign = pins.length > 0 || hasOwnLicense || (version !== undefined && !isNamedLoosely);
  if (!surelyCopies.test(fileNameOf(folder)) && !showsSign) return [];
  return (pins.length > 0 ? pins : [{ name: originOf(tree, path) ?? module, version, file: path }]).map(
    (pin) => ({
      name: pin.name,
      path,
      ...((pin.version ?? version) && { version: pin.version ?? version }),
      language: 'python',
      evidence: { file: pin.file },
      licenseFiles,
    }),
  );
}

/** What a folder's vendor.txt and its dist-info folders say that it holds. */
function pinsIn(tree: Tree, folder: string): { name: string; version?: string; file: string }[] {
  const pins = tree.list(folder).flatMap((entry) => {
    const file = `${folder}/${entry}`;
    const found = /^vendor(?:ed)?\.txt$/.test(entry)
      ? (tree.text(file) ?? '')
          .slice(0, 20_000)
          .matchAll(/^ {0,9}(\w[\w.-]{0,80})(?:\[.{0,80}\])?(?: ?== ?(\d[\w.]{0,30}))?/gm)
      : entry.matchAll(/^([\w.]{1,80})-(\d[\w.]{0,30})\.dist-info$/g);
    return [...found].map(([, name = '', version]) => ({ name: normalizeName(name), version, file }));
  });
  return uniqueBy(pins, ({ name }) => name);
}

/** Those beside the copy: `six.LICENSE`, `LICENSE.six`, and what its dist-info holds. */
function licenseFilesOf(tree: Tree, path: string, names: readonly string[]): string[] {
  const folder = folderOf(path);
  return tree
    .list(folder)
    .filter((entry) => /licen[cs]e|copying|\.dist-info$/i.test(entry))
    .filter((entry) => names.some((name) => `-${normalizeName(entry)}-`.includes(`-${name}-`)))
    .flatMap((entry) =>
      tree.has(`${folder}/${entry}`) ? [`${folder}/${entry}`] : tree.under(`${folder}/${entry}`),
    )
    .filter(isLicenseFile);
}

/** A single module often says where it came from: "Vendored from https://github.com/pypa/packaging". */
function originOf(tree: Tree, path: string): string | undefined {
  const head = tree.text(path)?.slice(0, 2000) ?? '';
  const name =
    /(?:vendored|copied|taken) from:?[\s#]{1,9}<?https:\/\/[\w.]{1,40}\/[\w.-]{1,40}\/([\w-]{1,40})/i.exec(
      head,
    )?.[1];
  return name && normalizeName(name);
}

function versionOf(tree: Tree, path: string): string | undefined {
  const files = tree.has(path)
    ? [path]
    : ['__init__', '_version', 'version', '__about__', '__version__'].map((name) => `${path}/${name}.py`);
  for (const file of files) {
    const version = /^__version__(?:: str)? ?= ?(?:\w{1,20} ?= ?)?["'](\d[\w.]{0,30})["']/m.exec(
      tree.text(file) ?? '',
    )?.[1];
    if (version) return version;
  }
  return undefined;
}
