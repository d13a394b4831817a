// Spack takes config settings as a nested dictionary: `setup-args=-Dblas=x` is {"setup-args": {"-Dblas": "x"}}.
import type { Plan } from '../../plan/types.js';

import type { Note } from '../../support/facts.js';

import { type Dictionary, literal } from './python.js';

export interface Setting {
  /** One key or two. */
  path: string[];
  /** A Python expression. */
  value: string;
}

export function settingsOf(plan: Plan): Setting[] {
  const given = plan.configSettings.map((setting) => {
    const parts = setting.split('=');
    const keys = parts.length > 2 ? 2 : 1;
    return { path: parts.slice(0, keys), value: literal(parts.slice(keys).join('=')) };
  });
  // The library of whichever package provides the virtual, unless the packager named one.
  const libraries = (['blas', 'lapack'] as const).flatMap((library) => {
    const option = plan.native.libraryOptions[library];
    const isLinked = plan.system.some((entry) => entry.package === library);
    if (option === undefined || !isLinked || given.some(({ path }) => path.join('=') === option)) return [];
    return [{ path: option.split('=', 2), value: `spec["${library}"].libs.names[0]` }];
  });
  return [...given, ...libraries];
}

/** A dictionary holds a key once, so a setting that would repeat one draws a note. */
export function settingsDictionary(settings: readonly Setting[], notes: Note[]): Dictionary {
  const dictionary: Dictionary = new Map();
  for (const { path, value } of settings) {
    const [key = '', inner] = path;
    const held = dictionary.get(key);
    if (held === undefined) {
      dictionary.set(key, inner === undefined ? value : new Map([[inner, value]]));
    } else if (inner !== undefined && typeof held !== 'string' && !held.has(inner)) {
      held.set(inner, value);
    } else {
      const message = `The config setting ${path.join('=')}=${value} is left out, as Spack's dictionary holds that key already. Pass it another way.`;
      notes.push({ code: 'config-setting-lost', message });
    }
  }
  return dictionary;
}
