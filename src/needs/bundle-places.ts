import { posix } from 'node:path';
import { idNamed } from './catalogue.js';
import type { Bundle } from './types.js';

export const vendorFolder =
  /(^|\/)_?(vendor(ed|s)?|(third|3rd)[-_]?party|extern(als?)?(_libs)?|deps|dependencies|subprojects|submodules|bundled)$/i;

/** A folder's name as a library's: `zlib-1.3.1` is version 1.3.1 of zlib. */
export function bundleAt(path: string): Pick<Bundle, 'name' | 'path' | 'version' | 'id'> {
  const folder = posix.basename(path);
  const suffix = /[-_]v?(\d+\.[\d.]{1,20}[a-z]?)$/.exec(folder);
  const name = folder.slice(0, suffix?.index).replace(/[-_](src|sources?|master|main)$/, '');
  const id = idNamed(name);
  return { name, path, ...(suffix?.[1] ? { version: suffix[1] } : {}), ...(id ? { id } : {}) };
}
