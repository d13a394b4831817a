// Core metadata in PEP 566's JSON form.
import { groupBy, isRecord } from '../support/collections.js';
import { InputError, messageOf } from '../support/errors.js';
import { oneLine, quoted } from '../support/text.js';
import { fieldDefinition, jsonKeyOf } from './core-metadata-fields.js';
import type { CoreMetadata, MetadataField } from './core-metadata-headers.js';

export type MetadataJson = Record<string, string | string[]>;

/** Keys come in the order of first use. A field that should not repeat, but does, becomes a list. */
export function toMetadataJson({ fields, body }: Pick<CoreMetadata, 'fields' | 'body'>): MetadataJson {
  const all = body ? [...fields, { name: 'Description', value: body }] : fields;
  return Object.fromEntries(
    [...groupBy(all, ({ name }) => jsonKeyOf(name))].map(([key, uses]) => {
      const values = uses.map(({ value }) => value);
      if (key === 'keywords')
        return [key, values.flatMap((value) => value.split(',').map((word) => word.trim()))];
      return [key, uses.length > 1 || fieldDefinition(key)?.repeats ? values : uses[0].value];
    }),
  );
}

export function fromJsonText(text: string, file: string): CoreMetadata {
  const refuse = (cause: string): never => {
    throw new InputError(
      `${file} is not core metadata in JSON: ${cause}`,
      'Pass a file of the form that `recipegen metadata --format json` writes.',
    );
  };
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    refuse(oneLine(messageOf(error)));
  }
  const fields = Object.entries(isRecord(json) ? json : {}).flatMap(([key, value]): MetadataField[] => {
    if (!/^[!-9;-~]+$/.test(key)) refuse(`${quoted(key)} cannot be the name of a field`);
    const name =
      fieldDefinition(key)?.name ??
      key.replaceAll('_', '-').replace(/\b[a-z]/g, (initial) => initial.toUpperCase());
    const values = stringsOf(name, value) ?? refuse(`${quoted(key)} must be a string or a list of strings`);
    return (name === 'Keywords' && values.length > 0 ? [values.join(',')] : values).map((each) => ({
      name,
      value: each,
    }));
  });
  const description = fields.findLast(({ name }) => name === 'Description');
  // A description that still has a header's margin goes back into a header.
  if (!description?.value || hasHeaderMargin(description.value)) return { fields, warnings: [] };
  return { fields: fields.filter((field) => field !== description), body: description.value, warnings: [] };
}

function stringsOf(name: string, value: unknown): string[] | undefined {
  if (value === null) return [];
  // One empty Import-Name is how headers say "none".
  if (name === 'Import-Name' && Array.isArray(value) && value.length === 0) return [''];
  const values: unknown[] = Array.isArray(value) ? value : [value];
  return values.every((each) => typeof each === 'string') ? values : undefined;
}

function hasHeaderMargin(value: string): boolean {
  return /^\S.*\n/.test(value) && !/\n(?! {7}[ |])/.test(value);
}
