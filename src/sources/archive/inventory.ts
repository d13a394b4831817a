import { LimitError, type Limits } from '../../support/limits.js';
import type { ArchiveEntry } from './entry.js';

/** What macOS and some tar programs add beside the real files. */
const litter = /(?:^|\/)(?:__MACOSX(?:\/|$)|\._[^/]*$|\.DS_Store$|PaxHeaders?[.\d]*\/|pax_global_header$)/;
const untidy = /(?:^|\/)\.{0,2}(?:\/|$)/;
/** Names are held in memory, so their total length counts against the limit on entries. */
const roomPerName = 200;
const longestName = 4096;
/** A target that is above the archive's root. */
const outside = '..';
const year2100 = 4_102_444_800;

/** The entries met so far, under tidy names, within the limits. A later entry replaces an earlier one. */
export class Inventory {
  readonly files = new Map<string, number>();
  /** Each link's target, from the root of the archive. */
  readonly links = new Map<string, string>();
  readonly label: string;
  readonly limits: Limits;
  newestTime = 0;
  #count = 0;
  #nameLength = 0;

  constructor(label: string, limits: Limits) {
    this.label = label;
    this.limits = limits;
  }

  /** Returns the tidy name of a regular file; undefined for anything else. */
  add(entry: ArchiveEntry): string | undefined {
    this.count(entry.name.length + entry.target.length);
    if (entry.time > this.newestTime && entry.time < year2100) this.newestTime = entry.time;
    const name = entry.kind === 'other' ? undefined : tidyName(entry.name);
    if (name === undefined) return undefined;
    this.checkDepth(name);
    if (entry.kind === 'file') {
      this.links.delete(name);
      this.files.set(name, entry.size);
      return name;
    }
    // GNU tar stores a file that it is given twice as a link to itself.
    if (entry.kind === 'hardlink' && tidyName(entry.target) === name) return undefined;
    this.files.delete(name);
    if (entry.kind === 'hardlink') this.links.set(name, entry.target);
    else if (entry.target.startsWith('/') || entry.target.length > longestName) this.links.set(name, outside);
    else this.links.set(name, name.slice(0, name.lastIndexOf('/') + 1) + entry.target);
    return undefined;
  }

  count(nameLength: number): void {
    this.#nameLength += nameLength;
    const { entries } = this.limits;
    if (++this.#count > entries || this.#nameLength > entries * roomPerName + longestName)
      throw new LimitError(this.label, 'entries', this.limits);
  }

  checkDepth(name: string): void {
    if (name.length > this.limits.nesting && name.split('/').length > this.limits.nesting)
      throw new LimitError(`a path in ${this.label}`, 'nesting', this.limits);
  }
}

/** Without `./`, `//` or a first `/`. Undefined for litter, and for a name that no tool would unpack. */
export function tidyName(name: string): string | undefined {
  if (name.length > longestName || name.includes('\0') || litter.test(name)) return undefined;
  if (!untidy.test(name)) return name;
  const parts = name.split('/').filter((part) => part !== '' && part !== '.');
  return parts.length === 0 || parts.includes('..') ? undefined : parts.join('/');
}
