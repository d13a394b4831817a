import { cacheRoot, cleanCache } from '../sources/cache.js';
import type { Flags } from './flags.js';
import { optionsFrom } from './options.js';
import { print, say } from './terminal.js';

export async function run([action]: string[], flags: Flags): Promise<number> {
  const options = optionsFrom(flags);
  if (action === 'dir') print(`${cacheRoot(options)}\n`);
  else say(`removed ${(cleanCache(options) / 1e6).toFixed(1)} MB from ${cacheRoot(options)}`);
  return 0;
}
