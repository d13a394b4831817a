// Spack takes config settings as a nested dictionary: `setup-args=-Dblas=x` is {"setup-args": {"-Dblas": "x"}}.
import type { Plan } from '../../plan/types.js';
import { groupBy } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { type Dictionary, literal } from './python.js';

export interface Setting {
  /** One key or two. */
  path: string[];
  /** A Python expression. */
  value: string;
}

export function settingFrom(text: string): Setting {
  const parts = text.split('=');
  const keys = parts.length > 2 ? 2 : 1;
  return { path: parts.slice(0, keys), value: literal(parts.slice(keys).join('=')) };
}

/** The settings that do not depend on a variant. */
export function settingsOf(plan: Plan): Setting[] {
  const given = plan.configSettings.map(settingFrom);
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
export function isFree({ path, value }: Setting, others: readonly Setting[], notes: Note[]): boolean {
  const clashes = (other: Setting): boolean => path.every((key, index) => key === (other.path[index] ?? key));
  if (!others.some(clashes)) return true;
  const message = `The config setting ${path.join('=')}=${value} is left out, as Spack's dictionary holds that key already. Pass it another way.`;
  notes.push({ code: 'config-setting-lost', message });
  return false;
}

export function settingsDictionary(settings: readonly Setting[], notes: Note[]): Dictionary {
  const kept: Setting[] = [];
  for (const setting of settings) if (isFree(setting, kept, notes)) kept.push(setting);
  return new Map(
    [...groupBy(kept, ({ path }) => path[0] ?? '')].map(([key, group]) => [
      key,
      group[0].path.length === 1
        ? group[0].value
        : new Map(group.map(({ path, value }) => [path[1] ?? '', value])),
    ]),
  );
}
