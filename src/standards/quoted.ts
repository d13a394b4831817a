import { printable } from '../support/text.js';

/** Upstream's text for a message: short, on one line and harmless to a terminal. */
export function quoted(text: string, width = 100): string {
  const shown = printable(text.slice(0, width)).replaceAll('\n', '\\n');
  return `"${shown}${text.length > width ? '...' : ''}"`;
}
