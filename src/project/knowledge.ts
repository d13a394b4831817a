import { lazy } from '../support/collections.js';
import { shippedJson } from '../support/shipped.js';
import type { BackendName, Links } from './types.js';

/** mappings/reading.toml, which explains each key. */
interface ReadingKnowledge {
  'developer-extras': string[];
  forges: string[];
  backends: { name: BackendName; modules: string[]; project: string }[];
  'version-plugins': Record<string, string>;
  'version-variables': Record<string, string>;
  'setuptools-discovery': Record<'not-packages' | 'not-modules', string[]>;
  'setuptools-file-makers': Record<'commands' | 'plugins', string[]>;
  'hatch-skipped-names': string[];
  'hatch-file-hooks': Record<string, string>;
  'hatch-pth-hooks': string[];
  'metadata-providers': Record<string, string>;
  'package-managers': string[];
  'common-projects': string[];
  'seldom-brought': string[];
  brings: Record<string, string[]>;
  'link-labels': Record<keyof Links, string[]>;
}

export const knowledge = lazy(() => shippedJson<ReadingKnowledge>('data/reading.json'));
