import { oneLine } from './text.js';

/** Text that stays text in Markdown, a table cell included. The `@` and `:` are escaped so that it pings and links nothing. */
export function markdownText(text: string): string {
  return oneLine(text).replace(
    /[\\`*_{}[\]<>#|~&!$@]|:(?=\S)|(?<=www)\./gi,
    (character) => `&#${character.charCodeAt(0)};`,
  );
}

/** A code span for a table cell. */
export function markdownCode(text: string): string {
  const line = oneLine(text);
  return /[`|\\]/.test(line) || line === '' ? `<code>${markdownText(line)}</code>` : `\`${line}\``;
}

/** Text for an XML element or a quoted attribute. */
export function xmlText(text: string): string {
  return oneLine(text).replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A JSON document. JSON leaves some control characters as they are, and a terminal would obey them. */
export function jsonText(value: unknown): string {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escaped)}\n`;
}

export type Colour = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';

/** Colours text for a terminal, or leaves it plain. */
export type Paint = (colour: Colour, text: string) => string;
