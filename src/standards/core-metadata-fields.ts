interface FieldDefinition {
  name: string;
  repeats: boolean;
}

export const newestMetadataVersion = '2.6';

const singleFields = `Metadata-Version Name Version Summary Description Description-Content-Type Keywords
  Home-page Download-URL Author Author-email Maintainer Maintainer-email License License-Expression
  Requires-Python`;

// The last two are from PEP 725, which is still a draft.
const repeatingFields = `Dynamic Platform Supported-Platform Classifier Project-URL License-File Requires
  Provides Obsoletes Requires-Dist Provides-Dist Obsoletes-Dist Provides-Extra Requires-External Import-Name
  Import-Namespace Requires-External-Dep Provides-External-Extra`;

function define(names: string, repeats: boolean): [string, FieldDefinition][] {
  return names.split(/\s+/).map((name) => [jsonKeyOf(name), { name, repeats }]);
}

const definitions = new Map([...define(singleFields, false), ...define(repeatingFields, true)]);

/** PEP 566: `Home-page` is `home_page`. */
export function jsonKeyOf(name: string): string {
  return name.toLowerCase().replaceAll('-', '_');
}

/** By its name in any letter case, or by its JSON key. */
export function fieldDefinition(name: string): FieldDefinition | undefined {
  return definitions.get(jsonKeyOf(name));
}
