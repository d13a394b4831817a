// Checks core metadata that is only being converted. A doubtful value is a warning, and goes out unchanged.
import { type CoreMetadata, fieldOf, fieldsOf } from '../../standards/core-metadata.js';
import { fieldDefinition } from '../../standards/core-metadata-fields.js';
import { readExternalRequirement } from '../../standards/depurl.js';
import { isValidName } from '../../standards/names.js';
import { parseRequirement } from '../../standards/requirement.js';
import { attempt, ParseError } from '../../standards/scanner.js';
import { parseSpdx } from '../../standards/spdx.js';
import { parseSpecifiers } from '../../standards/specifiers.js';
import { parseVersion } from '../../standards/version.js';
import type { Checker } from '../../support/checker.js';
import { groupBy } from '../../support/collections.js';
import type { Limits } from '../../support/limits.js';
import { quoted } from '../../support/text.js';

const parsers: Record<string, (text: string, limits: Limits) => unknown> = {
  'Metadata-Version': parseVersion,
  Version: parseVersion,
  'License-Expression': parseSpdx,
  'Requires-Python': parseSpecifiers,
  'Requires-Dist': parseRequirement,
  'Requires-External-Dep': readExternalRequirement,
};

export function checkCoreMetadata(core: CoreMetadata, file: string, checker: Checker, limits: Limits): void {
  const keyOf = (field: string): string => `${file} (${field})`;
  for (const warning of core.warnings) checker.warn(file, warning);
  for (const field of ['Metadata-Version', 'Name', 'Version']) {
    if (!core.fields.some(({ name, value }) => name === field && value.trim() !== ''))
      checker.expected(keyOf(field), 'this field', undefined);
  }
  const name = fieldOf(core, 'Name')?.value;
  if (name !== undefined && !isValidName(name))
    checker.warn(keyOf('Name'), `${quoted(name)} is not a valid project name`);
  for (const [field, uses] of groupBy(core.fields, (each) => each.name)) {
    const definition = fieldDefinition(field);
    if (!definition) checker.warn(keyOf(field), 'unknown field');
    else if (uses.length > 1 && !definition.repeats)
      checker.warn(keyOf(field), `expected this field once, found it ${uses.length} times`);
  }
  for (const [field, parse] of Object.entries(parsers)) {
    for (const { value } of fieldsOf(core, field)) {
      const parsed = attempt(() => parse(value, limits));
      if (parsed instanceof ParseError) checker.warn(keyOf(field), parsed.message);
    }
  }
}
