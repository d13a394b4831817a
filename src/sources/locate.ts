import { existsSync } from 'node:fs';
import { normalizeName } from '../standards/names.js';
import { expandHome } from '../support/files.js';
import { locateLocal } from './local/locate.js';
import { formOf } from './source.js';
import type { LocatedRelease, Pin, SourceOptions } from './types.js';

/** Resolves a SOURCE, in any of its forms, to one release. */
export async function locate(source: string, options: SourceOptions): Promise<LocatedRelease> {
  return (await resolve(source, { count: 1 }, options))[0];
}

/** Up to `count` releases, newest first. A SOURCE that is not on an index has only one. */
export function locateNewest(
  source: string,
  count: number,
  options: SourceOptions,
): Promise<LocatedRelease[]> {
  return resolve(source, { count }, options);
}

/** The release of a SOURCE that was pinned; with a warm cache it needs no network. A path is read as it is now. */
export async function locatePinned(
  source: string,
  pin: Pin,
  options: SourceOptions,
): Promise<LocatedRelease> {
  return (await resolve(source, { count: 1, pin }, options))[0];
}

async function resolve(
  source: string,
  { count, pin }: { count: number; pin?: Pin },
  options: SourceOptions,
): Promise<[LocatedRelease, ...LocatedRelease[]]> {
  const form = formOf(source);
  if (form === 'path') return [await locatePath(source, options)];
  if (form === 'url') return [await locateAddress(source.trim(), options, pin)];

  const [{ readWanted }, { locateOnIndex, locatePinOnIndex }] = await Promise.all([
    import('./wanted.js'),
    import('./index/locate.js'),
  ]);
  const wanted = await readWanted(source.trim(), form);
  if (wanted.url) return [{ ...(await locateAddress(wanted.url, options, pin)), extras: wanted.extras }];
  const withIndex = { ...options, indexUrl: options.indexUrl ?? wanted.indexUrl };
  return pin ? [await locatePinOnIndex(wanted, pin, withIndex)] : locateOnIndex(wanted, count, withIndex);
}

/** As in pip, extras may follow a path: `.[cli]`. */
async function locatePath(source: string, options: SourceOptions): Promise<LocatedRelease> {
  const written = existsSync(source) ? null : /\[([\w.,\s-]*)\]$/.exec(source);
  const extras = written?.[1]?.match(/[\w.-]+/g)?.map(normalizeName) ?? [];
  return { ...(await locateLocal(expandHome(source.slice(0, written?.index)), options)), extras };
}

async function locateAddress(
  url: string,
  options: SourceOptions,
  pin: Pin | undefined,
): Promise<LocatedRelease> {
  return (await import('./direct.js')).locateUrl(url, options, pin);
}
