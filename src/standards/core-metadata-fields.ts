export interface FieldDefinition {
  name: string;
  /** The Metadata-Version that brought it. */
  since: string;
  repeats: boolean;
}

export const newestMetadataVersion = '2.6';

// `*` marks a field that may repeat. PEP 725, a draft, asks for 2.6 for its two fields.
const fieldsByVersion = {
  '1.0':
    'Metadata-Version Name Version Summary Description Keywords Home-page Author Author-email License Platform*',
  '1.1': 'Classifier* Download-URL Supported-Platform* Requires* Provides* Obsoletes*',
  '1.2':
    'Maintainer Maintainer-email Requires-Python Requires-Dist* Provides-Dist* Obsoletes-Dist* Requires-External* Project-URL*',
  '2.1': 'Description-Content-Type Provides-Extra*',
  '2.2': 'Dynamic*',
  '2.4': 'License-Expression License-File*',
  '2.5': 'Import-Name* Import-Namespace*',
  '2.6': 'Requires-External-Dep* Provides-External-Extra*',
};

const definitions = new Map(
  Object.entries(fieldsByVersion).flatMap(([since, names]) =>
    names.split(' ').map((word): [string, FieldDefinition] => {
      const name = word.replace('*', '');
      return [jsonKeyOf(name), { name, since, repeats: word !== name }];
    }),
  ),
);

/** PEP 566: `Home-page` is `home_page`. */
export function jsonKeyOf(name: string): string {
  return name.toLowerCase().replaceAll('-', '_');
}

/** By its name in any letter case, or by its JSON key. */
export function fieldDefinition(name: string): FieldDefinition | undefined {
  return definitions.get(jsonKeyOf(name));
}
