import { fileURLToPath } from 'node:url';
import { InputError } from '../../support/errors.js';

/** An address as messages, recipes and the cache may hold it. A query may be a signature, so it goes too. */
export function publicAddress(url: URL | string): string {
  return String(url)
    .replace(/^((?:[a-z][\w+.-]*:)?\/\/)[^/]*@/i, '$1')
    .replace(/[?#].*/s, '');
}

/** Parses an address that the user gave; `what` says which. */
export function parseAddress(text: string, what: string): URL {
  const url = URL.parse(text.trim());
  if (url && (isWeb(url) || url.protocol === 'file:')) return url;
  // The text is not repeated: if it cannot be parsed, a password in it cannot be found.
  throw new InputError(
    `${what} is not an http, https or file URL`,
    'Check it, and percent-encode any /, ?, # or @ in a password.',
  );
}

export function isWeb(url: URL): boolean {
  return url.protocol === 'https:' || url.protocol === 'http:';
}

/** Undoes percent-encoding, and leaves a stray `%` as it is. */
export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function pathOf(url: URL): string {
  try {
    return fileURLToPath(url);
  } catch {
    throw new InputError(
      `${publicAddress(url)} is not a path on this machine`,
      'Write it as file:///absolute/path.',
    );
  }
}

/** The name may become that of a file that we write, so it holds no separator. */
export function filenameIn(url: URL): string {
  const name = unescaped(url.pathname.split('/').findLast((part) => part !== '') ?? '');
  return name.replace(/^\.|[/\\\p{Cc}]/gu, '_') || 'archive';
}

/** Without the brackets around an IPv6 address. */
export function hostOf({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}
