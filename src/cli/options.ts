import { layered, loadSettings } from '../settings/load.js';
import type { Options } from '../settings/options.js';
import type { Flags } from './flags.js';
import { downloadProgress, sayActivity } from './progress.js';

/** The flags, over the environment, over recipegen.toml. */
export function optionsFrom(flags: Flags): Options {
  return layered(loadSettings(flags.config), flagOptions(flags), {
    onProgress: downloadProgress(),
    onActivity: sayActivity,
  });
}

export function flagOptions(flags: Flags): Options {
  const { timeout, limit, mapping, checkAvailable, repository, extraIndexUrl, index, ...sameName } = flags;
  return {
    ...sameName,
    timeoutSeconds: timeout,
    limits: limit,
    mappings: mapping,
    repositories: repository,
    extraIndexUrls: extraIndexUrl,
    noIndex: index === false || undefined,
    checkAvailable: checkAvailable === true ? [] : checkAvailable,
  };
}
