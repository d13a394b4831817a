import type { Options } from './options.js';

/** A place is a path or an address. */
type Kind = 'text' | 'path' | 'paths' | 'places' | 'switch' | 'count' | readonly string[];

/** The settings that recipegen.toml and RECIPEGEN_* variables may hold, with the option that each one sets. */
export const settingKeys: Record<string, [option: keyof Options, kind: Kind]> = {
  'index-url': ['indexUrl', 'text'],
  'extra-index-url': ['extraIndexUrls', 'places'],
  'find-links': ['findLinks', 'places'],
  'no-index': ['noIndex', 'switch'],
  repository: ['repositories', 'places'],
  'source-base': ['sourceBase', 'text'],
  'cache-dir': ['cacheDir', 'path'],
  offline: ['offline', 'switch'],
  pre: ['pre', 'switch'],
  cert: ['cert', 'path'],
  'client-cert': ['clientCert', 'path'],
  timeout: ['timeoutSeconds', 'count'],
  retries: ['retries', 'count'],
  maintainer: ['maintainer', 'text'],
  'github-user': ['githubUser', 'text'],
  python: ['python', 'text'],
  mapping: ['mappings', 'paths'],
  templates: ['templates', 'path'],
  overlays: ['overlays', 'switch'],
  tests: ['tests', ['run', 'import']],
  vendor: ['vendor', 'switch'],
  'recipe-format': ['recipeFormat', ['v0', 'v1']],
};
