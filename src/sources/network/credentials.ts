import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { decodeText } from '../../support/decode.js';
import { unescaped } from './address.js';

interface Login {
  login: string;
  password: string;
}

/** By host name; the `default` entry has the empty name. */
type Netrc = Map<string, Login>;

/**
 * The Authorization header for a request to `url`. `home` is the address that the user gave: its login, and
 * .netrc's default one, go to its own origin only.
 */
export function authorizationFor(url: URL, home: URL): string | undefined {
  const upgraded = home.protocol === 'http:' && url.protocol === 'https:' && url.host === home.host;
  const atHome = url.origin === home.origin || upgraded;
  const given = loginIn(url) ?? (atHome ? loginIn(home) : undefined);
  if (given) return basic(given);
  // A page served over https must not have a password sent in the clear.
  if (home.protocol === 'https:' && url.protocol === 'http:') return undefined;
  const netrc = readNetrc();
  const stored = netrc.get(url.hostname.replace(/^\[|\]$/g, '')) ?? (atHome ? netrc.get('') : undefined);
  return stored && basic(stored);
}

function loginIn({ username, password }: URL): Login | undefined {
  return username || password ? { login: unescaped(username), password: unescaped(password) } : undefined;
}

function basic({ login, password }: Login): string {
  return `Basic ${Buffer.from(`${login}:${password}`).toString('base64')}`;
}

function readNetrc(): Netrc {
  try {
    return parseNetrc(decodeText(readFileSync(process.env.NETRC || join(homedir(), '.netrc'))).text);
  } catch {
    // Most users have none.
    return new Map();
  }
}

export function parseNetrc(text: string): Netrc {
  const netrc: Netrc = new Map();
  const words = wordsOf(text).values();
  const next = (): string => words.next().value ?? '';
  let current: Login = { login: '', password: '' };
  for (const word of words) {
    if (word === 'machine' || word === 'default') {
      const host = word === 'machine' ? next().toLowerCase() : '';
      current = { login: '', password: '' };
      if (!netrc.has(host) && (host !== '' || word === 'default')) netrc.set(host, current);
    } else if (word === 'login' || word === 'user') current.login = next();
    else if (word === 'password') current.password = next();
    else if (word === 'account') next();
  }
  return netrc;
}

/** Without comment lines, and without macros, which run to the next blank line. */
function wordsOf(text: string): string[] {
  let inMacro = false;
  return text.split('\n').flatMap((raw) => {
    const line = raw.trim();
    inMacro = line !== '' && (inMacro || /^macdef\s/.test(line));
    if (inMacro || line.startsWith('#')) return [];
    return Array.from(
      line.matchAll(/"((?:[^"\\]|\\.)*)"?|\S+/g),
      ([word, quoted]) => quoted?.replace(/\\(.)/g, '$1') ?? word,
    );
  });
}
