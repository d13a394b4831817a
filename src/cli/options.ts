import { layered, loadSettings } from '../settings/load.js';
import type { Options } from '../settings/options.js';
import type { Flags } from './flags.js';
import { downloadProgress } from './progress.js';

/** The flags, over the environment, over recipegen.toml. */
export function optionsFrom(flags: Flags): Options {
  return layered(loadSettings(flags.config), flagOptions(flags), { onProgress: downloadProgress() });
}

export function flagOptions({ timeout, limit, mapping, checkAvailable, ...sameName }: Flags): Options {
  return {
    ...sameName,
    timeoutSeconds: timeout,
    limits: limit,
    mappings: mapping,
    checkAvailable: checkAvailable === true ? [] : checkAvailable,
  };
}
