import { printable, withoutCredentials } from '../support/text.js';

/** Upstream's text for a message: short, on one line and harmless to a terminal. */
export function quoted(text: string, width = 100): string {
  // Once the text is cut, a login may have lost the @ by which it is known.
  const safe = withoutCredentials(text);
  const shown = printable(safe.slice(0, width)).replaceAll('\n', '\\n');
  return `"${shown}${safe.length > width ? '...' : ''}"`;
}
