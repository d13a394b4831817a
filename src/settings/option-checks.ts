import { isRecord, lookUp } from '../support/collections.js';
import { UsageError } from '../support/errors.js';
import { defaultLimits } from '../support/limits.js';
import { didYouMean } from '../support/nearest.js';

const isText = (value: unknown): boolean => typeof value === 'string';
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const isCount = (value: unknown): boolean => typeof value === 'number' && value >= 0;

/** The library's options, by what each must be. One object may serve several functions, so they share the list. */
const kinds: { expected: string; fits: (value: unknown) => boolean; names: string[] }[] = [
  {
    expected: 'a string',
    fits: isText,
    names: [
      ...['indexUrl', 'cacheDir', 'cert', 'clientCert', 'python', 'name', 'sourceBase', 'license', 'summary'],
      ...['sourceUrl', 'setVersion', 'maintainer', 'defaultMaintainer', 'githubUser', 'templates', 'target'],
      ...['ecosystem', 'output', 'config', 'shard', 'to', 'from', 'builder', 'base'],
    ],
  },
  {
    expected: 'true or false',
    fits: (value) => typeof value === 'boolean',
    names: [
      ...['offline', 'pre', 'noIndex', 'application', 'fit', 'overlays', 'vendor', 'orig', 'force', 'strict'],
      ...['check', 'adopt', 'recursive', 'dryRun', 'sandbox', 'build'],
    ],
  },
  {
    expected: 'a number, 0 or more',
    fits: isCount,
    names: ['timeoutSeconds', 'retries', 'versions', 'jobs', 'rounds', 'buildTimeout'],
  },
  {
    expected: 'an array of strings',
    fits: isTexts,
    names: [
      ...['extraIndexUrls', 'findLinks', 'extras', 'with', 'without', 'accept', 'repositories', 'mappings'],
      ...['checkAvailable', 'targets'],
    ],
  },
  {
    expected: 'a function',
    fits: (value) => typeof value === 'function',
    names: ['onProgress', 'onActivity', 'onResult', 'onBuildEvent'],
  },
  { expected: '"run" or "import"', fits: (value) => value === 'run' || value === 'import', names: ['tests'] },
  { expected: '"v0" or "v1"', fits: (value) => value === 'v0' || value === 'v1', names: ['recipeFormat'] },
  {
    expected: 'true, false or names',
    fits: (value) => typeof value === 'boolean' || isTexts(value),
    names: ['update'],
  },
  { expected: 'as loadSettings gives them', fits: Array.isArray, names: ['overrides'] },
  { expected: 'an AbortSignal', fits: (value) => value instanceof AbortSignal, names: ['signal'] },
  {
    expected: 'an object of numbers',
    fits: (value) => isRecord(value) && Object.values(value).every(isCount),
    names: ['limits'],
  },
];

export const optionNames = kinds.flatMap(({ names }) => names);

/**
 * Refuses a misspelt option, and one of the wrong type. The list of mappings is copied: its files are read once for
 * each list, and may have changed since the caller's last call.
 */
export function checkOptions<Given extends object | undefined>(options: Given): Given {
  for (const [name, value] of Object.entries(options ?? {})) {
    const kind = kinds.find(({ names }) => names.includes(name));
    if (!kind) throw new UsageError(`there is no option "${name}"`, didYouMean(name, optionNames));
    if (value !== undefined && !kind.fits(value))
      throw new UsageError(`the option ${name} must be ${kind.expected}`, 'Correct that value.');
    const stray =
      name === 'limits' && Object.keys(value ?? {}).find((limit) => !lookUp(defaultLimits, limit));
    if (stray)
      throw new UsageError(`there is no limit "${stray}"`, didYouMean(stray, Object.keys(defaultLimits)));
  }
  return options && 'mappings' in options
    ? { ...options, mappings: structuredClone(options.mappings) }
    : options;
}
