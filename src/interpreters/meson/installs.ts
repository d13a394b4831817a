import { posix } from 'node:path';
import { below, isWithin, treePath } from '../../sources/paths.js';
import { sitePackages } from '../shared/roots.js';
import type { Install } from '../shared/types.js';
import { type Call, writtenPartOf } from './call.js';
import { joinPaths } from './operators.js';
import { is, textOf, truthOf, type Value } from './values.js';

type FileToInstall = Pick<Install, 'folder' | 'name'> & Partial<Install>;

/** Records the files that a call installs. They get `usualTag` unless the call has an `install_tag`. */
export function install(call: Call, items: FileToInstall[], usualTag?: string): null {
  const { run, flow, project } = call.context;
  if (!flow.isDefault) return null;
  const tags = call.items('install_tag');
  flow.spend(items.length);
  for (const [index, item] of items.entries()) {
    const stated = tags[index] ?? tags[0];
    run.installs.push({
      kind: 'file',
      group: stated === undefined ? (usualTag ?? guessTag(item)) : textOf(stated),
      ...(project.prefix === '' ? {} : { subproject: project.prefix.slice(0, -1) }),
      evidence: call.effect.evidence,
      ...item,
      isCertain: flow.isCertain && item.isCertain !== false && !tags.includes(null),
    });
  }
  return null;
}

/** Records that a call may install files whose names we cannot work out. */
export function installUnknown(call: Call, tag?: string): null {
  return install(call, [{ folder: undefined, name: undefined, group: tag }]);
}

/** The tag that Meson infers from a file's destination: empty if it infers none, and undefined if unknown. */
function guessTag({ folder, name = '' }: FileToInstall): string | undefined {
  if (folder === undefined) return undefined;
  if (isWithin(folder, 'bin') || (isWithin(folder, 'lib') && name.endsWith('.so'))) return 'runtime';
  if (isWithin(folder, 'include') || (isWithin(folder, 'lib') && /\.(a|pc)$/.test(name))) return 'devel';
  return isWithin(folder, 'share/locale') ? 'i18n' : '';
}

/** As `install`, if the call's `install` argument says so. */
export function installIfAsked(call: Call, items: FileToInstall[], usualTag?: string): void {
  const asked = call.named.has('install') ? truthOf(call.named.get('install')).value : false;
  if (asked !== false)
    install(call, asked ? items : items.map((item) => ({ ...item, isCertain: false })), usualTag);
}

/** The folder of the call's `install_dir`, else its `subdir` below the usual one. */
export function folderFor(call: Call, usual: string): string | undefined {
  if (call.named.has('install_dir')) return call.texts('install_dir')[0];
  const subdir = call.named.has('subdir') ? call.text('subdir') : '';
  return subdir === undefined ? undefined : joinPaths([usual, subdir]);
}

export function installSources(call: Call): Value {
  return install(call, listedFiles(call, folderFor(call, sitePackages)), 'python-runtime');
}

export function installData(call: Call): Value {
  return install(call, listedFiles(call, folderFor(call, `share/${call.context.project.name}`)));
}

export function installHeaders(call: Call): Value {
  return install(call, listedFiles(call, folderFor(call, 'include')), 'devel');
}

function listedFiles(call: Call, folder: string | undefined): FileToInstall[] {
  const keepsPath = truthOf(call.named.get('preserve_path')).value;
  const renamed = call.items('rename');
  return [...call.items(), ...call.items('sources')]
    .filter((item) => !is(item, 'usage'))
    .map((item, index) => {
      const path = textOf(item);
      if (path === undefined) return { folder, name: undefined };
      const name = keepsPath ? writtenPartOf(path) : posix.basename(path);
      const source = call.releasePath(path);
      return { folder, name: renamed.length > 0 ? textOf(renamed[index]) : name, source };
    });
}

export function installSubdir(call: Call): Value {
  const written = call.text(0);
  const source = written === undefined ? undefined : call.releasePath(written);
  const destination = call.text('install_dir');
  if (source === undefined || destination === undefined)
    return install(call, [{ folder: destination, name: undefined }]);
  const strips = truthOf(call.named.get('strip_directory')).value;
  const folder = strips ? destination : joinPaths([destination, posix.basename(source)]);
  const exclusions = call.items('exclude_files', 'exclude_directories').map(textOf);
  const excluded = exclusions.flatMap((path) => (path === undefined ? [] : [treePath(path)]));
  const files = call.context.tree.under(source);
  call.context.flow.spend((files.length * (1 + excluded.length)) / 16);
  const isCertain = excluded.length === exclusions.length;
  const items = files
    .map(
      (path): FileToInstall => ({
        folder,
        name: below(path, source),
        source: path,
        withFolder: true,
        isCertain,
      }),
    )
    .filter(({ name = '' }) => !excluded.some((path) => isWithin(name, path)));
  return install(call, items, guessTag({ folder, name: '' }));
}
