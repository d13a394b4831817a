import { lookUp, unique } from '../../support/collections.js';
import { didYouMean } from '../../support/nearest.js';
import { quoted } from '../../support/text.js';
import type { ProjectTable } from './types.js';

/** The keys that may be dynamic, with the fields that they fill. PEP 808 lets a backend add to those that `grow`. */
const dynamicKeys: Record<string, { fields: string[]; grows?: true }> = {
  // Core metadata always states the version.
  version: { fields: [] },
  description: { fields: ['Summary'] },
  readme: { fields: ['Description', 'Description-Content-Type'] },
  'requires-python': { fields: ['Requires-Python'] },
  license: { fields: ['License', 'License-Expression'] },
  'license-files': { fields: ['License-File'], grows: true },
  authors: { fields: ['Author', 'Author-email'], grows: true },
  maintainers: { fields: ['Maintainer', 'Maintainer-email'], grows: true },
  keywords: { fields: ['Keywords'], grows: true },
  classifiers: { fields: ['Classifier'], grows: true },
  urls: { fields: ['Project-URL'], grows: true },
  dependencies: { fields: ['Requires-Dist'], grows: true },
  'optional-dependencies': { fields: ['Provides-Extra', 'Requires-Dist'], grows: true },
  'import-names': { fields: ['Import-Name'], grows: true },
  'import-namespaces': { fields: ['Import-Namespace'], grows: true },
  scripts: { fields: [], grows: true },
  'gui-scripts': { fields: [], grows: true },
  'entry-points': { fields: [], grows: true },
};

export const projectKeys = ['name', 'dynamic', ...Object.keys(dynamicKeys)];

/** The fields to mark as Dynamic, and whether any of them has a static part too. */
export function checkDynamic({ table, checker }: ProjectTable): { fields: string[]; extendsStatic: boolean } {
  const entries = checker.strings('project.dynamic', table.dynamic, (name, itemKey) => {
    const entry = lookUp(dynamicKeys, name);
    if (!entry) {
      const next = projectKeys.includes(name)
        ? 'It must be static.'
        : didYouMean(name, Object.keys(dynamicKeys));
      return checker.error(itemKey, `expected a key that may be dynamic, found ${quoted(name)}. ${next}`);
    }
    if (name in table && !entry.grows)
      checker.error(
        `project.${name}`,
        'expected it to be either set or listed in project.dynamic, found both',
      );
    return { fields: entry.fields, isStatic: name in table };
  });
  return {
    fields: unique(entries.flatMap(({ fields }) => fields)),
    extendsStatic: entries.some(({ fields, isStatic }) => isStatic && fields.length > 0),
  };
}
